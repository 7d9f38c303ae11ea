package dev.winnow.internal.table;

import dev.winnow.internal.model.Problem;
import dev.winnow.internal.table.Moments.Sample;
import java.util.ArrayList;
import java.util.List;

/**
 * One page of a {@link StatisticsTable} as bytes. The pages of systems come first, and those of the
 * {@link ReplicationLog} follow. An empty array stands for a page that has never been touched.
 *
 * <p>A row starts with a mask of the fields that are not zero, and has the first output's fields
 * among the system's own. Each further output follows with a mask of its own. A system takes from 2
 * bytes to about 50 for each output, beside any raw outputs. Format 1 has one output, and its
 * samples have neither a third moment nor extremes.
 */
public final class PageCodec {
  private static final int FORMAT = 2;
  private static final String NAME = "a page of statistics";
  private static final int USUAL_ROW_BYTES = 48;

  private static final int ELIMINATED = 1;
  private static final int CURRENT = 2;
  private static final int FIRST_VARIANCE = 4;
  private static final int EARLIER = 8;
  private static final int OFFSET = 16;
  private static final int OUTPUTS = 32;
  private static final int HISTORY = 64;
  private static final int OF_AN_OUTPUT = CURRENT | EARLIER | OUTPUTS | HISTORY;
  private static final int KNOWN = ELIMINATED | FIRST_VARIANCE | OFFSET | OF_AN_OUTPUT;

  /** Takes the survivors of a page. */
  @FunctionalInterface
  public interface Survivors {
    /** There is a sample for each output that was known when the page was written. */
    void accept(int system, List<Sample> pooled);
  }

  /** One output of one system. */
  private record Cell(Sample current, Sample earlier, double[] kept, History.Row history) {
    static Cell of(OutputColumn column, int system) {
      return new Cell(
          column.current.get(system),
          column.earlier(system),
          column.kept(system),
          column.history == null ? History.Row.EMPTY : column.history.row(system));
    }

    int mask() {
      return (current.count() > 0 ? CURRENT : 0)
          | (earlier.count() > 0 ? EARLIER : 0)
          | (kept.length > 0 ? OUTPUTS : 0)
          | (history.count() > 0 ? HISTORY : 0);
    }

    void copyTo(OutputColumn column, int system) {
      column.current.set(system, current);
      if (earlier.count() > 0) {
        column.setEarlier(system, earlier);
      }
      column.addKept(system, kept, 0, kept.length);
      if (column.history != null) {
        column.history.set(system, history);
      }
    }
  }

  private record Row(
      boolean eliminated, long target, double firstVariance, long offset, List<Cell> cells) {

    static Row read(Decoder in, int outputs) {
      long mask = in.mask(KNOWN, NAME);
      long target = in.count();
      Sample current = sample(in, mask & CURRENT);
      double firstVariance = (mask & FIRST_VARIANCE) != 0 ? in.real() : 0;
      Sample earlier = sample(in, mask & EARLIER);
      long offset = (mask & OFFSET) != 0 ? in.count() : 0;
      List<Cell> cells = new ArrayList<>(outputs);
      cells.add(new Cell(current, earlier, kept(in, mask), history(in, mask)));
      while (cells.size() < outputs) {
        long own = in.mask(OF_AN_OUTPUT, NAME);
        cells.add(
            new Cell(
                sample(in, own & CURRENT),
                sample(in, own & EARLIER),
                kept(in, own),
                history(in, own)));
      }
      return new Row((mask & ELIMINATED) != 0, target, firstVariance, offset, cells);
    }

    void copyTo(StatisticsTable table, int system) {
      table.eliminated[system] = eliminated;
      table.target[system] = target;
      table.firstVariance[system] = firstVariance;
      if (offset > 0) {
        table.offset = table.offset == null ? new long[table.systems()] : table.offset;
        table.offset[system] = offset;
      }
      for (int output = 0; output < cells.size(); output++) {
        cells.get(output).copyTo(table.columns[output], system);
      }
    }
  }

  private PageCodec() {}

  /** Returns the number of pages that so many systems fill. */
  public static int pages(int systems) {
    return (systems + StatisticsTable.PAGE_SIZE - 1) / StatisticsTable.PAGE_SIZE;
  }

