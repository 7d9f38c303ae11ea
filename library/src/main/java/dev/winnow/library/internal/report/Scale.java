package dev.winnow.library.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** An axis: where values lie on it, and the few round ones that a narrow screen has room for. */
record Scale(double low, double high, boolean logarithmic, List<Tick> ticks) {
  private static final int MOST_STEPS = 5;
  private static final int MOST_CHARACTERS = 32;
  private static final String[] SUFFIXES = {"", "k", "M", "G", "T"};

  private static final List<Tick> DURATIONS =
      List.of(
          new Tick(0.1, "0.1 s"),
          new Tick(1, "1 s"),
          new Tick(3, "3 s"),
          new Tick(10, "10 s"),
          new Tick(30, "30 s"),
          new Tick(60, "1 min"),
          new Tick(180, "3 min"),
          new Tick(600, "10 min"),
          new Tick(1800, "30 min"),
          new Tick(3600, "1 h"),
          new Tick(10_800, "3 h"),
          new Tick(36_000, "10 h"),
          new Tick(86_400, "1 d"),
          new Tick(259_200, "3 d"),
          new Tick(864_000, "10 d"),
          new Tick(8_640_000, "100 d"));

  record Tick(double value, String label) {}

  /** Returns an axis over just this range, or around it if it is a single point. */
  static Scale linear(double low, double high) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    if (high / 2 - low / 2 <= Math.max(size * 1e-13, 1e-300)) {
      double margin = size < 1e-290 ? 1 : size / 100;
      return linear(low - margin, high + margin, 0);
    }
    return linear(low, high, 0);
  }

  /** Returns an axis with a little room at both ends. */
  static Scale around(double low, double high) {
    double margin = high / 25 - low / 25;
    return linear(low - margin, high + margin);
  }

  /** The same around those of these values that are finite. */
  static Scale around(DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    return range.getCount() == 0 ? linear(0, 1) : around(range.getMin(), range.getMax());
  }

  /** Returns an axis from zero, with a little room at the top. */
  static Scale amounts(double most) {
    return linear(0, most > 0 ? 1.04 * most : 1);
  }

  /** The same, with whole numbers for ticks. */
  static Scale counts(double most) {
    return linear(0, 1.04 * Math.max(1, most), 1);
  }

  /** Returns a logarithmic axis that starts a little below 1. */
  static Scale decades(double most) {
    List<Tick> ticks = new ArrayList<>();
    for (long tick = 1; tick <= 1.5 * most && ticks.size() < 18; tick *= 10) {
      ticks.add(new Tick((double) tick, label(BigDecimal.valueOf(tick), true)));
    }
    return new Scale(0.7, 1.5 * most, true, ticks);
  }

  /** Returns a logarithmic axis of seconds, with a little room at both ends. */
  static Scale durations(double least, double most) {
    double low = least / 1.2;
    double high = most * 1.2;
    List<Tick> within =
        DURATIONS.stream().filter(tick -> low <= tick.value && tick.value <= high).toList();
    List<Tick> ticks = new ArrayList<>();
    for (int i = 0; i < within.size(); i += 1 + within.size() / (MOST_STEPS + 1)) {
      ticks.add(within.get(i));
    }
    return new Scale(low, high, true, ticks);
  }

  /** Returns an axis of seconds from zero, labelled in the unit that suits its length. */
  static Scale clock(double seconds) {
    int unit = seconds < 300 ? 1 : seconds < 5 * 3600 ? 60 : 3600;
    String name = unit == 1 ? " s" : unit == 60 ? " min" : " h";
    Scale scale = amounts(seconds / unit);
    List<Tick> ticks =
        scale.ticks.stream()
            .map(tick -> new Tick(unit * tick.value, tick.value == 0 ? "0" : tick.label + name))
            .toList();
    return new Scale(0, unit * scale.high, false, ticks);
  }

  boolean holds(double value) {
    return low <= value && value <= high;
  }

  /** Returns how far along a value lies, from 0 to 100. */
  double percent(double value) {
    double share =
        logarithmic
            ? StrictMath.log(Math.max(value, low) / low) / StrictMath.log(high / low)
            : (value / 2 - low / 2) / (high / 2 - low / 2);
    return 100 * Math.max(0, Math.min(1, share));
  }

  private static Scale linear(double from, double to, double leastStep) {
    double low = Math.max(from, -Double.MAX_VALUE);
    double high = Math.min(to, Double.MAX_VALUE);
    List<Tick> ticks = List.of();
    for (int steps = MOST_STEPS; steps >= 2; steps--) {
      List<Tick> fewer = ticks(low, high, round(Math.max(leastStep, high / steps - low / steps)));
      ticks = fewer.size() >= 2 || ticks.isEmpty() ? fewer : ticks;
      int characters = 0;
      for (Tick tick : ticks) {
        characters += tick.label.length();
      }
      if (characters <= MOST_CHARACTERS) {
        break;
      }
    }
    return new Scale(low, high, false, ticks);
  }

  /** Returns the first of 1, 2 or 5 times a power of ten that is not much below a rough step. */
  private static BigDecimal round(double rough) {
    BigDecimal digit = new BigDecimal(0.85 * rough, new MathContext(1, RoundingMode.UP));
    int first = digit.unscaledValue().intValue();
    return BigDecimal.valueOf(first <= 2 ? first : first <= 5 ? 5 : 10, digit.scale())
        .stripTrailingZeros();
  }

  private static List<Tick> ticks(double low, double high, BigDecimal step) {
    List<Tick> ticks = new ArrayList<>();
    BigDecimal tick = BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step);
    for (; tick.doubleValue() <= high; tick = tick.add(step)) {
      ticks.add(new Tick(tick.doubleValue(), label(tick, step.scale() <= -3)));
    }
    return ticks;
  }

  private static String label(BigDecimal value, boolean brief) {
    int exponent = value.precision() - value.scale() - 1;
    if (value.signum() == 0) {
      return "0";
    } else if (exponent < -5 || exponent >= 3 * SUFFIXES.length) {
      return value.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    } else if (!brief) {
      return value.toPlainString();
    }
    BigDecimal scaled = value.movePointLeft(exponent / 3 * 3).stripTrailingZeros();
    return scaled.toPlainString().concat(SUFFIXES[exponent / 3]);
  }
}
