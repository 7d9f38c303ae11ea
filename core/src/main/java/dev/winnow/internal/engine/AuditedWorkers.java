package dev.winnow.internal.engine;

import dev.winnow.internal.audit.Audit;
import dev.winnow.internal.audit.Standing;
import dev.winnow.internal.engine.NodePool.Delivery;
import dev.winnow.internal.engine.NodePool.Node;
import dev.winnow.internal.result.Addendum;
import dev.winnow.internal.result.Ending;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.Totals;
import dev.winnow.study.Result;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A pool of nodes as workers that a coordinator can believe. A node's replies are held until the
 * {@link Audit} trusts it, and count as lost if it is excluded. A failure is passed on only if it
 * follows the replication to other nodes.
 */
public final class AuditedWorkers implements Workers {
  /** Checks and retries have ids from here on, far above those of a coordinator's tasks. */
  public static final long FIRST_OWN_ID = 3L << 61;

  private static final long REVIEW_NANOS = Duration.ofSeconds(1).toNanos();
  private static final long LONGEST_LOADING_NANOS = Duration.ofMinutes(1).toNanos();
  private static final long LAST_ANSWERS_NANOS = Duration.ofSeconds(2).toNanos();
  private static final long LAST_DISPUTE_NANOS = Duration.ofMinutes(1).toNanos();

  /**
   * The run has used outputs of a node that was then outvoted. Statistics cannot be unmixed, so it
   * must begin again, from {@link #emptyState}. This never happens with one node.
   */
  public static final class TaintedRunException extends RuntimeException {}

  private final NodePool pool;
  private final RunState state;
  private final Audit audit;
  private final Rechecks rechecks;
  private final FailedTasks failedTasks;
  private final Queue<Task> unplaced = new ArrayDeque<>();
  private final List<FailedTasks.Outcome> held = new ArrayList<>();
  private final Queue<Reply> ready = new ArrayDeque<>();
  private final Set<Node> barred = new HashSet<>();
  private Map<Node, Integer> threads = Map.of();
  private volatile Map<String, String> exclusions = Map.of();
  private int count;
  private long nextId = FIRST_OWN_ID;
  private long reviewedNanos;

  /** Since when working nodes have been waiting for others to load. */
  private long loadedNanos;

  private boolean finishing;

