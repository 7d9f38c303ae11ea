package dev.winnow.hazelcast.internal.wire;

import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.model.OutputBlock;
import dev.winnow.internal.table.Decoder;
import dev.winnow.internal.table.Encoder;
import java.util.Arrays;
import java.util.List;

/** Tasks and replies as the payloads of calls. */
public final class TaskCodec {
  private static final int HEADER_BYTES = 48;

  /** Far above any task that a coordinator packs. */
  private static final int MOST_OUTPUTS = 1 << 22;

  private TaskCodec() {}

  public static byte[] encode(Task task) {
    Encoder out = new Encoder(HEADER_BYTES + 2 * Long.BYTES * task.segments()).count(task.id());
    return out.ints(task.systems())
        .longs(task.firsts())
        .ints(task.counts())
        .count(task.plannedNanos())
        .toBytes();
  }

  public static Task task(byte[] bytes) {
    Decoder in = new Decoder(bytes);
    long id = in.count();
    int[] systems = in.ints();
    long[] firsts = in.longs();
    int[] counts = in.ints();
    long size = Arrays.stream(counts).mapToLong(Integer::toUnsignedLong).sum();
    if (size > MOST_OUTPUTS || firsts.length != systems.length || counts.length != systems.length) {
      throw new IllegalArgumentException("the task is malformed");
    }
    return new Task(id, systems, firsts, counts, (int) size, in.count());
  }

  public static byte[] encode(Reply reply) {
    String failure = reply.failure();
    OutputBlock block = reply.outputs();
    Encoder out = new Encoder(HEADER_BYTES + Double.BYTES * block.size() * block.width());
    out.count(reply.taskId()).texts(block.names());
    for (int output = 0; output < block.width(); output++) {
      out.reals(block.column(output));
    }
    out.count(reply.nanos()).flag(failure != null);
    return (failure == null ? out : out.text(failure)).toBytes();
  }

  public static Reply reply(byte[] bytes) {
    Decoder in = new Decoder(bytes);
    long id = in.count();
    List<String> names = in.texts();
    double[][] columns = new double[Math.max(1, names.size())][];
    Arrays.setAll(columns, output -> in.reals());
    return new Reply(id, new OutputBlock(names, columns), in.count(), in.flag() ? in.text() : null);
  }
}
