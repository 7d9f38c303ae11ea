package dev.winnow.internal.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.winnow.internal.model.Problem;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A delta that is written beside the goal reaches a named procedure too. */
class GoalDeltaTest {
  private static final MultiOutputModel MODEL =
      (design, random, outputs) -> outputs.put("cost", random.nextGaussian(design.index(), 1));
  private static final Problem PROBLEM = new TestProblem(new double[3], MODEL);

  private static Study study(String name, Object delta) {
    return Trial.study(name)
        .with("outputs.cost.goal", "minimize")
        .with("outputs.cost.delta", delta)
        .with("limits.replications", 2000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "iz-free", "envelope", "kn", "sttb", "screen-select"})
  void itIsTheDeltaOfTheGuarantee(String name) {
    Study study = study(name, 2);
    Study stored = ResolvedStudy.of(study, PROBLEM).study();
    for (Study same : new Study[] {study, stored, study.with("procedure.delta", 7)}) {
      assertThat(Trial.run(same, PROBLEM).result().guarantee().delta()).isEqualTo(2);
    }
  }

  @Test
  void itIsTheDeltaOfAnEstimate() {
    Result result = Trial.run(study("kg", 2).with("procedure.stopAt", 0.9), PROBLEM).result();
    assertThat(result.estimate().orElseThrow().delta()).isEqualTo(2);
  }

  @Test
  void onlyAutoTakesAPercentage() {
    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> ResolvedStudy.of(study("iz-free", "2%"), PROBLEM))
        .withMessageContaining("cannot take delta as a percentage");
  }
}
