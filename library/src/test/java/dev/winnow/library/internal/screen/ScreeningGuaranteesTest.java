package dev.winnow.library.internal.screen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.library.Screening;
import dev.winnow.study.Candidate;
import dev.winnow.study.Output;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each guarantee at its hardest: systems that tie, or lie a hair beyond a limit. */
@Tag("slow")
class ScreeningGuaranteesTest {
  private static final int RUNS = 2000;
  private static final int K = 6;
  private static final double ALPHA = 0.2;
  private static final double HAIR = 1e-6;

  private final Random random = new Random(1);

  /** All good systems tie, with means near 1e9, unequal variances and, unless paired, sizes. */
  @ParameterizedTest
  @CsvSource({"sttb,false,false", "sttb,true,false", "dsttb,false,false", "dsttb,false,true"})
  void oneGoal(String procedure, boolean paired, boolean setWise) {
    assertKeeps(
        setWise ? List.of("0", "1", "2", "3", "4") : List.of("0"),
        () -> {
          double[] common = random.doubles(12).map(u -> paired ? 100 * u : 0).toArray();
          Map<String, double[]> systems = new LinkedHashMap<>();
          for (int system = 0; system < K; system++) {
            double[] values =
                normal(paired ? 12 : 4 + system, system == K - 1 ? 1e9 + 200 : 1e9, K - system);
            Arrays.setAll(values, r -> values[r] + common[r]);
            systems.put("" + system, values);
          }
          Screening screening = Screening.of(systems).minimize().procedure(procedure);
          return paired ? screening.paired() : setWise ? screening.setWise() : screening;
        });
  }

  /** The best is right at the limit. Far better rivals miss it by a hair, and one ties with it. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.9, 0, 0.9})
  void oneGoalAndALimit(double correlation) {
    double lost =
        assertKeeps(
            List.of("0"),
            () ->
                of(system -> {
                      double[] late = normal(5, 0, 1);
                      double[] cost =
                          normal(
                              5, system < 2 ? 0 : -100, Math.sqrt(1 - correlation * correlation));
                      Arrays.setAll(cost, r -> cost[r] + correlation * late[r]);
                      Arrays.setAll(
                          late, r -> late[r] + (system == 0 ? 0 : system == 1 ? -50 : HAIR));
                      return Map.of("cost", cost, "late", late);
                    })
                    .output(Output.named("cost").minimize())
                    .output(Output.named("late").atMost(0)));
    assertThat(lost).as("the case comes near the bound").isGreaterThan(ALPHA / 2);
  }

  /** Cheaper rivals miss a limit on a rare event by a hair, and often show no event at all. */
  @ParameterizedTest
  @CsvSource({"BINARY,30", "BINARY,200", "NUMBER,30", "NUMBER,200"})
  void aFixedCostAndARareEvent(Output.Kind kind, int n) {
    assertKeeps(
        List.of("0"),
        () ->
            of(system ->
                    Map.of(
                        "cost",
                        new double[] {-system},
                        "late",
                        events(n, system == 0 ? 0.02 : 0.02 + HAIR, 1)))
                .output(Output.named("cost").minimize().kind(Output.Kind.DETERMINISTIC))
                .output(Output.named("late").atMost(0.02).kind(kind)));
  }

  @Test
  void aRangeHoldsForARareLoss() {
    assertKeeps(
        List.of("0"),
        () ->
            of(system ->
                    Map.of("loss", system == 0 ? normal(40, 1, 0) : events(40, 0.02 + HAIR, 50)))
                .output(Output.named("loss").minimize().range(0, 50)));
  }

  @Test
  void limitsAlone() {
    double lost =
        assertKeeps(
            List.of("0", "1", "2", "3", "4", "5"),
            () ->
                of(system ->
                        Map.of(
                            "a", normal(3 + system, 0, 1), "b", normal(3 + system, 7, 1 + system)))
                    .output(Output.named("a").atMost(0))
                    .output(Output.named("b").atLeast(7)));
    assertThat(lost).as("the case comes near the bound").isGreaterThan(ALPHA / 2);
  }

  /** Each system is better than the last by a hair in one goal, and far worse in the others. */
  @ParameterizedTest
  @CsvSource({"2,false", "2,true", "4,true"})
  void aParetoSet(int goals, boolean limited) {
    assertKeeps(
        List.of("0", "1", "2", "3", "4", "5"),
        () -> {
          Screening screening =
              of(
                  system -> {
                    Map<String, double[]> outputs = new HashMap<>();
                    for (int goal = 0; goal < goals; goal++) {
                      outputs.put(
                          "g" + goal, normal(4, system * (goal == 0 ? HAIR : -100), system % 2));
                    }
                    outputs.put("late", normal(4, 0, system % 2));
                    return outputs;
                  });
          IntStream.range(0, goals)
              .forEach(g -> screening.output(Output.named("g" + g).maximize()));
          return limited ? screening.output(Output.named("late").atMost(0)) : screening;
        });
  }

  private double assertKeeps(List<String> good, Supplier<Screening> trial) {
    int lost = 0;
    for (int run = 0; run < RUNS; run++) {
      List<Candidate> survivors = trial.get().alpha(ALPHA).run().survivors();
      lost += survivors.stream().map(Candidate::name).toList().containsAll(good) ? 0 : 1;
    }
    double share = (double) lost / RUNS;
    assertThat(share).isLessThan(ALPHA + 3 * Math.sqrt(ALPHA * (1 - ALPHA) / RUNS));
    return share;
  }

  private static Screening of(IntFunction<Map<String, double[]>> outputs) {
    Map<String, Map<String, double[]>> systems = new LinkedHashMap<>();
    IntStream.range(0, K).forEach(system -> systems.put("" + system, outputs.apply(system)));
    return Screening.ofOutputs(systems);
  }

  private double[] normal(int n, double mean, double sd) {
    return IntStream.range(0, n).mapToDouble(r -> mean + sd * random.nextGaussian()).toArray();
  }

  private double[] events(int n, double probability, double size) {
    return random.doubles(n).map(u -> u < probability ? size : 0).toArray();
  }
}
