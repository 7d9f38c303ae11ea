package dev.winnow.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.model.Model;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.study.Warning;
import dev.winnow.testing.Trial;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Models that disagree with themselves, on plain threads. */
@Timeout(60)
class NotRepeatableTest {
  private static final Study STUDY =
      Trial.study("kn", "delta", 1).with("systems.grid", Map.of("x", "1..5"));

  @Test
  void aModelThatIgnoresItsSeedIsRunToTheEndWithAWarning() throws InterruptedException {
    Random own = new Random(1);
    Model unseeded = (design, random) -> design.index() + own.nextGaussian();
    Result result = run(STUDY.with("objective", "maximize").withModel(unseeded));

    assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
    assertThat(result.warnings())
        .filteredOn(warning -> warning.code().equals("not-repeatable"))
        .singleElement()
        .matches(warning -> warning.text().contains("Most likely it draws random numbers"));
  }

  @Test
  void aModelThatReadsAnothersResultIsToldThatItSharesSomething() throws InterruptedException {
    Set<String> begun = ConcurrentHashMap.newKeySet();
    Model sharing =
        (design, random) -> {
          double own = random.nextGaussian(design.index(), 1);
          double stale = Math.PI + design.index();
          return begun.add(design.index() + " " + own) ? stale : own;
        };
    Study study = STUDY.with("objective", "maximize");

    assertThat(run(study.withModel(sharing)).warnings())
        .anyMatch(one -> one.text().contains("Most likely replications share a scratch file"));
  }

  @Test
  void anOutputThatIsOnlyRecordedMayVary() throws InterruptedException {
    MultiOutputModel timed =
        (design, random, outputs) -> {
          outputs.put("cost", random.nextGaussian(design.index(), 1));
          outputs.put("clock", (double) System.nanoTime());
        };
    Result result = run(STUDY.with("outputs.cost.goal", "minimize").withModel(timed));

    assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
    assertThat(result.warnings()).map(Warning::code).doesNotContain("not-repeatable");
  }

  private static Result run(Study study) throws InterruptedException {
    return ThreadRun.start("r", ResolvedStudy.of(study), new RunState(5), 2, running -> {})
        .result();
  }
}
