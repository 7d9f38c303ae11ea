package dev.winnow.internal.engine;

import dev.winnow.internal.model.OutputBlock;
import org.jspecify.annotations.Nullable;

/**
 * What became of a task.
 *
 * @param outputs of the task's first replications, in the user's sign; fewer than all if the worker
 *     ran out of time, failed or was lost, and the coordinator issues the rest again
 * @param nanos the time spent in the model
 * @param failure why the replication after the last output gave none, if the model is to blame
 */
public record Reply(long taskId, OutputBlock outputs, long nanos, @Nullable String failure) {
  /** The reply for a task whose worker has gone. */
  public static Reply lost(long taskId) {
    return new Reply(taskId, OutputBlock.EMPTY, 0, null);
  }

  public boolean isLost() {
    return outputs.size() == 0 && failure == null;
  }
}
