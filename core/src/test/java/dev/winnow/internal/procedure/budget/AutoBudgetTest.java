package dev.winnow.internal.procedure.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.model.Problem;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Study;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * How often a budget finds the best system: on real models, without correlation, and with tails.
 */
class AutoBudgetTest {
  private static double misses(String name, Problem problem, int each, double delta, int runs) {
    return misses(Trial.study(name), problem, each, delta, runs);
  }

  private static double misses(Study study, Problem problem, int each, double delta, int runs) {
    Study limited =
        study.with("limits.replications", problem.systems().count() * each).with("record", 0);
    return Trial.average(limited, problem, runs, trial -> trial.miss(delta));
  }

  private static Problem builtin(String name, Map<String, Object> parameters) {
    Map<String, Object> model = Map.of("builtin", name, "parameters", parameters);
    return ResolvedStudy.of(Study.empty().with("model", model)).problem();
  }

  @Test
  void fiveEachFindAGoodInventoryPolicyInNineRunsOfTen() {
    assertThat(misses("auto", builtin("inventory", Map.of("max", 40)), 5, 0.1, 40))
        .isLessThanOrEqualTo(0.1);
  }

  @Tag("slow")
  @Test
  void tenEachFindTheBestFlowLineInNineteenRunsOfTwenty() {
    Problem line = builtin("flowline", Map.of("rates", 10, "buffers", 10));
    assertThat(misses("auto", line, 10, 1e-9, 40)).isLessThanOrEqualTo(0.05);
  }

  /** The rows are where each rival is strongest. Clearly behind is by three standard errors. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "kg, slippage, 5, 0.35, 50, 1e-9, 1000",
    "kg, slippage, 100, 0.4, 50, 1e-9, 400",
    "kg, slippage, 500, 0.7, 20, 1e-9, 200",
    "halving, slippage, 2000, 2.5, 2, 1e-9, 200",
    "halving, beta, 2000, 2, 10, 0.05, 200"
  })
  void withoutCorrelationItIsNotClearlyBehind(
      String rival, String configuration, int k, double gap, int each, double delta, int runs) {
    Problem problem =
        builtin(
            "normal", Map.of("configuration", configuration, "k", k, "gap", gap, "correlation", 0));
    double ours = misses("auto", problem, each, delta, runs);
    double theirs = misses(rival, problem, each, delta, runs);
    double error = Math.sqrt((ours * (1 - ours) + theirs * (1 - theirs)) / runs);
    assertThat(ours).isLessThanOrEqualTo(theirs + 3 * error);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "score", "halving", "fbkt", "equal"})
  void noiseThatAllSystemsShareHidesNoLead(String name) {
    Problem problem =
        builtin(
            "normal", Map.of("configuration", "linear", "k", 30, "gap", 1e-3, "correlation", 1));
    Study study = Trial.study(name, "crn", true).with("limits.replications", 700);
    assertThat(Trial.average(study, problem, 5, trial -> trial.miss(1e-9))).isZero();
    assertThat(Trial.run(study, problem).result().estimate().orElseThrow().probability())
        .isGreaterThan(0.99);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "successes, 0.03",
    "failures, 0.015",
    "costs, 0.3",
    "disaster, 0.7",
    "rareDifference, 0.1"
  })
  void onTailsThatOtherSystemsShareItIsNotClearlyBehindEqualShares(String shape, double gap) {
    Problem problem = withTail(shape, gap);
    int runs = 200;
    double ours = misses("auto", problem, 200, 1e-9, runs);
    double theirs = misses("equal", problem, 200, 1e-9, runs);
    assertThat(ours).isLessThanOrEqualTo(theirs + 2 * Math.sqrt(2 * theirs * (1 - theirs) / runs));
  }

  /** The figures of docs/validation.md. */
  @Tag("slow")
  @Test
  void onAJackpotThatOnlyTheBestHasItLosesToEqualShares() {
    Problem problem = withTail("jackpot", 0.4);
    double ours = 1 - misses("auto", problem, 200, 1e-9, 200);
    double theirs = 1 - misses("equal", problem, 200, 1e-9, 200);
    System.out.printf("| jackpot | %.3f | %.3f |%n", ours, theirs);
    assertThat(ours).isCloseTo(0.7, within(0.065));
    assertThat(theirs).isCloseTo(0.88, within(0.05));
  }

  private static Problem withTail(String shape, double gap) {
    double[] means = new double[30];
    means[17] = gap;
    return new TestProblem(
        means,
        (design, common) ->
            draw(shape, means[design.index()], common.substream(design.index()), common));
  }

  private static double draw(String shape, double lead, RandomStream own, RandomStream common) {
    return switch (shape) {
      case "successes" -> event(own, 0.02 + lead);
      case "failures" -> -event(own, 0.02 - lead);
      case "costs" -> -(1 - lead) * Math.exp(own.nextGaussian() - 0.5);
      case "disaster" -> 0.3 * own.nextGaussian() + (lead > 0 ? lead : 1 - 50 * event(own, 0.02));
      case "jackpot" ->
          0.3 * own.nextGaussian() + (lead > 0 ? lead - 1 + 20 * event(own, 0.05) : 0);
      default -> common.nextGaussian() + (lead > 0 ? lead : 0.4 - 4 * event(common, 0.1));
    };
  }

  private static double event(RandomStream random, double probability) {
    return random.nextDouble() < probability ? 1 : 0;
  }
}
