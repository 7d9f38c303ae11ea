package dev.winnow.internal.engine;

import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Workers that lie on nodes, any of which may be faulty. Only the coordinator's thread calls it.
 */
public interface NodePool extends AutoCloseable {
  /**
   * One process with threads for the run.
   *
   * @param id no other node has it, not even a later one at the same address
   * @param name for messages, such as "node HOST:PORT"
   */
  record Node(String id, String name) {}

  /** A task, where it went, and what came back. */
  record Delivery(Node node, Task task, Reply reply) {}

  /**
   * Returns the nodes that answer, oldest first, with their threads, which may be 0. The same map
   * is returned until something changes.
   */
  Map<Node, Integer> threads();

  /** Tells whether a node is still starting or loading the study, and may soon have threads. */
  boolean isLoading();

  /**
   * Queues a task on the least busy of the allowed nodes. It then gets exactly one delivery.
   *
   * @return that node; null if no allowed one has threads
   */
  @Nullable Node submit(Task task, Predicate<Node> allowed);

  /** Waits as {@link Workers#poll} does. */
  @Nullable Delivery poll(long timeoutNanos) throws InterruptedException;

  default long nanoTime() {
    return System.nanoTime();
  }

  @Override
  void close();
}
