package dev.winnow.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A simulator that pays a delay for each call, and so takes many systems in one. */
public interface BatchSimulator extends Simulator {
  /** Replications of one system, numbered from {@code first}, and their place in the block. */
  record Span(int system, long first, int count, int offset) {
    public int end() {
      return offset + count;
    }

    /** Returns {@code length} of these replications, from position {@code from} on. */
    public Span part(int from, int length) {
      return new Span(system, first + from, length, offset + from);
    }
  }

  /**
   * How far a batch got.
   *
   * @param end the offset up to which outputs have been written
   * @param failure why the replication at that offset gave none; null if all did, or if the thread
   *     was interrupted
   */
  record Outcome(int end, @Nullable String failure) {}

  /** Runs one or more spans, whose offsets follow the writer's size without gaps. */
  Outcome run(List<Span> spans, BlockWriter out);

  @Override
  default void run(int system, long first, int count, BlockWriter out) throws ReplicationException {
    int offset = out.size();
    Outcome outcome = run(List.of(new Span(system, first, count, offset)), out);
    if (outcome.end() < offset + count) {
      String cause = outcome.failure() == null ? "it was interrupted" : outcome.failure();
      throw new ReplicationException(cause, null);
    }
  }
}