  /** Returns the number of all of a table's pages, which grows with its log. */
  public static int pages(StatisticsTable table) {
    return pages(table.systems()) + table.log.pages();
  }

  public static byte[] encode(StatisticsTable table, int page) {
    if (page >= pages(table.systems())) {
      return table.log.page(page - pages(table.systems()));
    }
    int end = end(page, table.systems());
    int outputs = table.columns.length;
    Encoder out = new Encoder(USUAL_ROW_BYTES * outputs * (end - start(page)));
    out.count(FORMAT).count(outputs);
    for (int system = start(page); system < end; system++) {
      write(out, table, system);
    }
    return out.toBytes();
  }

  /** Reads the survivors of a page of systems without building a table. */
  public static void survivors(byte[] bytes, int page, int systems, Survivors survivors) {
    Decoder in = bytes.length == 0 ? null : open(bytes);
    int outputs = in == null ? 1 : outputs(in, Problem.MOST_OUTPUTS);
    for (int system = start(page); system < end(page, systems); system++) {
      Row row = in == null ? null : Row.read(in, outputs);
      if (row == null) {
        survivors.accept(system, List.of(Sample.EMPTY));
      } else if (!row.eliminated) {
        survivors.accept(system, row.cells.stream().map(c -> c.earlier.plus(c.current)).toList());
      }
    }
  }

  /** Takes the pages in their order. */
  static void decode(byte[] bytes, int page, StatisticsTable table) {
    if (page >= pages(table.systems())) {
      table.log.load(bytes);
    } else if (bytes.length > 0) {
      Decoder in = open(bytes);
      int outputs = outputs(in, table.columns.length);
      for (int system = start(page); system < end(page, table.systems()); system++) {
        Row.read(in, outputs).copyTo(table, system);
      }
    }
  }

  private static void write(Encoder out, StatisticsTable table, int system) {
    Cell first = Cell.of(table.columns[0], system);
    double firstVariance = table.firstVariance[system];
    long offset = table.offset == null ? 0 : table.offset[system];
    int mask =
        first.mask()
            | (table.eliminated[system] ? ELIMINATED : 0)
            | (Double.doubleToRawLongBits(firstVariance) != 0 ? FIRST_VARIANCE : 0)
            | (offset > 0 ? OFFSET : 0);
    write(out.count(mask).count(table.target[system]), first.current);
    if ((mask & FIRST_VARIANCE) != 0) {
      out.real(firstVariance);
    }
    write(out, first.earlier);
    if (offset > 0) {
      out.count(offset);
    }
    writeValues(out, first);
    for (int output = 1; output < table.columns.length; output++) {
      Cell cell = Cell.of(table.columns[output], system);
      write(out.count(cell.mask()), cell.current);
      write(out, cell.earlier);
      writeValues(out, cell);
    }
  }

  private static void write(Encoder out, Sample sample) {
    if (sample.count() > 0) {
      out.sample(sample);
    }
  }

  private static void writeValues(Encoder out, Cell cell) {
    if (cell.kept.length > 0) {
      out.reals(cell.kept);
    }
    if (cell.history.count() > 0) {
      out.count(cell.history.count()).reals(cell.history.entries());
    }
  }

  private static Sample sample(Decoder in, long present) {
    if (present == 0) {
      return Sample.EMPTY;
    }
    return in.version() == 1 ? new Sample(in.count(), in.real(), in.real()) : in.sample();
  }

  private static double[] kept(Decoder in, long mask) {
    return (mask & OUTPUTS) != 0 ? in.reals() : RawOutputs.EMPTY;
  }

  private static History.Row history(Decoder in, long mask) {
    return (mask & HISTORY) != 0 ? new History.Row(in.count(), in.reals()) : History.Row.EMPTY;
  }

  private static int outputs(Decoder in, int most) {
    return in.version() == 1 ? 1 : in.count(most);
  }

  private static Decoder open(byte[] bytes) {
    return new Decoder(bytes).format(FORMAT, NAME);
  }

  private static int start(int page) {
    return page * StatisticsTable.PAGE_SIZE;
  }

  private static int end(int page, int systems) {
    return Math.min(systems, start(page + 1));
  }
}
