package dev.winnow.library.internal.data;

import dev.winnow.internal.table.Moments;
import java.util.ArrayList;
import java.util.List;

/** The moments of each output of each system, in the user's sign. It grows a page at a time. */
public final class Samples {
  private static final int PAGE_BITS = 10;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int COUNT = 0;
  private static final int MEAN = 1;
  private static final int SQUARES = 2;
  private static final int CUBES = 3;
  private static final int LEAST = 4;
  private static final int GREATEST = 5;
  private static final int FIGURES = 6;

  private final int outputs;
  private final List<double[]> pages = new ArrayList<>();
  private final boolean[] beyondBinary;

  public Samples(int outputs) {
    this.outputs = outputs;
    beyondBinary = new boolean[outputs];
  }

  /** Welford's update, as in a run, so that the same outputs give the same bits. */
  public void observe(int system, int output, double value) {
    double[] page = page(system);
    int at = offset(system, output);
    double n = ++page[at + COUNT];
    double deviation = value - page[at + MEAN];
    page[at + MEAN] += deviation / n;
    double square = deviation * (value - page[at + MEAN]);
    page[at + CUBES] += deviation / n * (square * (n - 2) - 3 * page[at + SQUARES]);
    page[at + SQUARES] += square;
    page[at + LEAST] = n == 1 ? value : Math.min(page[at + LEAST], value);
    page[at + GREATEST] = n == 1 ? value : Math.max(page[at + GREATEST], value);
    beyondBinary[output] |= value != 0 && value != 1;
  }

  /** Takes a summary, which says nothing of the single values. */
  public void set(int system, int output, long n, double mean, double variance) {
    double[] figures = {
      (double) n, mean, variance * (double) (n - 1), Double.NaN, Double.NaN, Double.NaN
    };
    System.arraycopy(figures, 0, page(system), offset(system, output), FIGURES);
  }

  public Moments.Sample of(int system, int output) {
    double[] page = page(system);
    int at = offset(system, output);
    return page[at + COUNT] == 0
        ? Moments.Sample.EMPTY
        : new Moments.Sample(
            (long) page[at + COUNT],
            page[at + MEAN],
            page[at + SQUARES],
            page[at + CUBES],
            page[at + LEAST],
            page[at + GREATEST]);
  }

  /** Tells whether some single value of an output was neither 0 nor 1. */
  public boolean isBeyondBinary(int output) {
    return beyondBinary[output];
  }

  /** Gives a system's figures to an earlier one, to close a gap. */
  void move(int from, int to) {
    System.arraycopy(page(from), offset(from, 0), page(to), offset(to, 0), FIGURES * outputs);
  }

  private double[] page(int system) {
    while (pages.size() <= system >> PAGE_BITS) {
      pages.add(new double[PAGE * FIGURES * outputs]);
    }
    return pages.get(system >> PAGE_BITS);
  }

  private int offset(int system, int output) {
    return ((system & (PAGE - 1)) * outputs + output) * FIGURES;
  }
}
