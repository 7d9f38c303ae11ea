package dev.winnow.hazelcast.internal.coordinator;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.hook.RunContext;
import dev.winnow.hazelcast.internal.hook.Spending;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.support.Members;
import dev.winnow.hazelcast.internal.wire.Call;
import dev.winnow.hazelcast.internal.wire.TaskCodec;
import dev.winnow.internal.engine.NodePool;
import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.model.OutputBlock;
import dev.winnow.internal.model.ReplicationException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The members of a cluster as one run's nodes. Each task goes to the member that holds the fewest
 * for its threads, so members get work in proportion to their size and speed. The tasks of a member
 * that leaves the {@link Roster} count as lost at once, and its late replies are dropped.
 */
final class ClusterNodes implements NodePool {
  /** A member that answers pings and yet throws at every task for so long is not just leaving. */
  static final Duration LONGEST_THROWING = Duration.ofSeconds(20);

  /** One copy of a task. Two copies on one member are distinct. */
  private static final class Copy {
    final Task task;
    final Node node;
    final Member member;
    final long sent = System.nanoTime();

    Copy(Task task, Node node, Member member) {
      this.node = node;
      this.task = task;
      this.member = member;
    }
  }

  private record Answer(Copy copy, Reply reply, @Nullable Throwable thrown) {}

  private final HazelcastInstance hazelcast;
  private final RunKey run;
  private final Roster roster;
  private final Duration longestThrowing;
  private final Map<Member, Set<Copy>> held = new ConcurrentHashMap<>();
  private final BlockingQueue<Answer> answers = new LinkedBlockingQueue<>();
  private final Queue<Delivery> lost = new ArrayDeque<>();
  private Map<Member, Integer> threads = new HashMap<>();
  private Map<Node, Integer> nodes = Map.of();
  private boolean loading;
  private final Map<Node, Member> members = new HashMap<>();
  private final Map<Member, Long> throwingSince = new HashMap<>();

  ClusterNodes(HazelcastInstance hazelcast, RunKey run, Roster roster, Duration longestThrowing) {
    this.longestThrowing = longestThrowing;
    this.hazelcast = hazelcast;
    this.run = run;
    this.roster = roster;
    followRoster();
  }

  /** Any thread may call it. The exclusions are by a node's id. */
  List<RunContext.Worker> list(Map<String, String> exclusions) {
    List<RunContext.Worker> list = new ArrayList<>();
    roster
        .threads()
        .forEach(
            (member, offered) -> {
              int usable = exclusions.containsKey(node(member).id()) ? 0 : offered;
              list.add(new RunContext.Worker(member, usable, load(member), oldestTask(member)));
            });
    return list;
  }

  /** Any thread may call it. The exclusions are by a node's id. */
  Map<Member, String> unfit(Map<String, String> exclusions) {
    Map<Member, String> unfit = roster.refusals();
    for (Member member : roster.threads().keySet()) {
      Optional.ofNullable(exclusions.get(node(member).id()))
          .ifPresent(why -> unfit.put(member, "is excluded: it " + why));
    }
    return unfit;
  }

  @Override
  public Map<Node, Integer> threads() {
    return nodes;
  }

  @Override
  public boolean isLoading() {
    return loading
        || Spending.of(hazelcast, run.id()).filter(rent -> rent.starting() > 0).isPresent();
  }

  @Override
  public @Nullable Node submit(Task task, Predicate<Node> allowed) {
    Node node = leastLoaded(allowed);
    Member member = node == null ? null : members.get(node);
    if (member == null) {
      return null;
    }
    Copy copy = new Copy(task, Objects.requireNonNull(node), member);
    held.computeIfAbsent(member, first -> ConcurrentHashMap.newKeySet()).add(copy);
    new Call(Call.Kind.TASK, run, TaskCodec.encode(task))
        .send(
            hazelcast,
            member,
            bytes -> answers.add(new Answer(copy, TaskCodec.reply(bytes), null)),
            failure -> answers.add(new Answer(copy, Reply.lost(task.id()), failure)));
    return node;
  }

  @Override
  public @Nullable Delivery poll(long timeoutNanos) throws InterruptedException {
    followRoster();
    if (!lost.isEmpty()) {
      return lost.remove();
    }
    Answer answer =
        answers.poll(Math.min(timeoutNanos, Workers.LONGEST_WAIT_NANOS), TimeUnit.NANOSECONDS);
    Set<Copy> copies = answer == null ? null : held.get(answer.copy.member);
    if (answer == null || copies == null || !copies.remove(answer.copy)) {
      return null;
    }
    Reply reply = replyOrFailure(answer);
    if (reply.isLost()) {
      roster.doubt(answer.copy.member);
      followRoster();
    }
    return new Delivery(answer.copy.node, answer.copy.task, reply);
  }

  @Override
  public void close() {
    held.clear();
  }

  @SuppressWarnings("ReferenceEquality") // The roster keeps its map until something changes.
  private void followRoster() {
    loading =
        roster.isLoading(); // Before the threads, so that no member is missed between the two.
    Map<Member, Integer> now = roster.threads();
    if (now == threads) {
      return;
    }
    threads = now;
    nodes = new LinkedHashMap<>();
    members.clear();
    now.forEach(
        (member, offered) -> {
          nodes.put(node(member), offered);
          members.put(node(member), member);
        });
    throwingSince.keySet().retainAll(now.keySet());
    held.forEach(
        (member, copies) -> {
          if (!now.containsKey(member)) {
            copies.forEach(
                copy -> lost.add(new Delivery(copy.node, copy.task, Reply.lost(copy.task.id()))));
          }
        });
    held.keySet().retainAll(now.keySet());
  }

  /** Idle threads come first; among full members, the one whose queue would be shortest. */
  private @Nullable Node leastLoaded(Predicate<Node> allowed) {
    Node best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Map.Entry<Node, Integer> entry : nodes.entrySet()) {
      Member member = Objects.requireNonNull(members.get(entry.getKey()));
      double share = (load(member) + 1.0) / entry.getValue();
      if (share < least && allowed.test(entry.getKey())) {
        least = share;
        best = entry.getKey();
      }
    }
    return best;
  }

  /** Without this, a task that no member can even begin would be sent again for ever. */
  private Reply replyOrFailure(Answer answer) {
    Throwable thrown = answer.thrown;
    if (thrown == null) {
      throwingSince.remove(answer.copy.member);
      return answer.reply;
    }
    long now = System.nanoTime();
    long since = throwingSince.computeIfAbsent(answer.copy.member, first -> now);
    return now - since < longestThrowing.toNanos()
        ? answer.reply
        : new Reply(
            answer.reply.taskId(),
            OutputBlock.EMPTY,
            0,
            "its tasks kept failing outside the model: " + ReplicationException.describe(thrown));
  }

  private static Node node(Member member) {
    return new Node(member.getUuid().toString(), "node " + Members.address(member));
  }

  private Duration oldestTask(Member member) {
    long now = System.nanoTime();
    return Duration.ofNanos(
        held.getOrDefault(member, Set.of()).stream()
            .mapToLong(copy -> now - copy.sent)
            .reduce(0, Math::max));
  }

  private int load(Member member) {
    return held.getOrDefault(member, Set.of()).size();
  }
}