  /**
   * Continues the audit that the state holds, and keeps it there.
   *
   * @param resumed whether the state is from an earlier submission, whose nodes are history
   */
  public AuditedWorkers(NodePool pool, ResolvedStudy study, RunState state, boolean resumed) {
    this.pool = pool;
    this.state = state;
    audit = new Audit(state.audit(), resumed);
    state.keepAudit(audit::encode);
    ReplyReader reader = new ReplyReader(study.outputs());
    rechecks = new Rechecks(pool, audit, reader, state, () -> nextId++);
    failedTasks = new FailedTasks(pool, reader, () -> nextId++);
    review();
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public void submit(Task task) {
    if (!place(task)) {
      unplaced.add(task);
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The pool keeps its map until something changes.
  public @Nullable Reply poll(long timeoutNanos) throws InterruptedException {
    if (ready.isEmpty()) {
      Delivery delivery = pool.poll(timeoutNanos);
      boolean news = delivery != null && accept(delivery);
      if (news || pool.threads() != threads || pool.nanoTime() - reviewedNanos > REVIEW_NANOS) {
        review();
        if (audit.isTainted()) {
          throw new TaintedRunException();
        }
      }
    }
    return ready.poll();
  }

  /** Returns why each excluded node is so, by its id, as what follows "it". Any thread may ask. */
  public Map<String, String> exclusions() {
    return exclusions;
  }

  /**
   * Gives the checks that are still out a moment, unless the run must stop, and returns the
   * warnings for its result.
   *
   * @param tick is called while it waits
   */
  public Addendum finish(Ending ending, Runnable tick) {
    finishing = true;
    boolean unhurried =
        ending.status() == Result.Status.COMPLETED
            || ending.stoppedBy() == Result.StopReason.REPLICATIONS;
    long start = nanoTime();
    try {
      while (unhurried && nanoTime() - start < patienceNanos()) {
        ready.clear();
        poll(LONGEST_WAIT_NANOS);
        tick.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    audit.adjourn();
    return new Addendum(null, List.of(), audit.warnings(), null);
  }

  /** Returns a state without outputs that keeps the audit, and the time and effort so far. */
  public RunState emptyState() {
    audit.restart();
    RunState empty = new RunState(state.table().systems());
    empty.keepAudit(audit::encode);
    Totals before = state.totals();
    Totals after = empty.totals();
    after.received = before.received;
    after.tasks = before.tasks;
    after.reissued = before.reissued;
    after.elapsedNanos = before.elapsedNanos;
    after.workerNanos = before.workerNanos;
    return empty;
  }

  @Override
  public long nanoTime() {
    return pool.nanoTime();
  }

  @Override
  public void close() {
    pool.close();
  }

  private long patienceNanos() {
    if (audit.isDisputed()) {
      return LAST_DISPUTE_NANOS;
    }
    return audit.isComparing() && rechecks.expectsAnswers() ? LAST_ANSWERS_NANOS : 0;
  }

  private boolean place(Task task) {
    Node node = pool.submit(task, this::mayWork);
    if (node != null && audit.known() == 0 && audit.isComparing()) {
      rechecks.begin(node, task);
      review();
    }
    return node != null;
  }

  /** The pool may know of a node a moment before the audit does. */
  private boolean mayWork(Node node) {
    return threads.containsKey(node) && !barred.contains(node);
  }

  /** Tells whether a review is due. */
  private boolean accept(Delivery delivery) {
    boolean news = rechecks.accept(delivery);
    boolean retry = failedTasks.isRetry(delivery.task());
    if (finishing || (delivery.task().id() >= FIRST_OWN_ID && !retry)) {
      state.totals().received += delivery.reply().outputs().size();
      return news;
    }
    Optional<FailedTasks.Outcome> outcome = failedTasks.accept(delivery);
    if (outcome.isPresent() && !news && !retry && standing(delivery.node()) == Standing.TRUSTED) {
      release(outcome.get());
      return false;
    }
    outcome.ifPresent(held::add);
    return true;
  }

  private void review() {
    reviewedNanos = pool.nanoTime();
    loadedNanos = pool.isLoading() && count > 0 ? loadedNanos : reviewedNanos;
    boolean complete = !pool.isLoading() || reviewedNanos - loadedNanos > LONGEST_LOADING_NANOS;
    threads = pool.threads();
    threads.keySet().forEach(node -> audit.meet(node.id(), node.name()));
    Set<Node> overdue = rechecks.overdue();
    List<Node> present =
        threads.keySet().stream()
            .filter(node -> threads.getOrDefault(node, 0) > 0 && !overdue.contains(node))
            .toList();
    Set<String> ids = present.stream().map(Node::id).collect(Collectors.toSet());
    audit.review(ids, complete);
    if (!finishing) {
      held.addAll(failedTasks.retry(node -> ids.contains(node.id()) && isUsable(node), complete));
      if (settleHeld(overdue)) {
        audit.review(ids, complete);
      }
    }
    rechecks.demandProofs(present);
    assignWork(overdue);
  }

  /** Tells whether a node was blamed for a failure. */
  private boolean settleHeld(Set<Node> overdue) {
    boolean blamed = false;
    for (Iterator<FailedTasks.Outcome> all = held.iterator(); all.hasNext(); ) {
      FailedTasks.Outcome outcome = all.next();
      Node node = outcome.delivery().node();
      Reply reply = outcome.delivery().reply();
      boolean stuck = overdue.contains(node) || threads.getOrDefault(node, 0) == 0;
      if (standing(node) == Standing.TRUSTED && audit.exclusion(node.id()).isEmpty()) {
        blamed |= blame(outcome);
        release(outcome);
      } else if (reply.isLost() || stuck || !audit.exclusion(node.id()).isEmpty()) {
        state.totals().received += reply.outputs().size();
        ready.add(Reply.lost(reply.taskId()));
      } else {
        continue;
      }
      all.remove();
    }
    return blamed;
  }

  private boolean blame(FailedTasks.Outcome outcome) {
    Delivery delivery = outcome.delivery();
    int sound =
        outcome.failures().stream()
            .filter(failure -> failure.node().equals(delivery.node()))
            .mapToInt(failure -> failure.fault().row())
            .findFirst()
            .orElse(delivery.reply().outputs().size());
    List<FailedTasks.Failure> needless =
        outcome.failures().stream().filter(failure -> failure.fault().row() < sound).toList();
    for (FailedTasks.Failure failure : needless) {
      audit.blame(
          failure.node().id(),
          ReplyReader.replication(delivery.task(), failure.fault().row()),
          failure.fault().cause(),
          delivery.node().id());
    }
    return !needless.isEmpty();
  }

  private void release(FailedTasks.Outcome outcome) {
    Delivery delivery = outcome.delivery();
    if (delivery.reply().outputs().size() > 0) {
      audit.use(delivery.node().id(), delivery.reply().outputs().column(0));
      rechecks.sample(delivery);
    }
    ready.add(delivery.reply());
  }

  /** A node whose replies are held or fail at once looks idle, and would draw all the tasks. */
  private void assignWork(Set<Node> overdue) {
    barred.clear();
    barred.addAll(failedTasks.suspects());
    held.forEach(outcome -> barred.add(outcome.delivery().node()));
    Map<String, String> excluded = new LinkedHashMap<>();
    count = 0;
    for (Map.Entry<Node, Integer> entry : threads.entrySet()) {
      Node node = entry.getKey();
      Standing standing = standing(node);
      if (standing == Standing.EXCLUDED) {
        excluded.put(node.id(), audit.exclusion(node.id()));
      } else {
        count += entry.getValue();
      }
      if (standing != Standing.TRUSTED
          && (standing != Standing.UNPROVEN || overdue.contains(node))) {
        barred.add(node);
      }
    }
    exclusions = excluded;
    while (!finishing && !unplaced.isEmpty()) {
      Task task = unplaced.remove();
      if (!place(task)) {
        unplaced.add(task);
        return;
      }
    }
  }

  private boolean isUsable(Node node) {
    return standing(node) != Standing.EXCLUDED;
  }

  private Standing standing(Node node) {
    return audit.standing(node.id());
  }
}
