package dev.winnow.internal.table;

/**
 * The replications that a stage asks for, and where they go: a procedure's targets in the {@link
 * StatisticsTable}, or the {@link FreshReplications} that follow.
 */
public interface Demand {
  /** Tells whether a system's replications may still be wanted. */
  boolean isAlive(int system);

  /** Returns the number of replications in the system's sample. */
  long count(int system);

  /** Returns how many more the stage needs of it. */
  long need(int system);

  /** Returns the number of its next replication. */
  long position(int system);

  /** Returns the sum of all needs. */
  long outstanding();

  /** Returns the systems of which the stage has asked for more. */
  IntList raised();

  /**
   * Adds replications, at most as many as the system needs.
   *
   * @param first the number of the one at {@code from}
   * @param outputs a column for each of the table's outputs, with goals oriented
   */
  void fold(int system, long first, double[][] outputs, int from, int length);

  /** Returns the systems that were eliminated as the stage began. */
  default IntList dropped() {
    return new IntList();
  }

  /** Returns the systems that were brought back as the stage began. */
  default IntList revived() {
    return new IntList();
  }

  /** Tells whether replications are taken as they arrive, whatever their numbers. */
  default boolean isArrivalOrder() {
    return false;
  }
}
