package dev.winnow.cli.internal.check;

import dev.winnow.internal.audit.Answer;
import dev.winnow.internal.audit.Replication;
import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.engine.ThreadWorkers;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.study.OutputLayout;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.WinnowException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Worker threads that keep every output, and throw at the first replication that fails. */
final class RecordingWorkers implements Workers {
  /** What a replication gave, in the order of {@link #names} and in the model's own sign. */
  record Recorded(Replication replication, double[] outputs) {}

  private final ResolvedStudy study;
  private final Streams streams;
  private final Workers threads;
  private final OutputLayout layout;
  private final Map<Long, Task> open = new HashMap<>();
  private final List<Recorded> recorded = new ArrayList<>();

  RecordingWorkers(ResolvedStudy study, Streams streams, int count) {
    this.study = study;
    this.streams = streams;
    threads = new ThreadWorkers(study.problem(), streams, count);
    layout = new OutputLayout(study.outputs(), List.of());
  }

  List<String> names() {
    return layout.names();
  }

  /** Returns all that has come back, in the order in which it did. */
  List<Recorded> recorded() {
    return recorded;
  }

  /** Returns the outputs that must repeat: those with a goal or a limit, which come first. */
  Answer answer(double[] outputs) {
    long decisive = study.outputs().stream().filter(o -> o.isGoal() || o.isLimited()).count();
    return new Answer(names(), Arrays.copyOf(outputs, (int) decisive));
  }

  /** Runs some replications, each as a task of its own, while no other task is open. */
  List<Recorded> run(List<Replication> replications) throws InterruptedException {
    int before = recorded.size();
    long id = 0;
    for (Replication one : replications) {
      submit(new Task(id++, new int[] {one.system()}, new long[] {one.number()}, new int[] {1}, 1));
    }
    while (!open.isEmpty()) {
      poll(LONGEST_WAIT_NANOS);
    }
    return List.copyOf(recorded.subList(before, recorded.size()));
  }

  @Override
  public int count() {
    return threads.count();
  }

  @Override
  public void submit(Task task) {
    open.put(task.id(), task);
    threads.submit(task);
  }

  @Override
  public @Nullable Reply poll(long timeoutNanos) throws InterruptedException {
    Reply reply = threads.poll(timeoutNanos);
    if (reply != null) {
      keep(Objects.requireNonNull(open.remove(reply.taskId())), reply);
    }
    return reply;
  }

  @Override
  public void close() {
    threads.close();
  }

  private void keep(Task task, Reply reply) {
    // Arranging changes a block, and whoever asked for this one has yet to read it.
    OutputLayout.Arranged block = layout.arrange(reply.outputs().slice(0, reply.outputs().size()));
    String failure = block.failure() == null ? reply.failure() : block.failure();
    int row = 0;
    for (int s = 0; s < task.segments(); s++) {
      for (int r = 0; r < task.counts()[s]; r++, row++) {
        Replication replication = new Replication(task.systems()[s], task.firsts()[s] + r);
        if (row < block.size()) {
          recorded.add(new Recorded(replication, outputs(block, row)));
        } else if (failure != null) {
          throw WinnowException.failed(describe(replication, failure));
        }
      }
    }
  }

  private double[] outputs(OutputLayout.Arranged block, int row) {
    double[] outputs = new double[block.columns().length];
    Arrays.setAll(outputs, output -> block.columns()[output][row]);
    for (int output = 0; output < study.outputs().size(); output++) {
      outputs[output] = study.outputs().get(output).orient(outputs[output]);
    }
    return outputs;
  }

  private String describe(Replication failed, String cause) {
    return "The check failed: the model failed on system %d (%s), with the seed %d: %s"
        .formatted(
            failed.system(),
            study.problem().systems().name(failed.system()),
            streams.of(failed.system(), failed.number()).seed(),
            cause);
  }
}
