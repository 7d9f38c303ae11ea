package dev.winnow.internal.engine;

import dev.winnow.internal.audit.Answer;
import dev.winnow.internal.audit.Audit;
import dev.winnow.internal.audit.Replication;
import dev.winnow.internal.audit.Standing;
import dev.winnow.internal.engine.NodePool.Delivery;
import dev.winnow.internal.engine.NodePool.Node;
import dev.winnow.internal.table.RunState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/**
 * Runs replications again for an {@link Audit}: those that a node owes, and a sample of the run's.
 *
 * <p>The run's very first replication is the first known one, and every other node runs it beside
 * its first tasks, so nobody waits long. Samples stay within one replication in {@value #SHARE},
 * with the proofs counted in. Of a slow model, each node runs one extra replication and no more.
 */
final class Rechecks {
  private static final int SHARE = 64;
  private static final int LARGEST_SAMPLE = 16;

  /** With a very quick model, messages are the cost. */
  private static final int WIDEST_SPACING = 32;

  private static final int MOST_KNOWN = 4;
  private static final double QUICK_NANOS = 1e9;
  private static final double SLOW_NANOS = 30e9;
  private static final double LEAST_PATIENCE_NANOS = 30e9;
  private static final int PATIENCE_IN_REPLICATIONS = 10;

  private record Proof(Node node, long sentNanos) {}

  private record Sample(Node author, List<Answer> answers) {}

  private final NodePool pool;
  private final Audit audit;
  private final ReplyReader reader;
  private final RunState state;
  private final LongSupplier ids;
  private final long usedBefore;
  private final SplittableRandom random = new SplittableRandom(0);
  private final Map<Long, Proof> proofs = new HashMap<>();
  private final Map<Long, Sample> samples = new HashMap<>();
  private long extra;
  private int sampled;
  private int passedOver;
  private double timedNanos;
  private double timed;

  Rechecks(NodePool pool, Audit audit, ReplyReader reader, RunState state, LongSupplier ids) {
    this.pool = pool;
    this.audit = audit;
    this.reader = reader;
    this.state = state;
    this.ids = ids;
    this.usedBefore = state.used();
  }

  /** Makes the first replication of a task, which a node has just been given, a known one. */
  void begin(Node node, Task task) {
    audit.propose(ReplyReader.replication(task, 0));
    proofs.put(task.id(), new Proof(node, pool.nanoTime()));
  }

  /** Sends the nodes what they owe, unless they are still at work on an earlier request. */
  void demandProofs(Collection<Node> nodes) {
    Set<Node> busy = proofs.values().stream().map(Proof::node).collect(Collectors.toSet());
    for (Node node : nodes) {
      for (Replication owed :
          busy.contains(node) ? List.<Replication>of() : audit.owedBy(node.id())) {
        Task task = task(List.of(owed));
        if (pool.submit(task, node::equals) != null) {
          proofs.put(task.id(), new Proof(node, pool.nanoTime()));
          extra++;
        }
      }
    }
  }

  /** Returns the nodes whose proofs are so late that nobody should wait for them. */
  Set<Node> overdue() {
    long now = pool.nanoTime();
    double patience = LEAST_PATIENCE_NANOS + PATIENCE_IN_REPLICATIONS * nanosEach();
    return proofs.values().stream()
        .filter(proof -> timed > 0 && now - proof.sentNanos > patience)
        .map(Proof::node)
        .collect(Collectors.toSet());
  }

  /** Tells whether answers are out that should take only a moment. */
  boolean expectsAnswers() {
    return !(proofs.isEmpty() && samples.isEmpty()) && nanosEach() < QUICK_NANOS;
  }

  /** Sees every delivery, and tells whether the audit has news. */
  boolean accept(Delivery delivery) {
    Reply reply = delivery.reply();
    if (reply.outputs().size() > 0) {
      timed += reply.outputs().size();
      timedNanos += (double) reply.nanos();
    }
    Proof proof = proofs.get(reply.taskId());
    if (proof != null && proof.node.equals(delivery.node())) {
      proofs.remove(reply.taskId());
      record(delivery, 0);
      return true;
    }
    Sample sample = samples.remove(reply.taskId());
    return sample != null && compare(sample, delivery);
  }

  /**
   * Has some of a trusted reply run again if the share allows: by another node, if there is one.
   */
  void sample(Delivery delivery) {
    long credit = extra == 0 ? 1 : nanosEach() < SLOW_NANOS ? credit() : 0;
    int size = delivery.reply().outputs().size();
    if (++passedOver < Math.min(sampled, WIDEST_SPACING) || credit < 1 || !audit.isComparing()) {
      return;
    }
    int count = (int) Math.min(Math.min(credit, LARGEST_SAMPLE), size);
    List<Replication> chosen = new ArrayList<>();
    List<Answer> answers = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int row = i * (size / count) + random.nextInt(size / count);
      reader
          .answer(delivery.reply(), row)
          .ifPresent(
              answer -> {
                chosen.add(ReplyReader.replication(delivery.task(), row));
                answers.add(answer);
              });
    }
    Node author = delivery.node();
    Task task = task(chosen);
    if (!chosen.isEmpty()
        && (pool.submit(task, node -> !node.equals(author) && isTrusted(node)) != null
            || pool.submit(task, author::equals) != null)) {
      samples.put(task.id(), new Sample(author, answers));
      extra += chosen.size();
      sampled++;
      passedOver = 0;
    }
  }

  private boolean compare(Sample sample, Delivery delivery) {
    Reply reply = delivery.reply();
    int rows = reply.outputs().size() + (reply.failure() == null ? 0 : 1);
    if (rows == 0 || !isTrusted(delivery.node()) || isDisputed(sample.author)) {
      return false;
    }
    int row = 0;
    while (row < rows && agrees(reply, row, sample)) {
      row++;
    }
    if (row == rows) {
      audit.recordAgreement();
      boolean affordable = nanosEach() < QUICK_NANOS && credit() >= pool.threads().size() - 2;
      if (audit.known() >= MOST_KNOWN || !affordable) {
        return false;
      }
      row = 0;
    }
    Replication replication = ReplyReader.replication(delivery.task(), row);
    audit.record(sample.author.id(), replication, sample.answers.get(row));
    record(delivery, row);
    return true;
  }

  private boolean agrees(Reply reply, int row, Sample sample) {
    return reader.answer(reply, row).filter(sample.answers.get(row)::agreesWith).isPresent();
  }

  private void record(Delivery delivery, int row) {
    String node = delivery.node().id();
    Replication replication = ReplyReader.replication(delivery.task(), row);
    reader
        .answer(delivery.reply(), row)
        .ifPresentOrElse(
            answer -> audit.record(node, replication, answer),
            () ->
                reader
                    .fault(delivery.reply())
                    .ifPresent(fault -> audit.recordFailure(node, replication, fault.cause())));
  }

  private boolean isTrusted(Node node) {
    return audit.standing(node.id()) == Standing.TRUSTED;
  }

  private boolean isDisputed(Node node) {
    return audit.standing(node.id()) == Standing.DISPUTED;
  }

  private long credit() {
    return (state.used() - usedBefore) / SHARE - extra;
  }

  private double nanosEach() {
    return timed == 0 ? 0 : timedNanos / timed;
  }

  private Task task(List<Replication> replications) {
    int[] counts = new int[replications.size()];
    Arrays.fill(counts, 1);
    return new Task(
        ids.getAsLong(),
        replications.stream().mapToInt(Replication::system).toArray(),
        replications.stream().mapToLong(Replication::number).toArray(),
        counts,
        counts.length);
  }
}
