package dev.winnow.internal.virtual;

import dev.winnow.internal.engine.NodePool;
import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.engine.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Nodes that join and leave in virtual time, each with its own way of running a task. */
public final class VirtualNodes implements NodePool {
  /**
   * One node's life, in nanoseconds. It loads the study from when it joins until it is ready.
   *
   * @param model gives a reply whose time is the time that the task takes
   */
  public record Life(
      String name, int threads, long joins, long ready, long leaves, Function<Task, Reply> model) {}

  private record Host(Life life, Node node, PriorityQueue<Long> freeAt) {}

  private record Due(long time, long order, Delivery delivery) {}

  private final List<Host> hosts = new ArrayList<>();
  private final PriorityQueue<Due> due =
      new PriorityQueue<>(Comparator.comparingLong(Due::time).thenComparingLong(Due::order));
  private Map<Node, Integer> threads = Map.of();
  private long now;
  private long sent;

  /** The lives come oldest first. */
  public VirtualNodes(List<Life> lives) {
    for (Life life : lives) {
      Host host = new Host(life, new Node(life.name, life.name), new PriorityQueue<>());
      for (int thread = 0; thread < life.threads; thread++) {
        host.freeAt.add(0L);
      }
      hosts.add(host);
    }
    callTheRoll();
  }

  @Override
  public Map<Node, Integer> threads() {
    return threads;
  }

  @Override
  public boolean isLoading() {
    return hosts.stream().anyMatch(host -> host.life.joins <= now && now < host.life.ready);
  }

  @Override
  public @Nullable Node submit(Task task, Predicate<Node> allowed) {
    Host host =
        hosts.stream()
            .filter(one -> threads.getOrDefault(one.node, 0) > 0 && allowed.test(one.node))
            .min(Comparator.comparing(one -> one.freeAt.element()))
            .orElse(null);
    if (host == null) {
      return null;
    }
    Reply reply = host.life.model.apply(task);
    long end = Math.max(now, host.freeAt.remove()) + Math.max(1, reply.nanos());
    host.freeAt.add(end);
    Delivery delivery =
        new Delivery(host.node, task, end < host.life.leaves ? reply : Reply.lost(task.id()));
    due.add(new Due(Math.min(end, host.life.leaves), sent++, delivery));
    return host.node;
  }

  @Override
  public @Nullable Delivery poll(long timeoutNanos) {
    long wait = due.isEmpty() ? Workers.LONGEST_WAIT_NANOS : due.element().time - now;
    now += Math.min(wait, Math.max(1, timeoutNanos));
    callTheRoll();
    return !due.isEmpty() && due.element().time <= now ? due.remove().delivery : null;
  }

  @Override
  public long nanoTime() {
    return now;
  }

  /** Forgets the tasks that are out, and can then serve another coordinator. */
  @Override
  public void close() {
    due.clear();
  }

  private void callTheRoll() {
    Map<Node, Integer> present = new LinkedHashMap<>();
    for (Host host : hosts) {
      if (host.life.joins <= now && now < host.life.leaves) {
        present.put(host.node, now < host.life.ready ? 0 : host.life.threads);
      }
    }
    threads = present.equals(threads) ? threads : present;
  }
}
