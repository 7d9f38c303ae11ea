package dev.winnow.internal.engine;

import dev.winnow.internal.audit.Answer;
import dev.winnow.internal.audit.Replication;
import dev.winnow.internal.model.OutputBlock;
import dev.winnow.internal.study.OutputLayout;
import dev.winnow.study.Output;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads single replications out of tasks and replies, and leaves those as they are. */
final class ReplyReader {
  /** The first replication of a task that gave no sound outputs. */
  record Fault(int row, String cause) {}

  private final List<Output> declared;

  ReplyReader(List<Output> declared) {
    this.declared = declared;
  }

  static Replication replication(Task task, int row) {
    int segment = 0;
    int left = row;
    while (left >= task.counts()[segment]) {
      left -= task.counts()[segment++];
    }
    return new Replication(task.systems()[segment], task.firsts()[segment] + left);
  }

  /** Finds a failure of the model's, or outputs that are not as the study declares them. */
  Optional<Fault> fault(Reply reply) {
    OutputBlock block = reply.outputs();
    OutputLayout.Arranged arranged = layout().arrange(block.slice(0, block.size()));
    String cause = arranged.failure() == null ? reply.failure() : arranged.failure();
    return Optional.ofNullable(cause).map(text -> new Fault(arranged.size(), text));
  }

  /** Returns a replication's answer; empty if the reply has no sound one. */
  Optional<Answer> answer(Reply reply, int row) {
    if (row >= reply.outputs().size()) {
      return Optional.empty();
    }
    OutputLayout layout = layout();
    OutputLayout.Arranged arranged = layout.arrange(reply.outputs().slice(row, row + 1));
    if (arranged.size() == 0) {
      return Optional.empty();
    }
    double[] values =
        IntStream.range(0, declared.size())
            .filter(i -> declared.get(i).isGoal() || declared.get(i).isLimited())
            .mapToDouble(i -> declared.get(i).orient(arranged.columns()[i][0]) + 0.0)
            .toArray();
    return Optional.of(new Answer(layout.names(), values));
  }

  /** A new one each time, or the first node to reply would fix the outputs' names for all. */
  private OutputLayout layout() {
    return new OutputLayout(declared, List.of());
  }
}
