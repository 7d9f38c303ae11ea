package dev.winnow.hazelcast.internal.coordinator;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.hook.RunContext;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.wire.Call;
import dev.winnow.hazelcast.internal.wire.TaskCodec;
import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.engine.Workers;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The members of a cluster as one run's workers. Each task goes to the member that holds the fewest
 * for its threads, so members get work in proportion to their size and speed. The tasks of a member
 * that leaves the {@link Roster} count as lost at once, and its late replies are dropped.
 */
final class ClusterWorkers implements Workers {
  /** One copy of a task. Two copies on one member are distinct. */
  private static final class Copy {
    final long taskId;
    final Member member;
    final long sent = System.nanoTime();

    Copy(long taskId, Member member) {
      this.taskId = taskId;
      this.member = member;
    }
  }

  private record Answer(Copy copy, Reply reply) {}

  private final HazelcastInstance hazelcast;
  private final RunKey run;
  private final Roster roster;
  private final Map<Member, Set<Copy>> held = new ConcurrentHashMap<>();
  private final BlockingQueue<Answer> answers = new LinkedBlockingQueue<>();
  private final Queue<Reply> lost = new ArrayDeque<>();
  private Map<Member, Integer> threads = new HashMap<>();
  private int count;

  ClusterWorkers(HazelcastInstance hazelcast, RunKey run, Roster roster) {
    this.hazelcast = hazelcast;
    this.run = run;
    this.roster = roster;
    followRoster();
  }

  /** Any thread may call it. */
  List<RunContext.Worker> list() {
    return roster.threads().entrySet().stream()
        .map(
            entry ->
                new RunContext.Worker(
                    entry.getKey(),
                    entry.getValue(),
                    load(entry.getKey()),
                    oldestTask(entry.getKey())))
        .toList();
  }

  private Duration oldestTask(Member member) {
    long now = System.nanoTime();
    return Duration.ofNanos(
        held.getOrDefault(member, Set.of()).stream()
            .mapToLong(copy -> now - copy.sent)
            .reduce(0, Math::max));
  }

  /** Any thread may call it. */
  Map<Member, String> unfit() {
    return roster.refusals();
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public void submit(Task task) {
    Member member = leastLoaded();
    if (member == null) {
      lost.add(Reply.lost(task.id()));
      return;
    }
    Copy copy = new Copy(task.id(), member);
    held.computeIfAbsent(member, first -> ConcurrentHashMap.newKeySet()).add(copy);
    new Call(Call.Kind.TASK, run, TaskCodec.encode(task))
        .send(
            hazelcast,
            member,
            bytes -> answers.add(new Answer(copy, TaskCodec.reply(bytes))),
            failure -> answers.add(new Answer(copy, Reply.lost(copy.taskId))));
  }

  @Override
  public @Nullable Reply poll(long timeoutNanos) throws InterruptedException {
    followRoster();
    if (!lost.isEmpty()) {
      return lost.remove();
    }
    Answer answer = answers.poll(Math.min(timeoutNanos, LONGEST_WAIT_NANOS), TimeUnit.NANOSECONDS);
    Set<Copy> copies = answer == null ? null : held.get(answer.copy.member);
    if (answer == null || copies == null || !copies.remove(answer.copy)) {
      return null;
    }
    if (answer.reply.isLost()) {
      roster.doubt(answer.copy.member);
      followRoster();
    }
    return answer.reply;
  }

  @Override
  public void close() {
    held.clear();
  }

  @SuppressWarnings("ReferenceEquality") // The roster keeps its map until something changes.
  private void followRoster() {
    Map<Member, Integer> now = roster.threads();
    if (now == threads) {
      return;
    }
    threads = now;
    count = now.values().stream().mapToInt(Integer::intValue).sum();
    held.forEach(
        (member, copies) -> {
          if (!now.containsKey(member)) {
            copies.forEach(copy -> lost.add(Reply.lost(copy.taskId)));
          }
        });
    held.keySet().retainAll(now.keySet());
  }

  /** Idle threads come first; among full members, the one whose queue would be shortest. */
  private @Nullable Member leastLoaded() {
    Member best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Map.Entry<Member, Integer> entry : threads.entrySet()) {
      double share = (load(entry.getKey()) + 1.0) / entry.getValue();
      if (share < least) {
        least = share;
        best = entry.getKey();
      }
    }
    return best;
  }

  private int load(Member member) {
    return held.getOrDefault(member, Set.of()).size();
  }
}
