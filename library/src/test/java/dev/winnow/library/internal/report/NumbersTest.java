package dev.winnow.library.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Placing numbers on an axis, over the whole range of doubles. */
class NumbersTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private double anyNumber() {
    int exponent = random.nextBoolean() ? random.nextInt(-4, 9) : random.nextInt(-280, 308);
    return random.nextDouble(-1, 1) * Math.pow(10, exponent);
  }

  @Test
  void anyRangeHasAFewDistinctTicksWithinIt() {
    for (int i = 0; i < 2000; i++) {
      double a = anyNumber();
      double b = i % 2 == 0 ? anyNumber() : a * (1 + Math.pow(10, -random.nextInt(20)) / 2);
      Scale scale = Scale.around(Math.min(a, b), Math.max(a, b));
      List<Scale.Tick> ticks = scale.ticks();

      assertThat(ticks).as("%s to %s", a, b).hasSizeBetween(2, 7);
      assertThat(ticks).extracting(Scale.Tick::label).doesNotHaveDuplicates();
      assertThat(ticks)
          .allMatch(tick -> scale.low() <= tick.value() && tick.value() <= scale.high());
      assertThat(scale.percent(a)).isStrictlyBetween(0.0, 100.0);
    }
  }

  @Test
  void ticksAreRoundAndBrief() {
    assertThat(labels(Scale.counts(1_199_930))).containsExactly("0", "500k", "1M");
    assertThat(labels(Scale.counts(2))).containsExactly("0", "1", "2");
    assertThat(labels(Scale.linear(-0.11, 0.11)))
        .containsExactly("-0.10", "-0.05", "0", "0.05", "0.10");
    assertThat(labels(Scale.decades(22_500))).containsExactly("1", "10", "100", "1k", "10k");
    assertThat(labels(Scale.clock(7200))).containsExactly("0", "50 min", "100 min");
    assertThat(labels(Scale.durations(6, 330))).containsExactly("10 s", "30 s", "1 min", "3 min");
    assertThat(Scale.decades(1000).percent(0)).isZero();
  }

  private static List<String> labels(Scale scale) {
    return scale.ticks().stream().map(Scale.Tick::label).toList();
  }
}
