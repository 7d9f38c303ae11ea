package dev.winnow.testing;

import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.engine.TaskRunner;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.model.OutputBlock;
import dev.winnow.internal.study.ResolvedStudy;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Workers that run on the caller's thread and on a made-up clock, so that a test repeats exactly.
 * Unruly ones finish in random order, and lose or cut short some of their tasks.
 */
public final class InlineWorkers implements Workers {
  private final TaskRunner runner;
  private final int count;
  private final long nanosEach;
  private final SplittableRandom disorder;
  private final List<Task> queue = new ArrayList<>();
  private long clock;

  private InlineWorkers(ResolvedStudy study, int count, long nanosEach, SplittableRandom disorder) {
    this.runner = new TaskRunner(study.problem(), study.streams());
    this.count = count;
    this.nanosEach = nanosEach;
    this.disorder = disorder;
  }

  public static InlineWorkers orderly(ResolvedStudy study) {
    return new InlineWorkers(study, 1, 5_000, null);
  }

  public static InlineWorkers unruly(ResolvedStudy study, int count, long nanosEach, long seed) {
    return new InlineWorkers(study, count, nanosEach, new SplittableRandom(seed));
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public void submit(Task task) {
    queue.add(task);
  }

  @Override
  public Reply poll(long timeoutNanos) {
    if (timeoutNanos == 0) {
      return null;
    }
    if (queue.isEmpty()) {
      throw new AssertionError("the coordinator is waiting although no task is out");
    }
    Task task = queue.remove(disorder == null ? 0 : disorder.nextInt(queue.size()));
    Reply reply = runner.run(task);
    OutputBlock outputs = reply.outputs();
    String failure = reply.failure();
    if (disorder != null && disorder.nextInt(10) == 0 && outputs.size() > 0) {
      outputs = outputs.slice(0, disorder.nextInt(outputs.size()));
      failure = null;
    }
    clock += outputs.size() * nanosEach / count;
    return new Reply(task.id(), outputs, outputs.size() * nanosEach, failure);
  }

  @Override
  public long nanoTime() {
    return clock;
  }

  @Override
  public void close() {
    runner.close();
  }
}
