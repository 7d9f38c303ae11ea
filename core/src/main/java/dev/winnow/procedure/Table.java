package dev.winnow.procedure;

import java.util.Objects;

/**
 * The evidence that a procedure sees, and its means of acting. Systems are numbered from 0. Outputs
 * enter in replication order, with the sign that makes larger better. Counts, means, variances and
 * targets are those of a system's current sample, which {@link #restart} begins anew.
 *
 * <p>Outputs are numbered as in {@link Setting#outputs}, and the methods that take no output are
 * about the first. Only goals have their sign turned; other outputs keep the user's.
 */
public interface Table {
  /** Returns the number of systems, eliminated or not. */
  int systems();

  /** Returns the number of systems not eliminated. */
  int survivorCount();

  /** Returns a new array of the survivors, ascending. */
  int[] survivors();

  /** Tells whether a system is a survivor. */
  boolean isAlive(int system);

  /** Returns the number of outputs in the sample. */
  long count(int system);

  /** Returns the sample mean, or 0 for an empty sample. */
  double mean(int system);

  /** Returns the sample variance, or 0 with fewer than two outputs. */
  double variance(int system);

  /** Returns the sample mean of an output, or 0 for an empty sample. */
  default double mean(int system, int output) {
    Objects.checkIndex(output, 1);
    return mean(system);
  }

  /** Returns the sample variance of an output, or 0 with fewer than two values. */
  default double variance(int system, int output) {
    Objects.checkIndex(output, 1);
    return variance(system);
  }

  /**
   * Returns the sample's third central moment over its second to the power 1.5, both with divisor
   * n: 0 if it does not vary, NaN if unknown, as for a sample begun by an older release.
   */
  default double skewness(int system, int output) {
    return Double.NaN;
  }

  /** Returns the sample's least value, or NaN if it is empty or that is unknown. */
  default double least(int system, int output) {
    return Double.NaN;
  }

  /** Returns the sample's greatest value, or NaN if it is empty or that is unknown. */
  default double greatest(int system, int output) {
    return Double.NaN;
  }

  /** Returns the variance last given to {@link #setFirstVariance}, or 0. */
  double firstVariance(int system);

  /** Records a first-stage variance, which later outputs and restarts leave alone. */
  void setFirstVariance(int system, double variance);

  /** Starts or stops keeping the raw outputs that arrive from now on. Stopping frees them. */
  void keepOutputs(boolean keep);

  /** Returns a new array of the sample's outputs that were kept, in order. */
  double[] outputs(int system);

  /** Returns the same for any output that has a goal or a limit. */
  default double[] outputs(int system, int output) {
    Objects.checkIndex(output, 1);
    return outputs(system);
  }

  /** Returns the number of replications used so far, over all systems and samples. */
  long used();

  /**
   * Returns the number of replications that the whole run may use, those {@link #used} included, or
   * {@code Long.MAX_VALUE} if nothing bounds it. Under a limit on time or money it is a forecast
   * that may change between looks, and only the procedure's minimum until there is a rate to go by.
   */
  long budget();

  /** Returns the count that a system must reach before the next look. */
  long target(int system);

  /** Returns the number of replications that survivors still need to reach their targets. */
  long outstanding();

  /** Raises a survivor's target to this count. A lower count changes nothing. */
  void require(int system, long count);

  /** Raises every survivor's target to this count. */
  default void requireAll(long count) {
    for (int system : survivors()) {
      require(system, count);
    }
  }

  /** Says that the replications asked for in this look are the last, so that none run ahead. */
  void lastStage();

  /** Removes a system from contention, and frees its raw outputs. */
  void eliminate(int system);

  /**
   * Brings an eliminated system back with its sample, and with its count as its target. It goes on
   * at its next replication. Not possible in arrival order.
   */
  default void revive(int system) {
    throw new UnsupportedOperationException("this table cannot bring a system back");
  }

  /** Eliminates every system but one. */
  default void select(int winner) {
    for (int system : survivors()) {
      if (system != winner) {
        eliminate(system);
      }
    }
  }

  /**
   * Empties a system's sample, so that what follows is independent of all that has been seen. The
   * result's means still pool all samples. The system must have reached its target.
   */
  void restart(int system);

  /**
   * Switches between replication order and arrival order. In arrival order outputs enter as they
   * finish, and a look comes whenever workers need more to do, with targets still unmet. The answer
   * then depends on timing, and the result says so.
   */
  void takeArrivalOrder(boolean arrivalOrder);

  /** In arrival order, returns the systems that reached their target since the last look. */
  int[] arrivals();

  /** Names the stage for progress reports. */
  void stage(String name);

  /** Puts a critical constant into the result. */
  void constant(String name, double value);

  /** Puts a sentence into the result, once: a choice that was made. */
  void note(String sentence);

  /** Puts a warning into the result. A later one with the same code takes its place. */
  default void warn(String code, String text) {
    note(text);
  }
}
