package dev.winnow.internal.table;

import dev.winnow.internal.table.Moments.Sample;
import org.jspecify.annotations.Nullable;

/** What a {@link StatisticsTable} holds about one output, for every system. */
final class OutputColumn {
  final Moments current;

  @Nullable History history;

  /** The samples that restarts ended, pooled. */
  private @Nullable Moments earlier;

  private @Nullable RawOutputs raw;

  OutputColumn(int systems) {
    current = new Moments(systems);
  }

  void add(int system, double[] values, int from, int length) {
    current.add(system, values, from, length);
    addKept(system, values, from, length);
    if (history != null) {
      history.add(system, values, from, length);
    }
  }

  Sample earlier(int system) {
    return earlier == null ? Sample.EMPTY : earlier.get(system);
  }

  void setEarlier(int system, Sample sample) {
    if (earlier == null) {
      earlier = new Moments(current.count.length);
    }
    earlier.set(system, sample);
  }

  Sample pooled(int system) {
    return earlier == null ? current.get(system) : earlier.get(system).plus(current.get(system));
  }

  void restart(int system) {
    setEarlier(system, pooled(system));
    current.set(system, Sample.EMPTY);
    clearKept(system);
  }

  boolean isKeeping() {
    return raw != null;
  }

  void keep(boolean keep) {
    if (keep != isKeeping()) {
      raw = keep ? new RawOutputs(current.count.length) : null;
    }
  }

  /** Returns a new array of the raw outputs that were kept. */
  double[] kept(int system) {
    return raw == null ? RawOutputs.EMPTY : raw.get(system);
  }

  void addKept(int system, double[] values, int from, int length) {
    if (raw != null) {
      raw.add(system, values, from, length);
    }
  }

  void clearKept(int system) {
    if (raw != null) {
      raw.clear(system);
    }
  }
}
