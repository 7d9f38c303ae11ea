package dev.winnow.internal.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Workers in this process, as a pool of one node. */
final class LoneNode implements NodePool {
  private static final Node SELF = new Node("local", "this machine");

  private record Open(Task task, int copies) {}

  private final Workers workers;
  private final Map<Node, Integer> threads;
  private final Map<Long, Open> open = new HashMap<>();

  LoneNode(Workers workers) {
    this.workers = workers;
    this.threads = Map.of(SELF, workers.count());
  }

  @Override
  public Map<Node, Integer> threads() {
    return threads;
  }

  @Override
  public boolean isLoading() {
    return false;
  }

  @Override
  public @Nullable Node submit(Task task, Predicate<Node> allowed) {
    if (!allowed.test(SELF)) {
      return null;
    }
    open.merge(task.id(), new Open(task, 1), (old, copy) -> new Open(task, old.copies + 1));
    workers.submit(task);
    return SELF;
  }

  @Override
  public @Nullable Delivery poll(long timeoutNanos) throws InterruptedException {
    Reply reply = workers.poll(timeoutNanos);
    if (reply == null) {
      return null;
    }
    Open sent = Objects.requireNonNull(open.remove(reply.taskId()));
    if (sent.copies > 1) {
      open.put(reply.taskId(), new Open(sent.task, sent.copies - 1));
    }
    return new Delivery(SELF, sent.task, reply);
  }

  @Override
  public long nanoTime() {
    return workers.nanoTime();
  }

  @Override
  public void close() {
    workers.close();
  }
}
