package dev.winnow.study;

/** The replication on which the model failed. */
public interface FailedReplication {
  /** Returns one with these parts. */
  static FailedReplication of(int system, String name, long replication, long seed) {
    return new ResultParts.Failed(system, name, replication, seed);
  }

  /** Returns the system's position, from 0. */
  int system();

  /** Returns the system's label. */
  String name();

  /** Returns the replication's number, from 0. */
  long replication();

  /** Returns the replication's own seed, which is what the model was given. */
  long seed();
}
