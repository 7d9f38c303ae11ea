package dev.winnow.internal.table;

import dev.winnow.internal.table.Moments.Sample;

/**
 * One page of a {@link StatisticsTable} as bytes. Each row starts with a mask of the fields that
 * are not zero, so a system takes from 2 bytes to about 30, beside any raw outputs. An empty array
 * stands for a page that has never been touched.
 */
public final class PageCodec {
  private static final int FORMAT = 1;
  private static final String NAME = "a page of statistics";
  private static final int USUAL_ROW_BYTES = 32;
  private static final Sample NO_SAMPLE = new Sample(0, 0, 0);
  private static final double[] NO_OUTPUTS = {};

  private static final int ELIMINATED = 1;
  private static final int CURRENT = 2;
  private static final int FIRST_VARIANCE = 4;
  private static final int EARLIER = 8;
  private static final int OFFSET = 16;
  private static final int OUTPUTS = 32;
  private static final int KNOWN =
      ELIMINATED | CURRENT | FIRST_VARIANCE | EARLIER | OFFSET | OUTPUTS;

  /** Takes the survivors of a page. */
  @FunctionalInterface
  public interface Survivors {
    void accept(int system, Sample pooled);
  }

  private record Row(
      boolean eliminated,
      long target,
      Sample current,
      double firstVariance,
      Sample earlier,
      long offset,
      double[] outputs) {

    static Row of(StatisticsTable table, int system) {
      return new Row(
          table.eliminated[system],
          table.target[system],
          table.current.get(system),
          table.firstVariance[system],
          table.earlier == null ? NO_SAMPLE : table.earlier.get(system),
          table.offset == null ? 0 : table.offset[system],
          table.raw == null ? NO_OUTPUTS : table.raw.get(system));
    }

    static Row read(Decoder in) {
      long mask = in.mask(KNOWN, NAME);
      return new Row(
          (mask & ELIMINATED) != 0,
          in.count(),
          (mask & CURRENT) != 0 ? new Sample(in.count(), in.real(), in.real()) : NO_SAMPLE,
          (mask & FIRST_VARIANCE) != 0 ? in.real() : 0,
          (mask & EARLIER) != 0 ? new Sample(in.count(), in.real(), in.real()) : NO_SAMPLE,
          (mask & OFFSET) != 0 ? in.count() : 0,
          (mask & OUTPUTS) != 0 ? in.reals() : NO_OUTPUTS);
    }

    void write(Encoder out) {
      int mask =
          (eliminated ? ELIMINATED : 0)
              | (current.count() > 0 ? CURRENT : 0)
              | (Double.doubleToRawLongBits(firstVariance) != 0 ? FIRST_VARIANCE : 0)
              | (earlier.count() > 0 ? EARLIER : 0)
              | (offset > 0 ? OFFSET : 0)
              | (outputs.length > 0 ? OUTPUTS : 0);
      out.count(mask).count(target);
      if ((mask & CURRENT) != 0) {
        out.count(current.count()).real(current.mean()).real(current.squares());
      }
      if ((mask & FIRST_VARIANCE) != 0) {
        out.real(firstVariance);
      }
      if ((mask & EARLIER) != 0) {
        out.count(earlier.count()).real(earlier.mean()).real(earlier.squares());
      }
      if ((mask & OFFSET) != 0) {
        out.count(offset);
      }
      if ((mask & OUTPUTS) != 0) {
        out.reals(outputs);
      }
    }

    void copyTo(StatisticsTable table, int system) {
      table.eliminated[system] = eliminated;
      table.target[system] = target;
      table.current.set(system, current);
      table.firstVariance[system] = firstVariance;
      if (earlier.count() > 0) {
        table.earlier = table.earlier == null ? new Moments(table.systems()) : table.earlier;
        table.earlier.set(system, earlier);
      }
      if (offset > 0) {
        table.offset = table.offset == null ? new long[table.systems()] : table.offset;
        table.offset[system] = offset;
      }
      if (table.raw != null) {
        table.raw.add(system, outputs, 0, outputs.length);
      }
    }
  }

  private PageCodec() {}

  /** Returns the number of pages that so many systems fill. */
  public static int pages(int systems) {
    return (systems + StatisticsTable.PAGE_SIZE - 1) / StatisticsTable.PAGE_SIZE;
  }

  public static byte[] encode(StatisticsTable table, int page) {
    int end = end(page, table.systems());
    Encoder out = new Encoder(USUAL_ROW_BYTES * (end - start(page))).count(FORMAT);
    for (int system = start(page); system < end; system++) {
      Row.of(table, system).write(out);
    }
    return out.toBytes();
  }

  /** Reads a page's survivors without building a table. */
  public static void survivors(byte[] bytes, int page, int systems, Survivors survivors) {
    Decoder in = bytes.length == 0 ? null : open(bytes);
    for (int system = start(page); system < end(page, systems); system++) {
      Row row = in == null ? null : Row.read(in);
      if (row == null || !row.eliminated) {
        survivors.accept(system, row == null ? NO_SAMPLE : row.earlier.plus(row.current));
      }
    }
  }

  static void decode(byte[] bytes, int page, StatisticsTable table) {
    if (bytes.length > 0) {
      Decoder in = open(bytes);
      for (int system = start(page); system < end(page, table.systems()); system++) {
        Row.read(in).copyTo(table, system);
      }
    }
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
