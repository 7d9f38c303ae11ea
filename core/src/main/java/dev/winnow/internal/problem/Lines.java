package dev.winnow.internal.problem;

import dev.winnow.internal.model.Systems;
import java.util.List;

/** The flow lines that the totals allow, in lexicographic order of (r1, r2, r3, b2, b3). */
record Lines(int rates, int buffers, boolean exactRates, boolean exactBuffers) implements Systems {
  static double count(double rates, double buffers, boolean exactRates, boolean exactBuffers) {
    double splits = (exactRates ? 3 : rates) * (rates - 1) * (rates - 2) / 6;
    return splits * (buffers - 1) * (exactBuffers ? 1 : buffers / 2);
  }

  @Override
  public int count() {
    return (int) count(rates, buffers, exactRates, exactBuffers);
  }

  @Override
  public List<String> variables() {
    return List.of("r1", "r2", "r3", "b2", "b3");
  }

  @Override
  public Object value(int system, int variable) {
    Line line = line(system);
    return new long[] {line.r1(), line.r2(), line.r3(), line.b2(), line.b3()}[variable];
  }

  Line line(int system) {
    int layouts = exactBuffers ? buffers - 1 : pairs(buffers);
    int rest = system / layouts;
    int r1 = 1;
    while (rest >= splits(rates - r1)) {
      rest -= splits(rates - r1++);
    }
    int r2 = exactRates ? rest + 1 : 1;
    while (!exactRates && rest >= rates - r1 - r2) {
      rest -= rates - r1 - r2++;
    }
    int r3 = exactRates ? rates - r1 - r2 : rest + 1;
    int layout = system % layouts;
    if (exactBuffers) {
      return new Line(r1, r2, r3, layout + 1, buffers - layout - 1);
    }
    int b2 = 1;
    while (layout >= buffers - b2) {
      layout -= buffers - b2++;
    }
    return new Line(r1, r2, r3, b2, layout + 1);
  }

  /** Returns the number of ways to give stations 2 and 3 their rates. */
  private int splits(int total) {
    return exactRates ? total - 1 : pairs(total);
  }

  /** Returns the number of pairs of positive integers whose sum is at most the total. */
  private static int pairs(int total) {
    return total * (total - 1) / 2;
  }
}
