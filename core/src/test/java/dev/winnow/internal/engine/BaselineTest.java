package dev.winnow.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.model.Model;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Baseline;
import dev.winnow.study.Interval;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.study.Warning;
import dev.winnow.testing.InlineWorkers;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BaselineTest {
  /** A system's output, with its mean; the baseline's is always 0. */
  enum Shape {
    NORMAL(0.3, random -> random.nextGaussian(0.3, 1)),
    EXPONENTIAL(1, RandomStream::nextExponential),
    LOGNORMAL(Math.exp(0.5), random -> Math.exp(random.nextGaussian())),
    BREAKDOWNS(1, random -> random.nextGaussian() + (random.nextDouble() < 0.05 ? 20 : 0)),
    RARE_DIFFERENCE(1.2, random -> random.nextDouble() < 0.02 ? 11 : 1),
    COMMON_EVENT(0.4, random -> random.nextDouble() < 0.4 ? 1 : 0),
    RARE_EVENT(0.004, random -> random.nextDouble() < 0.004 ? 1 : 0);

    final double mean;
    final ToDoubleFunction<RandomStream> draw;

    Shape(double mean, ToDoubleFunction<RandomStream> draw) {
      this.mean = mean;
      this.draw = draw;
    }
  }

  private static final Study OF_200_PAIRS = Trial.study("equal").with("limits.replications", 4_000);
  private static final Model SLOPE =
      (design, random) -> random.nextGaussian(design.getDouble("x"), 1);

  private static Study own(Model model) {
    return Trial.study("rinott", "delta", 0.5)
        .withModel(model)
        .with("objective", "maximize")
        .with("systems.grid", Map.of("x", List.of(1.5, 3.5), "mode", List.of("a")));
  }

  private static Trial run(Study study) {
    return Trial.run(ResolvedStudy.of(study), InlineWorkers::orderly).succeeded();
  }

  private static double missRate(Study study, Shape shape, int runs) {
    Model model = (design, random) -> design.index() == 0 ? 0 : shape.draw.applyAsDouble(random);
    return Trial.average(
        study.with("baseline.i", 0),
        new TestProblem(new double[2], model),
        runs,
        trial -> {
          Result result = trial.result();
          // If a rare event never shows, the two tie and the baseline itself may be the pick.
          double truth = result.selected().orElseThrow().index() == 0 ? 0 : shape.mean;
          return result
                  .baseline()
                  .orElseThrow()
                  .improvement()
                  .map(gain -> gain.low() <= truth && truth <= gain.high())
                  .orElse(truth == 0)
              ? 0
              : 1;
        });
  }

  @Test
  void theIntervalCoversASkewedGain() {
    assertThat(missRate(OF_200_PAIRS, Shape.EXPONENTIAL, 300))
        .isBetween(0.005, Trial.tolerated(0.05, 300));
  }

  @ParameterizedTest
  @EnumSource
  @Tag("slow")
  void theIntervalCoversTheGain(Shape shape) {
    double missed = missRate(OF_200_PAIRS, shape, 2_000);
    System.out.println("| " + shape + " | " + (1 - missed) + " |");
    assertThat(missed).isLessThan(Trial.tolerated(0.05, 2_000));
  }

  /** Here the size follows the first pairs, from 200 to 600. */
  @ParameterizedTest
  @EnumSource
  @Tag("slow")
  void theIntervalCoversWhenItChoosesItsOwnSize(Shape shape) {
    double missed = missRate(Trial.study("sttb", "n0", 600), shape, 2_000);
    System.out.println("| " + shape + ", own size | " + (1 - missed) + " |");
    assertThat(missed).isLessThan(Trial.tolerated(0.05, 2_000));
  }

  @Test
  void aNewDesignIsAddedLastAndChangesNoOtherSystemsReplications() {
    Trial without = run(own(SLOPE));
    Trial with = run(own(SLOPE).with("baseline", Map.of("x", 0, "mode", "a")));
    Baseline baseline = with.result().baseline().orElseThrow();

    assertThat(baseline.system().index()).isEqualTo(2);
    assertThat(baseline.system().variables()).containsEntry("x", 0.0);
    assertThat(with.logged()).containsAll(without.logged().subList(0, 10));
    assertThat(with.result().notes())
        .anyMatch(note -> note.endsWith("has been added to the systems."));
    assertThat(with.result().replications()).isEqualTo(with.table().used() + 2 * baseline.pairs());
    assertThat(ResolvedStudy.of(with.study().study().withModel(SLOPE)).baseline()).isEqualTo(2);
  }

  @Test
  void pairsShareTheirRandomNumbersThoughTheProcedureDoesNot() {
    Result result = run(own(SLOPE).with("baseline.x", 1.5)).result();
    Interval gain = result.baseline().orElseThrow().improvement().orElseThrow();
    assertThat(gain.low()).isCloseTo(2, within(1e-9));
    assertThat(gain.high()).isCloseTo(2, within(1e-9));
    assertThat(result.warnings()).extracting(Warning::code).contains("rare-events");
  }

  @Test
  void positiveIsBetterForEveryOutputThatHasADirection() {
    MultiOutputModel model =
        (design, random, outputs) -> {
          double x = design.getDouble("x");
          for (String name : List.of("cost", "below", "above", "other")) {
            outputs.put(name, x + 0.01 * x * random.nextGaussian());
          }
        };
    Study study =
        own(model)
            .with("objective", null)
            .with("procedure.name", "auto")
            .with("outputs.cost.goal", "minimize")
            .with("outputs.below.atMost", 10)
            .with("outputs.above.atLeast", 1)
            .with("baseline.x", 3.5);
    Map<String, Interval> gains = run(study).result().baseline().orElseThrow().improvements();

    assertThat(gains.keySet()).containsExactly("cost", "below", "above", "other");
    assertThat(gains.values())
        .map(gain -> Math.round(gain.mean()))
        .containsExactly(2L, 2L, -2L, -2L);
    assertThat(gains.values())
        .allMatch(gain -> gain.low() < gain.mean() && gain.mean() < gain.high());
  }

  @Test
  void aRecordedOutputThatIgnoresTheDesignGivesNoWarning() {
    MultiOutputModel model =
        (design, random, outputs) -> {
          outputs.put("cost", design.getDouble("x") * random.nextGaussian(1, 0.01));
          outputs.put("arrivals", random.nextGaussian(100, 10));
        };
    Study study =
        own(model)
            .with("objective", null)
            .with("outputs.cost.goal", "minimize")
            .with("baseline.x", 3.5);
    Result result = run(study).result();
    assertThat(result.baseline().orElseThrow().improvements()).containsKey("arrivals");
    assertThat(result.warnings()).noneMatch(warning -> warning.text().contains("arrivals"));
  }

  @Test
  void itSaysWhenThereIsNoGainToTell() {
    Model tied = (design, random) -> random.substream(design.index()).nextGaussian();
    Result first = run(own(tied).with("baseline.x", 1.5)).result();
    Result second = run(own(tied).with("baseline.x", 3.5)).result();
    assertThat(first.notes().toString() + second.notes())
        .contains("not distinguishable from zero", "is the baseline itself");
  }

  @Test
  void itStaysInsideTheLimitAndTakesConfirmAsItsSize() {
    Study budget = own(SLOPE).with("procedure", "equal").with("baseline.x", 1.5);
    for (long limit : new long[] {8, 40, 400, 4_000}) {
      Result result = run(budget.with("limits.replications", limit)).result();
      assertThat(result.replications()).isEqualTo(limit);
      assertThat(result.baseline().orElseThrow().pairs()).isBetween(2L, limit / 4);
    }
    Result confirmed = run(budget.with("limits.replications", 400).with("confirm", 70)).result();
    assertThat(confirmed.baseline().orElseThrow().pairs()).isEqualTo(70);
    assertThat(confirmed.confirmation().orElseThrow().n()).isEqualTo(70);
    assertRefused(
        budget.with("limits.replications", 5), "the comparison with the baseline takes 4");
  }

  @Test
  void aBaselineThatNamesNoDesignIsRefused() {
    Study study = own(SLOPE);
    assertRefused(study.with("baseline.y", 1), "no variable \"y\"");
    assertRefused(study.with("baseline.x", 9), "names no design", "every variable");
    assertRefused(study.with("baseline.mode", "a"), "fits several systems");
    assertRefused(study.with("baseline", "today"), "names no design");
    assertRefused(study.with("baseline", Map.of()), "is empty");
    assertRefused(study.with("baseline", Map.of("x", "one", "mode", "a")), "unlike its values");
    assertRefused(study.with("baseline.x", List.of(1, 2)), "a design has one value");
    Study builtIn = Trial.study("bipass").with("model.builtin", "inventory");
    assertRefused(builtIn.with("baseline", Map.of("s", 500, "S", 1)), "has its own systems");
    assertThat(ResolvedStudy.of(builtIn.with("baseline", "s=18,S=53")).baseline())
        .isEqualTo(ResolvedStudy.of(builtIn.with("baseline", Map.of("s", 18, "S", 53))).baseline());
  }

  private static void assertRefused(Study study, String... words) {
    assertThatThrownBy(() -> ResolvedStudy.of(study))
        .isInstanceOf(StudyException.class)
        .hasMessageContainingAll(words);
  }
}
