package dev.winnow.internal.result;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.stats.Order;
import dev.winnow.internal.table.Moments;
import dev.winnow.study.Candidate;
import dev.winnow.study.Interval;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import dev.winnow.testing.TestProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StandingsTest {
  private static final Output COST = Output.named("cost").minimize();
  private static final Output LATE = Output.named("late").atMost(0.1).tolerance(0.02);

  /** Takes each output's means in the user's sign; NaN is a system without replications. */
  private static Evidence evidence(List<Output> outputs, double[]... means) {
    return new Evidence(
        TestProblem.bernoulli(means[0]),
        new Goal(outputs),
        (system, output) ->
            Double.isNaN(means[output][system])
                ? Moments.Sample.EMPTY
                : new Moments.Sample(10, outputs.get(output).orient(means[output][system]), 1));
  }

  private static double[] means(double... values) {
    return values;
  }

  private static Result result(
      Evidence evidence, List<Integer> named, boolean settled, int... survivors) {
    Standings standings = new Standings(evidence, named, () -> IntStream.of(survivors), settled);
    Result.Builder builder = Result.builder("id", "test", evidence.goal().outputs());
    standings.addTo(builder, leaders -> List.of());
    Result result = builder.build();
    assertThat(result.selected().map(Candidate::index).orElse(-1)).isEqualTo(standings.selected());
    return result;
  }

  private static List<Integer> indices(List<Candidate> systems) {
    return systems.stream().map(Candidate::index).toList();
  }

  @Test
  void keepsTheSameLeadersAsSortingThemAll() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      double[] means =
          random
              .ints(1 + random.nextInt(200), -9, 9)
              .mapToDouble(i -> i == 8 ? Double.NaN : i)
              .toArray();
      int most = 1 + random.nextInt(40);
      assertThat(evidence(List.of(COST), means).best(IntStream.range(0, means.length), most))
          .containsExactly(Arrays.stream(Order.ascending(means)).limit(most).toArray());
    }
  }

  @Test
  void systemsWithinTheToleranceComeBeforeCheaperOnesThatMiss() {
    Evidence evidence =
        evidence(
            List.of(COST, LATE),
            means(1, 2, 9, 5, Double.NaN),
            means(0.5, 0.2, 0, 0.11, Double.NaN));
    Result result = result(evidence, List.of(), false, 0, 1, 2, 3, 4);
    assertThat(indices(result.survivors())).containsExactly(3, 2, 1, 0, 4);
    assertThat(result.selected().orElseThrow().mean()).isEqualTo(5);
    assertThat(result.selected().orElseThrow().outputs().get("late").mean()).isEqualTo(0.11);
    assertThat(result.nearest()).isEmpty();
  }

  @Test
  void aProcedureNamesItsOwnPickAndTheOthersFollow() {
    Result result =
        result(evidence(List.of(COST), means(3, 1, 4, 2)), List.of(2, 0), false, 0, 1, 2, 3);
    assertThat(indices(result.survivors())).containsExactly(2, 0, 1, 3);
    assertThat(result.selected().orElseThrow().index()).isEqualTo(2);
  }

  @Test
  void whenNoneIsFeasibleNoneIsSelectedAndTheNearestAreShown() {
    Evidence evidence = evidence(List.of(COST, LATE), means(1, 2, 3), means(0.5, 0.2, 0.3));
    for (Result result :
        List.of(result(evidence, List.of(), true), result(evidence, List.of(), false, 0, 2))) {
      assertThat(result.selected()).isEmpty();
      assertThat(indices(result.nearest())).containsExactly(1, 2, 0);
    }
  }

  @Test
  void aLimitOnAGoalIsInTheUsersSign() {
    Evidence evidence = evidence(List.of(COST.atLeast(2).tolerance(0.1)), means(1, 3, 2));
    assertThat(indices(result(evidence, List.of(), false, 0, 1, 2).survivors()))
        .containsExactly(2, 1, 0);
  }

  @Test
  void aSetHasNoSelectedSystem() {
    Result pareto =
        result(
            evidence(List.of(COST, Output.named("speed").maximize()), means(2, 1), means(2, 1)),
            List.of(),
            true,
            0,
            1);
    assertThat(pareto.selected()).isEmpty();
    assertThat(indices(pareto.survivors())).containsExactly(1, 0);
    Result feasible = result(evidence(List.of(LATE), means(0.09, 0.01)), List.of(), true, 0, 1);
    assertThat(feasible.selected()).isEmpty();
    assertThat(indices(feasible.survivors())).containsExactly(1, 0);
    assertThat(feasible.nearest()).isEmpty();
  }

  @Test
  void distancesGoToTheLeadersInOrder() {
    Evidence evidence = evidence(List.of(COST), means(3, 1, 2));
    Result.Builder builder = Result.builder("id", "test", List.of(COST));
    new Standings(evidence, List.of(), () -> IntStream.range(0, 3), true)
        .addTo(
            builder,
            leaders ->
                Arrays.stream(leaders).limit(2).mapToObj(i -> Interval.of(i, 0, 9, 0.95)).toList());
    assertThat(builder.build().survivors())
        .extracting(system -> system.distanceFromBest().map(Interval::mean))
        .containsExactly(Optional.of(1.0), Optional.of(2.0), Optional.empty());
  }
}
