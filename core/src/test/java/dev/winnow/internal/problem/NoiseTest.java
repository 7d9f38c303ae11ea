package dev.winnow.internal.problem;

import static dev.winnow.internal.problem.Builtins.problem;
import static dev.winnow.internal.problem.Builtins.sample;
import static dev.winnow.internal.problem.Builtins.sd;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Streams;
import dev.winnow.study.Study;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseTest {
  private static final Streams COMMON = new Streams(1, true);
  private static final int COUNT = 10_000;
  private static final double FOUR_ERRORS = 4 / Math.sqrt(COUNT);

  @ParameterizedTest
  @CsvSource({"2, -1", "5, -0.25", "5, -0.1", "5, 0", "5, 0.6", "5, 1"})
  void everyTwoSystemsHaveTheCorrelation(int k, double correlation) {
    Problem problem = problem("normal", "k", k, "correlation", correlation);
    for (int i = 0; i < k; i++) {
      assertThat(sd(sample(problem, i, COUNT, COMMON))).isCloseTo(1, within(FOUR_ERRORS));
      for (int j = 0; j < i; j++) {
        assertThat(correlation(problem, i, j)).isCloseTo(correlation, within(FOUR_ERRORS));
      }
    }
  }

  @Test
  void theDefaultIsNoneForAutoAndPerfectForANamedProcedure() {
    Study normal = Study.empty().with("model.builtin", "normal").with("procedure.delta", 1);
    Study standIn =
        normal
            .with("model.builtin", "flowline")
            .with("model.parameters.standIn", true)
            .with("model.parameters.rates", 4);
    for (Study study : new Study[] {normal, standIn}) {
      assertThat(correlation(problem(study), 0, 1)).isCloseTo(0, within(FOUR_ERRORS));
      assertThat(correlation(problem(study.with("procedure.name", "auto")), 0, 1))
          .isCloseTo(0, within(FOUR_ERRORS));
      assertThat(correlation(problem(study.with("procedure.name", "kn")), 0, 1))
          .isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void withoutCommonRandomNumbersItChangesNoOutput() {
    assertThat(sample(problem("normal", "correlation", 0.5), 3, 10))
        .isEqualTo(sample(problem("normal", "correlation", 1), 3, 10));
  }

  private static double correlation(Problem problem, int one, int other) {
    return new PearsonsCorrelation()
        .correlation(sample(problem, one, COUNT, COMMON), sample(problem, other, COUNT, COMMON));
  }
}
