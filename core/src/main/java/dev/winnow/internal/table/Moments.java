package dev.winnow.internal.table;

/** The moments and the extremes of each of many samples, in columns. */
public final class Moments {
  final long[] count;
  final double[] mean;
  private final double[] squares;
  private final double[] cubes;
  private final double[] least;
  private final double[] greatest;

  Moments(int size) {
    count = new long[size];
    mean = new double[size];
    squares = new double[size];
    cubes = new double[size];
    least = new double[size];
    greatest = new double[size];
  }

  /**
   * One sample. Its last three parts are NaN if it is empty or they are unknown.
   *
   * @param squares the sum of squared deviations from the mean
   * @param cubes the sum of cubed deviations
   */
  public record Sample(
      long count, double mean, double squares, double cubes, double least, double greatest) {
    public static final Sample EMPTY = new Sample(0, 0, 0);

    /** A sample of which no more is known, unless it is a single value. */
    public Sample(long count, double mean, double squares) {
      this(
          count,
          mean,
          squares,
          count == 1 ? 0 : Double.NaN,
          count == 1 ? mean : Double.NaN,
          count == 1 ? mean : Double.NaN);
    }

    public double variance() {
      return count < 2 ? 0 : squares / (count - 1);
    }

    /** Returns the moment coefficient of skewness: 0 if nothing varies, NaN if unknown. */
    public double skewness() {
      return skewnessOf(count, squares, cubes);
    }

    /** Returns the moments of both samples together (Chan, Golub and LeVeque; Pébay). */
    public Sample plus(Sample other) {
      if (count == 0 || other.count == 0) {
        return count == 0 ? other : this;
      }
      long total = count + other.count;
      double gap = other.mean - mean;
      double share = (double) other.count / total;
      double between = gap * gap * count * share;
      double across = gap * ((1 - share) * other.squares - share * squares);
      return new Sample(
          total,
          mean + gap * share,
          squares + other.squares + between,
          cubes + other.cubes + between * gap * (1 - 2 * share) + 3 * across,
          Math.min(least, other.least),
          Math.max(greatest, other.greatest));
    }
  }

  /**
   * Adds values one by one (Welford), so that how they were batched cannot change a bit. NaN is a
   * missing value and is skipped.
   */
  void add(int row, double[] values, int from, int length) {
    long n = count[row];
    double average = mean[row];
    double second = squares[row];
    double third = n == 0 ? 0 : cubes[row];
    double low = n == 0 ? Double.POSITIVE_INFINITY : least[row];
    double high = n == 0 ? Double.NEGATIVE_INFINITY : greatest[row];
    for (int i = from; i < from + length; i++) {
      double value = values[i];
      if (Double.isNaN(value)) {
        continue;
      }
      double size = (double) ++n;
      double deviation = value - average;
      double step = deviation / size;
      average += step;
      double square = deviation * (value - average);
      third += step * (square * (size - 2) - 3 * second);
      second += square;
      // Quicker than Math.min, and an unknown extreme stays NaN all the same.
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    count[row] = n;
    mean[row] = average;
    squares[row] = second;
    cubes[row] = third;
    least[row] = low;
    greatest[row] = high;
  }

  double variance(int row) {
    return count[row] < 2 ? 0 : squares[row] / (count[row] - 1);
  }

  double skewness(int row) {
    return count[row] == 0 ? Double.NaN : skewnessOf(count[row], squares[row], cubes[row]);
  }

  private static double skewnessOf(long count, double squares, double cubes) {
    if (!Double.isFinite(cubes)) {
      return Double.NaN;
    }
    return squares == 0 ? 0 : cubes / squares / Math.sqrt(squares / count);
  }

  double least(int row) {
    return count[row] == 0 ? Double.NaN : least[row];
  }

  double greatest(int row) {
    return count[row] == 0 ? Double.NaN : greatest[row];
  }

  Sample get(int row) {
    return count[row] == 0
        ? Sample.EMPTY
        : new Sample(count[row], mean[row], squares[row], cubes[row], least[row], greatest[row]);
  }

  void set(int row, Sample sample) {
    count[row] = sample.count;
    mean[row] = sample.mean;
    squares[row] = sample.squares;
    cubes[row] = sample.cubes;
    least[row] = sample.least;
    greatest[row] = sample.greatest;
  }
}
