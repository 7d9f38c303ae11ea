package dev.winnow.internal.model;

/** Runs replications for one worker thread. Not thread-safe. */
public interface Simulator extends AutoCloseable {
  /**
   * Appends {@code count} replications of a system, numbered from {@code first}.
   *
   * @throws ReplicationException at the first that fails; those before it have been appended
   */
  void run(int system, long first, int count, BlockWriter out) throws ReplicationException;

  @Override
  default void close() {}
}
