package dev.winnow.library.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A run that is cut short names what its pick is near to. */
class ShortfallTest {
  private static final Output GOAL = Output.named("cost").minimize();

  private static String sentence(Guarantee guarantee, Output... outputs) {
    Result result =
        Result.builder("test", "auto", List.of(outputs))
            .guarantee(guarantee, Guarantee.Basis.APPROXIMATE)
            .reachedDelta(2)
            .build();
    return Phrases.shortfall(result).get(0);
  }

  @Test
  void theBestIsNotClaimedForTheTopFewOrAcrossALimit() {
    assertThat(sentence(Guarantees.goodInclusion(0.05, 1), GOAL)).contains("2 of the best, at");
    assertThat(sentence(Guarantees.top(0.05, 1, 3, false), GOAL))
        .contains("the last of the true top few")
        .doesNotContain("the best");
    assertThat(sentence(Guarantees.feasibleSelection(0.05, 1, false), GOAL.atLeast(1)))
        .contains("the best, among the systems that meet the limits");
  }
}
