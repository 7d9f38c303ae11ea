package dev.winnow.internal.problem;

import static dev.winnow.internal.problem.Builtins.assertMean;
import static dev.winnow.internal.problem.Builtins.countWithin;
import static dev.winnow.internal.problem.Builtins.index;
import static dev.winnow.internal.problem.Builtins.means;
import static dev.winnow.internal.problem.Builtins.problem;
import static dev.winnow.internal.problem.Builtins.sample;
import static dev.winnow.internal.problem.Builtins.sd;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.winnow.internal.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class FlowLineTest {
  private static final Line BEST = new Line(6, 7, 7, 12, 8);
  private static final String BEST_NAME = "r1=6,r2=7,r3=7,b2=12,b3=8";

  @Test
  void systemsAreEveryFeasibleLineInOrder() {
    assertThat(problem("flowline").systems().count()).isEqualTo(21_660);
    assertThat(problem("flowline", "exactBuffers", false).systems().count()).isEqualTo(216_600);
    for (int form = 0; form < 4; form++) {
      boolean exact = form % 2 == 0;
      boolean exactRates = form >= 2;
      List<Line> feasible = new ArrayList<>();
      for (int digits = 0; digits < 1 << 15; digits++) {
        Line line =
            new Line(
                digits >> 12, (digits >> 9) & 7, (digits >> 6) & 7, (digits >> 3) & 7, digits & 7);
        int rates = line.r1() + line.r2() + line.r3();
        int places = line.b2() + line.b3();
        if (line.r1() * line.r2() * line.r3() * line.b2() * line.b3() > 0
            && (exactRates ? rates == 8 : rates <= 8)
            && (exact ? places == 5 : places <= 5)) {
          feasible.add(line);
        }
      }
      Lines lines = new Lines(8, 5, exactRates, exact);
      assertThat(IntStream.range(0, lines.count()).mapToObj(lines::line).toList())
          .isEqualTo(feasible);
    }
  }

  @Test
  void theLiteraturesLinesHaveThePublishedCounts() {
    assertThat(benchmark(20).systems().count()).isEqualTo(3_249);
    assertThat(benchmark(50).systems().count()).isEqualTo(57_624);
    Problem largest = benchmark(128);
    assertThat(largest.systems().count()).isEqualTo(1_016_127);
    assertThat(largest.systems().name(1_016_126)).isEqualTo("r1=126,r2=1,r3=1,b2=127,b3=1");
    assertThat(largest.exactMeans()).isEmpty();
    Line line = new Line(43, 43, 42, 20, 108);
    int system = (42 * 127 - 42 * 43 / 2 + 42) * 127 + 19;
    assertThat(new Lines(128, 128, true, true).line(system)).isEqualTo(line);
    assertMean(sample(largest, system, 3_000), new LineChain(line).output(0).mean());
  }

  private static Problem benchmark(int total) {
    return problem("flowline", "rates", total, "buffers", total, "exactRates", true);
  }

  @Test
  void aSettledWarmUpGivesTheDigitsOfAWholeOne() {
    for (Line line : List.of(new Line(17, 17, 16, 22, 28), new Line(30, 11, 9, 40, 10))) {
      assertThat(new LineChain(line).output(LineChain.SETTLED).mean())
          .isCloseTo(new LineChain(line).output(0).mean(), withinPercentage(1e-6));
    }
  }

  @Test
  void theLongestAndMostLopsidedLineDoesNotOverflow() {
    assertThat(LineChain.throughput(new Line(1, 400, 490, 127, 1))).isCloseTo(1, within(1e-9));
    assertThat(LineChain.throughput(new Line(490, 1, 400, 127, 1))).isCloseTo(1, within(1e-4));
  }

  @Test
  void throughputsMatchTheReference() {
    assertThat(LineChain.throughput(BEST))
        .isCloseTo(5.776122, within(5e-7))
        .isEqualTo(LineChain.throughput(BEST.reversed()));
    assertThat(LineChain.throughput(new Line(6, 7, 7, 13, 7))).isCloseTo(5.771488, within(5e-7));
    assertThat(LineChain.throughput(new Line(5, 5, 5, 3, 2))).isCloseTo(3.501583, within(5e-7));
  }

  @Test
  void standInIsNormalAroundTheSteadyState() {
    Problem standIn = problem("flowline", "standIn", true);
    double[] means = means(standIn);
    double best = LineChain.throughput(BEST);
    assertThat(StatUtils.max(means)).isEqualTo(best);
    assertThat(countWithin(means, best, 0)).isEqualTo(2);
    assertThat(countWithin(means, best, 0.01)).isEqualTo(6);
    assertThat(countWithin(means, best, 0.1)).isEqualTo(21);
    double[] outputs = sample(standIn, index(standIn, BEST_NAME), 100_000);
    assertMean(outputs, best);
    assertThat(sd(outputs)).isCloseTo(0.72, within(0.01));
  }

  /** The last station is never starved, so the time is Erlang; the second line needs a warm-up. */
  @Test
  void outputOfASlowLastStationIsAnInverseErlang() {
    for (Line line : List.of(new Line(50, 50, 1, 10, 10), new Line(490, 3, 1, 60, 40))) {
      LineChain.Output output = new LineChain(line).output(0);
      assertThat(output.mean()).isCloseTo(50.0 / 49, within(1e-8));
      assertThat(output.sd()).isCloseTo(50.0 / 49 / Math.sqrt(48), within(1e-6));
    }
  }

  @Test
  void simulationAgreesWithTheExactOutputAndNotTheSteadyState() {
    Problem line = problem("flowline");
    double[] outputs = sample(line, index(line, BEST_NAME), 10_000);
    LineChain.Output exact = new LineChain(BEST).output(0);
    assertThat(exact.mean()).isCloseTo(5.86, within(0.01));
    assertMean(outputs, exact.mean());
    assertThat(sd(outputs)).isCloseTo(exact.sd(), withinPercentage(3));
  }

  @Test
  void theOutputBreaksTheSteadyStateTie() {
    Problem line = problem("flowline");
    double[] means = means(line);
    double best = means[index(line, "r1=7,r2=7,r3=6,b2=8,b3=12")];
    assertThat(best).isEqualTo(StatUtils.max(means)).isCloseTo(5.868133, within(5e-7));
    assertThat(countWithin(means, best, 0)).isEqualTo(1);
    assertThat(countWithin(means, best, 0.01)).isEqualTo(5);
    assertThat(countWithin(means, best, 0.1)).isEqualTo(19);
  }

  @Test
  void exactMeansHoldWithHeavyBlockingAndWithLongBuffers() {
    for (int buffers : new int[] {2, 5, 30}) {
      Problem line = problem("flowline", "rates", buffers < 30 ? 5 : 3, "buffers", buffers);
      int last = line.systems().count() - 1;
      assertMean(sample(line, last, 2_000), means(line)[last]);
    }
  }
}
