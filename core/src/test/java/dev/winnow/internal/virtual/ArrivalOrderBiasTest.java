package dev.winnow.internal.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.study.Study;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Luo et al., section 2.3: one system, whose output is its own running time, exponential with mean
 * 1. Short replications arrive first, so the first n arrivals have too low a mean. Prints the table
 * in docs/validation.md.
 */
class ArrivalOrderBiasTest {
  private static final int RUNS = 1_000;
  private static final Timing TIMING =
      Timing.of(ReplicationTime.proportionalToOutput(Duration.ofSeconds(1)));
  private static final TestProblem PROBLEM =
      new TestProblem(new double[] {1}, (design, random) -> random.nextExponential());

  private final ClassLoader usual = Thread.currentThread().getContextClassLoader();

  /** The procedure is registered off the class path, so that other tests do not see it. */
  @BeforeEach
  void findFirstOutputs() {
    URL[] registration = {usual.getResource(FirstOutputs.NAME + "/")};
    Thread.currentThread().setContextClassLoader(new URLClassLoader(registration, usual));
  }

  @AfterEach
  void forgetFirstOutputs() {
    Thread.currentThread().setContextClassLoader(usual);
  }

  @ParameterizedTest
  @CsvSource({"8, 1", "8, 10", "8, 100", "48, 100"})
  void arrivalOrderHasThePublishedBiasAndReplicationOrderHasNone(int workers, int n) {
    double expected = 1 - (workers - 1.0) / n * (1 - Math.pow(1 - 1.0 / workers, n));
    double[] arrived = means(workers, n, true);
    double[] inOrder = means(workers, n, false);
    System.out.printf(
        Locale.ROOT,
        "| %d | %d | %.3f | %.3f +/- %.3f | %.3f +/- %.3f |%n",
        workers,
        n,
        expected,
        StatUtils.mean(arrived),
        error(arrived),
        StatUtils.mean(inOrder),
        error(inOrder));
    assertThat(StatUtils.mean(arrived)).isCloseTo(expected, within(3.5 * error(arrived)));
    assertThat(StatUtils.mean(inOrder)).isCloseTo(1, within(3.5 * error(inOrder)));
    for (int run = 0; run < RUNS; run += 100) {
      assertThat(inOrder[run]).isEqualTo(mean(1, n, false, run));
    }
  }

  private static double error(double[] values) {
    return Math.sqrt(StatUtils.variance(values) / values.length);
  }

  private static double[] means(int workers, int n, boolean arrivalOrder) {
    double[] means = new double[RUNS];
    Arrays.setAll(means, run -> mean(workers, n, arrivalOrder, run));
    return means;
  }

  private static double mean(int count, int n, boolean arrivalOrder, int seed) {
    Study study = Trial.study(FirstOutputs.NAME, "n", n, "arrivalOrder", arrivalOrder);
    ResolvedStudy resolved = ResolvedStudy.of(study.with("seed", seed), PROBLEM);
    RunState state = new RunState(1);
    try (VirtualWorkers workers = new VirtualWorkers(PROBLEM, resolved.streams(), count, TIMING)) {
      new Coordinator(resolved, state, workers).run(coordinator -> {});
    }
    return state.table().constants().get("mean");
  }
}
