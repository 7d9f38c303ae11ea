package dev.winnow.internal.engine;

import dev.winnow.internal.engine.NodePool.Delivery;
import dev.winnow.internal.engine.NodePool.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tries a task that failed on other nodes, to learn whether the failure follows the replication. It
 * is held to do so once it has failed on {@value #ENOUGH_NODES} nodes, or on all there are, and no
 * node is left that has never failed.
 */
final class FailedTasks {
  private static final int ENOUGH_NODES = 3;

  /** One node's failure at a task. */
  record Failure(Node node, Reply reply, ReplyReader.Fault fault) {}

  /** A task under its own id, the reply that is to count, and the failures that came before. */
  record Outcome(Delivery delivery, List<Failure> failures) {}

  private record Retry(Task task, List<Failure> failures) {
    boolean isNewTo(Node node) {
      return failures.stream().noneMatch(failure -> failure.node.equals(node));
    }
  }

  private final NodePool pool;
  private final ReplyReader reader;
  private final LongSupplier ids;
  private final Map<Long, Retry> out = new HashMap<>();
  private final List<Retry> waiting = new ArrayList<>();
  private final Set<Node> everFailed = new HashSet<>();

  FailedTasks(NodePool pool, ReplyReader reader, LongSupplier ids) {
    this.pool = pool;
    this.reader = reader;
    this.ids = ids;
  }

  boolean isRetry(Task task) {
    return out.containsKey(task.id());
  }

  /** Returns the nodes whose failures are being looked into. */
  Set<Node> suspects() {
    return Stream.concat(out.values().stream(), waiting.stream())
        .flatMap(retry -> retry.failures.stream())
        .map(Failure::node)
        .collect(Collectors.toSet());
  }

  /** Takes the delivery of a task or of a retry. Returns nothing if it is to be tried elsewhere. */
  Optional<Outcome> accept(Delivery delivery) {
    Retry retry = out.remove(delivery.task().id());
    Reply given = delivery.reply();
    if (retry == null
        && given.failure() == null
        && pool.threads().size() < 2
        && !pool.isLoading()) {
      return Optional.of(new Outcome(delivery, List.of()));
    }
    retry = retry == null ? new Retry(delivery.task(), new ArrayList<>()) : retry;
    Reply reply = new Reply(retry.task.id(), given.outputs(), given.nanos(), given.failure());
    Optional<ReplyReader.Fault> fault = reader.fault(reply);
    if (fault.isPresent()) {
      retry.failures.add(new Failure(delivery.node(), reply, fault.get()));
      everFailed.add(delivery.node());
    } else if (!reply.isLost() || retry.failures.isEmpty()) {
      return Optional.of(
          new Outcome(new Delivery(delivery.node(), retry.task, reply), retry.failures));
    }
    waiting.add(retry);
    return Optional.empty();
  }

  /**
   * Sends the waiting tasks on, and returns those whose failure stands.
   *
   * @param complete whether no more nodes are about to join
   */
  List<Outcome> retry(Predicate<Node> usable, boolean complete) {
    List<Outcome> failed = new ArrayList<>();
    waiting.removeIf(
        retry -> {
          boolean sent =
              send(retry, usable.and(node -> !everFailed.contains(node)))
                  || (retry.failures.size() < ENOUGH_NODES
                      && send(retry, usable.and(retry::isNewTo)));
          if (!sent && complete) {
            failed.add(furthest(retry, usable));
          }
          return sent || complete;
        });
    return failed;
  }

  private boolean send(Retry retry, Predicate<Node> allowed) {
    Task task = retry.task;
    long id = ids.getAsLong();
    Task copy =
        new Task(
            id, task.systems(), task.firsts(), task.counts(), task.size(), task.plannedNanos());
    boolean sent = pool.submit(copy, allowed) != null;
    if (sent) {
      out.put(id, retry);
    }
    return sent;
  }

  private Outcome furthest(Retry retry, Predicate<Node> usable) {
    Failure last =
        Collections.max(
            retry.failures,
            Comparator.comparing((Failure failure) -> usable.test(failure.node))
                .thenComparingInt(failure -> failure.fault.row()));
    Reply reply = last.reply;
    if (reply.failure() != null && pool.threads().size() > 1) {
      String nodes =
          retry.failures.stream()
              .filter(failure -> failure.fault.row() == last.fault.row())
              .limit(ENOUGH_NODES)
              .map(failure -> failure.node.name())
              .collect(Collectors.joining(" and "));
      reply =
          new Reply(
              reply.taskId(),
              reply.outputs(),
              reply.nanos(),
              "on " + nodes + ", " + reply.failure());
    }
    return new Outcome(new Delivery(last.node, retry.task, reply), retry.failures);
  }
}
