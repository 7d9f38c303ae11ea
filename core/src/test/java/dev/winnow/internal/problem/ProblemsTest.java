package dev.winnow.internal.problem;

import static dev.winnow.internal.problem.Builtins.assertMean;
import static dev.winnow.internal.problem.Builtins.block;
import static dev.winnow.internal.problem.Builtins.means;
import static dev.winnow.internal.problem.Builtins.problem;
import static dev.winnow.internal.problem.Builtins.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.model.OutputBlock;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Streams;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Output;
import dev.winnow.study.StudyException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemsTest {
  @Test
  void smallProblemsAgreeWithTheirExactMeans() {
    for (String name : List.of("ttf", "san")) {
      Problem problem = problem(name);
      for (int system = 0; system < problem.systems().count(); system++) {
        assertMean(sample(problem, system, 100_000), means(problem)[system]);
      }
    }
    for (int system : new int[] {0, 29, 99}) {
      assertMean(sample(problem("mm1"), system, 3_000), means(problem("mm1"))[system]);
    }
  }

  @ParameterizedTest
  @CsvSource({"staffing, 2000", "tradeoff, 100000"})
  void everyNamedOutputAgreesWithItsExactMean(String name, int count) {
    Problem problem = problem(name);
    int k = problem.systems().count();
    for (int system : new int[] {0, k / 3, k - 1}) {
      OutputBlock block = block(problem, system, count, new Streams(1, false));
      assertThat(block.names()).isEqualTo(problem.outputs().stream().map(Output::name).toList());
      for (int i = 0; i < block.names().size(); i++) {
        assertMean(block.column(i), problem.exactMeans(block.names().get(i)).orElseThrow()[system]);
      }
    }
  }

  @Test
  void smallProblemsHaveTheirKnownBest() {
    assertThat(means(problem("ttf"))[1]).isEqualTo(StatUtils.max(means(problem("ttf"))));
    assertThat(means(problem("ttf"))[1]).isEqualTo(10_002);
    assertThat(means(problem("san"))[3]).isEqualTo(StatUtils.min(means(problem("san"))));
    Problem staffing = problem("staffing");
    int cheapest = Builtins.index(staffing, "morning=12,afternoon=13,evening=7");
    double[] late = staffing.exactMeans("late").orElseThrow();
    assertThat(late[cheapest]).isCloseTo(0.190498, within(1e-6));
    assertThat(
            IntStream.range(0, late.length)
                .filter(i -> late[i] <= 0.2)
                .mapToDouble(i -> means(staffing)[i])
                .min())
        .hasValue(3133);
    double[] queue = means(problem("mm1"));
    assertThat(queue[29]).isEqualTo(StatUtils.min(queue)).isCloseTo(13, within(1e-12));
    assertThat(problem("mm1").systems().name(29)).isEqualTo("x=30");
  }

  @Test
  void timeToFailureHasTheDistributionOfAnEventSimulation() {
    RandomStream random = RandomStream.of(1, 0, 0);
    double[] direct = new double[20_000];
    double[] byEvents = new double[direct.length];
    for (int i = 0; i < direct.length; i++) {
      direct[i] = TimeToFailure.sample(1.1, 2, random);
      double repair;
      double failure;
      do {
        repair = random.nextExponential() / 2;
        failure = random.nextExponential() / 1.1;
        byEvents[i] += random.nextExponential() / 1.1 + Math.min(repair, failure);
      } while (repair < failure);
    }
    assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(direct, byEvents))
        .isGreaterThan(0.001);
  }

  @Test
  void commonRandomNumbersStayInStep() {
    Streams common = new Streams(1, true);
    for (ProblemType type : Problems.all()) {
      Problem problem = type.create(Map.of(), false);
      int system = problem.systems().count() / 2;
      int last = Math.max(0, problem.outputs().size() - 1);
      double[] one = block(problem, system, 100, common).column(last);
      double[] next = block(problem, system + 1, 100, common).column(last);
      assertThat(new PearsonsCorrelation().correlation(one, next))
          .as(type.name())
          .isGreaterThan(0.6);
    }
  }

  /** A change here changes the answer of every seeded study of that problem. */
  @ParameterizedTest
  @CsvSource({
    "inventory, 1453519701",
    "flowline, -1039815321",
    "normal, 992102968",
    "ttf, -943612000",
    "san, 630230720",
    "mm1, 1847528971"
  })
  void outputsAreTheSameOnEveryJvm(String name, int hash) {
    Problem problem = problem(name);
    assertThat(Arrays.hashCode(sample(problem, problem.systems().count() / 2, 200)))
        .isEqualTo(hash);
  }

  @Test
  void delaySleepsAndChangesNoOutput() {
    for (ProblemType type : Problems.all()) {
      Problem delayed = problem(type.name(), "delay", "5ms");
      long start = System.nanoTime();
      double[] outputs = sample(delayed, 1, 3);
      assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(15_000_000);
      assertThat(outputs).isEqualTo(sample(problem(type.name()), 1, 3));
    }
  }

  @Test
  void badParametersAreNamed() {
    assertRefused("max", "at least 1", "inventory", "max", 0);
    assertRefused("max", "25,000,000 systems", "inventory", "max", 5000);
    assertRefused("max", "over 1e18", "inventory", "max", Long.MAX_VALUE);
    assertRefused("rates", "at least 3", "flowline", "rates", 2);
    assertRefused("rates", "the limit is 20,000,000", "flowline", "rates", 1L << 32);
    assertRefused("buffers", "from 2 to 128", "flowline", "buffers", 1);
    assertRefused("k", "the limit is 20,000,000", "normal", "k", 20_000_001);
    assertRefused("k", "with model.parameters.means", "normal", "means", List.of(1), "k", 1);
    assertRefused("sigma", "Remove one", "normal", "sigma", 1, "sigmas", List.of(1));
    assertRefused("sigmas", "length 1", "normal", "k", 2, "sigmas", List.of(1));
    assertRefused("sigmas", "no negative", "normal", "k", 1, "sigmas", List.of(-1));
    assertRefused("means", "at least one", "normal", "means", List.of());
    assertRefused("a", "only for configuration beta", "normal", "a", 2);
    assertRefused("correlation", "from -1 to 1", "normal", "correlation", 1.5);
    assertRefused("correlation", "below -1/4", "normal", "k", 5, "correlation", -0.3);
    assertRefused("correlation", "standIn: true", "flowline", "correlation", 0);
    assertRefused(
        "standIn", "many hours", "flowline", "rates", 60, "buffers", 128, "standIn", true);
    assertRefused("choices", "from 1 to 100", "staffing", "choices", 0);
    assertRefused("steps", "the limit is 20,000,000", "tradeoff", "steps", 5000);
    assertRefused("delay", "with its unit", "ttf", "delay", 5);
  }

  private static void assertRefused(String key, String words, String name, Object... parameters) {
    assertThatThrownBy(() -> problem(name, parameters))
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            StudyException.class, e -> assertThat(e.key()).isEqualTo("model.parameters." + key));
  }
}
