package dev.winnow.internal.virtual;

import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.engine.TaskRunner;
import dev.winnow.internal.model.BlockWriter;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.problem.BuiltinProblem;
import java.time.Duration;

/**
 * Computes tasks with no regard to the real clock: a built-in problem does not sleep, and a task
 * that the runner hands back for being slow is continued at once.
 */
final class WholeTasks implements AutoCloseable {
  private final TaskRunner runner;

  WholeTasks(Problem problem, Streams streams) {
    Problem awake =
        problem instanceof BuiltinProblem builtin ? builtin.withDelay(Duration.ZERO) : problem;
    runner = new TaskRunner(awake, streams);
  }

  /** Returns every output up to the first failure. The reply's time means nothing. */
  Reply run(Task task) {
    Reply reply = runner.run(task);
    while (reply.failure() == null && reply.outputs().size() < task.size()) {
      int done = reply.outputs().size();
      Reply more = runner.run(after(task, done));
      BlockWriter both = new BlockWriter(done + more.outputs().size());
      String failure = more.failure();
      try {
        both.addAll(reply.outputs());
        both.addAll(more.outputs());
      } catch (BlockWriter.Refusal e) {
        failure = e.getMessage();
      }
      reply = new Reply(task.id(), both.toBlock(), 0, failure);
    }
    return reply;
  }

  private static Task after(Task task, int done) {
    long[] firsts = task.firsts().clone();
    int[] counts = task.counts().clone();
    int left = done;
    for (int s = 0; left > 0; s++) {
      int skipped = Math.min(left, counts[s]);
      firsts[s] += skipped;
      counts[s] -= skipped;
      left -= skipped;
    }
    return new Task(task.id(), task.systems(), firsts, counts, task.size() - done);
  }

  @Override
  public void close() {
    runner.close();
  }
}
