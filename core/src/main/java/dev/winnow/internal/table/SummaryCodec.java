package dev.winnow.internal.table;

import dev.winnow.internal.model.Systems;
import dev.winnow.internal.stats.Batches;
import java.util.List;

/**
 * All of a {@link RunState} that is not in the table's pages, as bytes. Format 1 ends with the
 * procedure's memory.
 */
public final class SummaryCodec {
  private static final int FORMAT = 2;
  private static final int DEEPEST_MEMORY = 64;

  private SummaryCodec() {}

  public static byte[] encode(RunState state) {
    StatisticsTable table = state.table();
    Totals totals = state.totals();
    Encoder out = new Encoder(1024).count(FORMAT).count(table.systems()).flag(state.isCompleted());
    out.count(totals.received).count(totals.tasks).count(totals.reissued);
    out.count(totals.elapsedNanos).real(totals.simulationNanos).real(totals.workerNanos);
    out.text(table.stage).flag(table.arrivalOrder).flag(table.lastStage).flag(table.isKeeping());
    out.ints(table.arrivals.toArray()).map(table.constants, Encoder::real).texts(table.notes);
    write(out, state.memory());
    out.bytes(state.audit());
    out.texts(table.outputNames).flag(table.outputsKnown).count(table.decisiveOutputs);
    table.log.writeSummary(out.map(table.warnings, Encoder::text));
    for (OutputColumn column : table.columns) {
      out.count(column.history == null ? 0 : column.history.batches().singles());
    }
    state.fresh().write(out);
    return out.toBytes();
  }

  /** Returns a state whose pages have yet to be filled. */
  static RunState decode(byte[] bytes) {
    Decoder in = new Decoder(bytes).format(FORMAT, "the run's state");
    RunState state = new RunState(in.count(Systems.MOST));
    state.setCompleted(in.flag());
    Totals totals = state.totals();
    totals.received = in.count();
    totals.tasks = in.count();
    totals.reissued = in.count();
    totals.elapsedNanos = in.count();
    totals.simulationNanos = in.real();
    totals.workerNanos = in.real();
    StatisticsTable table = state.table();
    table.stage = in.text();
    table.arrivalOrder = in.flag();
    table.lastStage = in.flag();
    table.keepOutputs(in.flag());
    for (int system : in.ints()) {
      table.arrivals.add(system);
    }
    table.constants.putAll(in.map(Decoder::real));
    table.notes.addAll(in.texts());
    read(in, state.memory(), 0);
    if (in.version() > 1) {
      byte[] audit = in.bytes();
      state.keepAudit(() -> audit);
      List<String> names = in.texts();
      table.outputsKnown = in.flag();
      table.setOutputs(names, in.count(names.size()));
      table.warnings.putAll(in.map(Decoder::text));
      table.log.readSummary(in);
      for (int output = 0; output < table.columns.length; output++) {
        int singles = in.count(Integer.MAX_VALUE);
        if (singles > 0) {
          table.keepHistory(output, new Batches(singles));
        }
      }
      state.fresh().read(in, table.systems());
    } else {
      state.fresh().migrate(state.memory());
      totals.received += state.fresh().used();
    }
    return state;
  }

  private static void write(Encoder out, StoredState memory) {
    out.map(memory.numbers, Encoder::real)
        .map(memory.doubleArrays, Encoder::reals)
        .map(memory.intArrays, Encoder::ints)
        .map(memory.children, SummaryCodec::write);
  }

  private static StoredState read(Decoder in, StoredState memory, int depth) {
    if (depth > DEEPEST_MEMORY) {
      throw new IllegalArgumentException("the procedure's memory is nested too deeply");
    }
    memory.numbers.putAll(in.map(Decoder::real));
    memory.doubleArrays.putAll(in.map(Decoder::reals));
    memory.intArrays.putAll(in.map(Decoder::ints));
    memory.children.putAll(in.map(rest -> read(rest, new StoredState(), depth + 1)));
    return memory;
  }
}
