package dev.winnow.internal.procedure.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.internal.evaluate.Evaluator;
import dev.winnow.internal.evaluate.Measure;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.virtual.ReplicationTime;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.study.Candidate;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.testing.InlineWorkers;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A budget spent on limits, on several goals, or on the top few. */
public class AimsTest {
  private static final Study STAFFING = builtin("staffing", Map.of("choices", 5), 125 * 10);
  private static final Study TRADE_OFF = builtin("tradeoff", Map.of("steps", 8), 81 * 300);

  /** A study of {@code auto}, and the distance within which its answer counts as good. */
  public record Case(String name, Study study, double delta, int runs) {
    @Override
    public String toString() {
      return name;
    }
  }

  public static Stream<Case> cases() {
    Map<String, Object> beta =
        Map.of("configuration", "beta", "k", 200, "gap", 3, "correlation", 0);
    Study limited = STAFFING.with("outputs.late.atMost", 0.25);
    return Stream.of(
        new Case("a fixed cost and a limit", limited.with("outputs.cost.goal", "minimize"), 0, 30),
        new Case("a noisy goal and a limit", limited.with("outputs.wait.goal", "maximize"), 5, 30),
        new Case("a limit alone", limited.with("limits.replications", 125 * 20), 0, 30),
        new Case("two goals", TRADE_OFF, 1, 60),
        new Case(
            "two goals and a limit",
            TRADE_OFF.with(
                "outputs",
                Map.of(
                    "first",
                    Map.of("goal", "minimize", "atMost", 12),
                    "second",
                    Map.of("goal", "minimize"))),
            1,
            200),
        new Case(
            "the top five", builtin("normal", beta, 200 * 30).with("procedure.top", 5), 0.1, 30));
  }

  private static Study builtin(String name, Map<String, Object> parameters, long budget) {
    return Trial.study("auto")
        .with("model", Map.of("builtin", name, "parameters", parameters))
        .with("limits.replications", budget)
        .with("record", 0);
  }

  private static Result run(Study study) {
    return Trial.run(ResolvedStudy.of(study), InlineWorkers::orderly).succeeded().result();
  }

  private static double shareGood(Study study, double delta, int runs) throws InterruptedException {
    Timing timing = Timing.of(ReplicationTime.constant(Duration.ofNanos(1000)));
    return new Evaluator(ResolvedStudy.of(study), 1, timing, delta)
        .evaluate(runs, 1, done -> {})
        .estimates()
        .get(Measure.PGS)
        .value();
  }

