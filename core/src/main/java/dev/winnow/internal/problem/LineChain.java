package dev.winnow.internal.problem;

import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * A flow line as a Markov chain, for its exact throughput and the exact moments of its output.
 *
 * <p>In state (x, y), x jobs are past service at station 1 but not at 2, and y are past service at
 * 2 but not at 3; blocked jobs count. Its number is x (b3 + 2) + y, so the generator is banded.
 *
 * <p>The output is 50 / T, where T is the time of 50 departures. With L(s) = E exp(-sT), E[1/T] is
 * the integral of L(s) and E[1/T^2] that of s L(s). Between departures jobs only move forward, so
 * one sweep over the states carries L across one departure. L is nearly exponential, which is what
 * Gauss-Laguerre quadrature wants: six nodes give eight digits.
 */
final class LineChain {
  private static final int NODES = 6;
  private static final EigenDecomposition LAGUERRE =
      new EigenDecomposition(new double[] {1, 3, 5, 7, 9, 11}, new double[] {1, 2, 3, 4, 5});
  private static final double[] POINTS = LAGUERRE.getRealEigenvalues();
  private static final double[] WEIGHTS = weights();

  /** Up to so many places, the warm-up leaves no trace of the empty start in those digits. */
  private static final int QUICK_TO_MIX = 24;

  /** A warm-up that moves no more than this has settled, to those digits. */
  static final double SETTLED = 1e-9;

  private static final int JOBS_PER_CHECK = 10;

  /** Stationary weights are scaled down by this power of two before they can overflow. */
  private static final double HUGE = 0x1p800;

  private final Line line;
  private final int width;
  private final int states;

  /** Each station's rate in each state: zero when it is starved or blocked. */
  private final double[] first;

  private final double[] second;
  private final double[] third;

  /** The mean and standard deviation of a replication's output. */
  record Output(double mean, double sd) {}

  LineChain(Line line) {
    this.line = line;
    width = line.b3() + 2;
    // The last pair (x, y) cannot occur: a job blocked at station 2 holds one of its places.
    states = (line.b2() + 2) * width - 1;
    first = new double[states];
    second = new double[states];
    third = new double[states];
    for (int state = 0; state < states; state++) {
      int x = state / width;
      int y = state % width;
      int blocked = y > line.b3() ? 1 : 0;
      first[state] = x + blocked <= line.b2() ? line.r1() : 0;
      second[state] = x > 0 && blocked == 0 ? line.r2() : 0;
      third[state] = y > 0 ? line.r3() : 0;
    }
  }

  /** Returns the steady-state throughput, the same to the last bit for mirror images. */
  static double throughput(Line line) {
    return sum(new LineChain(line.canonical()).departureRates());
  }

  /** Cuts the warm-up short once ten jobs move less than {@code settled} of the probability. */
  Output output(double settled) {
    double[] rates = departureRates();
    double throughput = sum(rates);
    double[] mass = new double[states * NODES];
    if (line.b2() + line.b3() <= QUICK_TO_MIX) {
      Arrays.setAll(mass, i -> rates[i / NODES] / throughput);
    } else {
      warmUp(mass, settled);
    }
    depart(mass, Line.TIMED_JOBS, throughput / Line.TIMED_JOBS);
    double mean = 0;
    double square = 0;
    for (int i = 0; i < mass.length; i++) {
      mean += WEIGHTS[i % NODES] * mass[i];
      square += WEIGHTS[i % NODES] * POINTS[i % NODES] * mass[i];
    }
    return new Output(throughput * mean, throughput * Math.sqrt(square - mean * mean));
  }

  private void warmUp(double[] mass, double settled) {
    Arrays.fill(mass, 0, NODES, 1);
    double moved = 1;
    for (int job = 0; job < Line.WARM_UP_JOBS && moved >= settled; job += JOBS_PER_CHECK) {
      double[] before = mass.clone();
      depart(mass, JOBS_PER_CHECK, 0);
      moved = 0;
      for (int i = 0; i < mass.length; i += NODES) {
        moved += Math.abs(mass[i] - before[i]);
      }
    }
  }

  /** Carries each node's mass across departures, discounted at {@code scale} times its point. */
  private void depart(double[] mass, int jobs, double scale) {
    double[] stay = new double[mass.length];
    for (int i = 0; i < stay.length; i++) {
      int state = i / NODES;
      stay[i] = 1 / (scale * POINTS[i % NODES] + first[state] + second[state] + third[state]);
    }
    for (int job = 0; job < jobs; job++) {
      for (int y = 0; y < width; y++) {
        for (int state = y; state < states; state += width) {
          leave(state, mass, stay);
        }
      }
    }
  }

  /** A departure lowers y, so the mass that it moves waits there for the next sweep. */
  private void leave(int state, double[] mass, double[] stay) {
    double r1 = first[state];
    double r2 = second[state];
    double r3 = third[state];
    int from = state * NODES;
    int afterFirst = r1 > 0 ? from + width * NODES : from;
    int afterSecond = r2 > 0 ? from - (width - 1) * NODES : from;
    int afterThird = r3 > 0 ? from - NODES : from;
    for (int node = 0; node < NODES; node++) {
      double time = mass[from + node] * stay[from + node];
      mass[from + node] = 0;
      mass[afterFirst + node] += r1 * time;
      mass[afterSecond + node] += r2 * time;
      mass[afterThird + node] += r3 * time;
    }
  }

  /** Returns the steady-state rate of the departures that leave the line in each state. */
  private double[] departureRates() {
    double[] weights = stationaryWeights();
    double total = sum(weights);
    double[] rates = new double[states];
    for (int state = 1; state < states; state++) {
      rates[state - 1] = third[state] * weights[state] / total;
    }
    return rates;
  }

  /** State reduction, which never subtracts. The rate from i to j is at {@code at(i) + j}. */
  private double[] stationaryWeights() {
    double[] band = new double[at(states) + states];
    for (int i = 0; i < states; i++) {
      band[at(i) + i + width] = first[i];
      band[at(i) + i - width + 1] = second[i];
      band[at(i) + i - 1] = third[i];
    }
    for (int last = states - 1; last > 0; last--) {
      int low = Math.max(0, last - width);
      double out = 0;
      for (int j = low; j < last; j++) {
        out += band[at(last) + j];
      }
      for (int i = low; i < last; i++) {
        double share = band[at(i) + last] / out;
        band[at(i) + last] = share;
        for (int j = low; j < last && share > 0; j++) {
          band[at(i) + j] += share * band[at(last) + j];
        }
      }
    }
    double[] weights = new double[states];
    weights[0] = 1;
    for (int j = 1; j < states; j++) {
      for (int i = Math.max(0, j - width); i < j; i++) {
        weights[j] += weights[i] * band[at(i) + j];
      }
      if (weights[j] > HUGE) {
        Arrays.setAll(weights, i -> weights[i] / HUGE);
      }
    }
    return weights;
  }

  private int at(int row) {
    return (2 * row + 1) * width;
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** The Golub-Welsch weights, divided by the weight function exp(-u). */
  private static double[] weights() {
    double[] weights = new double[NODES];
    for (int node = 0; node < NODES; node++) {
      double entry = LAGUERRE.getEigenvector(node).getEntry(0);
      weights[node] = entry * entry * StrictMath.exp(POINTS[node]);
    }
    return weights;
  }
}