  /** On independent numbers, so that the allocation alone makes the difference. */
  @Tag("slow")
  @ParameterizedTest
  @MethodSource("cases")
  void eachFormIsGoodMoreOftenThanEqualAllocation(Case aim) throws InterruptedException {
    int runs = aim.runs;
    Study study = aim.study.with("procedure.crn", false);
    double equal = shareGood(study.with("procedure.name", "equal"), aim.delta, runs);
    double form = shareGood(study, aim.delta, runs);
    double error = Math.sqrt((equal * (1 - equal) + form * (1 - form)) / runs);
    assertThat(form).isGreaterThan(equal + 2 * error);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachFormSpendsItsBudgetAndClaimsNothing(Case aim) {
    ResolvedStudy study = ResolvedStudy.of(aim.study);
    Result result = run(aim.study);
    assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
    assertThat(result.replications()).isEqualTo(study.limits().replications());
    assertThat(result.guarantee().type()).isEqualTo("none");
    assertThat(result.estimate()).isEmpty();
    assertThat(result.survivors()).isNotEmpty();
    assertThat(result.notes()).noneMatch(note -> note.contains("cannot be estimated"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "score", "halving", "equal"})
  void theNearestIsNamedWhenNothingLooksFeasible(String name) {
    Result result = run(STAFFING.with("model.parameters.choices", 2).with("procedure.name", name));
    assertThat(result.selected()).isEmpty();
    assertThat(result.guarantee().statement()).startsWith("No system looks feasible");
    assertThat(result.nearest().get(0).name()).isEqualTo("morning=9,afternoon=12,evening=7");
  }

  @Test
  void aSingleSystemIsStillHeldAgainstItsLimit() {
    Study one = STAFFING.with("model.parameters.choices", 1).with("limits.replications", 50);
    assertThat(run(one).replications()).isEqualTo(50);
    assertThat(run(one).selected()).isEmpty();
  }

  @Test
  void aStatedToleranceOrDeltaAsksForTheGuaranteeInstead() {
    Study limited = STAFFING.with("outputs.late.atMost", 0.25);
    for (Study study :
        List.of(
            limited.with("outputs.late.tolerance", 0.01), STAFFING.with("procedure.delta", 1))) {
      assertThat(ResolvedStudy.of(study).newProcedure().spendsBudget()).isFalse();
    }
    Study spelledOut = ResolvedStudy.of(limited).study();
    assertThat(ResolvedStudy.of(spelledOut).newProcedure().spendsBudget()).isTrue();
  }

  /**
   * Systems 0 to 89 are cheap and fail too often, though most short samples of them show nothing.
   */
  @Test
  void luckySamplesOfARareFailureDoNotHideTheFeasibleSystems() {
    MultiOutputModel model =
        (design, common, outputs) -> {
          double chance = design.index() < 90 ? 0.12 : 0.01;
          outputs.put("cost", design.index());
          outputs.put("failed", common.substream(design.index()).nextDouble() < chance);
        };
    Problem problem = new TestProblem(new double[100], model);
    Study study =
        Trial.study("auto")
            .with("outputs.cost.goal", "minimize")
            .with("outputs.failed.atMost", 0.05)
            .with("limits.replications", 15_000);
    assertThat(Trial.average(study, problem, 30, trial -> trial.table().isAlive(90) ? 0 : 1))
        .isLessThanOrEqualTo(0.1);
  }

  @Test
  void theTopFewComeInOrderWithoutTheLuckOfCommonNumbers() {
    Map<String, Object> linear =
        Map.of("configuration", "linear", "k", 50, "gap", 0.001, "correlation", 1);
    Result result = run(builtin("normal", linear, 333).with("procedure.top", 3));
    assertThat(result.survivors()).map(Candidate::index).containsExactly(49, 48, 47);
  }

  /** Two designs tie exactly in the first goal, which no sample of one of them alone can settle. */
  @Test
  void aNearTieOnTheFrontIsSampledOnBothSides() {
    Study study = builtin("tradeoff", Map.of("steps", 10), 100_000);
    for (int seed = 1; seed <= 3; seed++) {
      Trial trial = Trial.run(ResolvedStudy.of(study.with("seed", seed)), InlineWorkers::orderly);
      long[] counts = IntStream.range(0, 121).mapToLong(trial.table()::count).sorted().toArray();
      assertThat(counts[120]).isLessThanOrEqualTo(4 * counts[119]);
    }
  }

  @Test
  void optionsThatAFormCannotHonourAreRefused() {
    Study halving = TRADE_OFF.with("procedure.name", "halving");
    assertRefused(halving.with("procedure.reuse", false), "always keeps its samples");
    assertRefused(halving.with("procedure.top", 2), "top ranks systems by one goal");
    assertRefused(
        halving.with("procedure.byVariance", true).with("procedure.crn", true),
        "Remove byVariance or crn");
    assertRefused(
        STAFFING.with("outputs.late.atMost", 0.2).with("procedure.name", "score"),
        "needs an output with a goal");
  }

  @Test
  void aDeltaThatCanDoNothingIsPointedOut() {
    Study halving = TRADE_OFF.with("procedure.name", "halving").with("limits.replications", 200);
    assertThat(run(halving).notes()).noneMatch(note -> note.contains("no effect"));
    assertThat(run(halving.with("procedure.delta", 1)).notes())
        .anyMatch(note -> note.startsWith("delta has no effect"));
  }

  private static void assertRefused(Study study, String words) {
    assertThatThrownBy(() -> ResolvedStudy.of(study))
        .isInstanceOf(StudyException.class)
        .hasMessageContaining(words);
  }

  @Property(tries = 100, seed = "1")
  void theFrontIsThatOfThePlainDoubleLoop(@ForAll long seed) {
    Random random = new Random(seed);
    int[] all = IntStream.range(0, 1 + random.nextInt(40)).toArray();
    List<Readings> goals =
        Stream.generate(() -> random.ints(all.length, 0, 5).asDoubleStream().toArray())
            .limit(2 + random.nextInt(3))
            .map(means -> new Readings(means, new double[all.length]))
            .toList();
    int[] plain =
        Arrays.stream(all)
            .filter(
                i ->
                    Arrays.stream(all)
                        .noneMatch(j -> matches(goals, j, i) && !matches(goals, i, j)))
            .toArray();
    assertThat(Rivalry.unbeaten(goals, all)).isEqualTo(plain);
  }

  private static boolean matches(List<Readings> goals, int one, int other) {
    return goals.stream().allMatch(goal -> goal.means()[one] >= goal.means()[other]);
  }
}
