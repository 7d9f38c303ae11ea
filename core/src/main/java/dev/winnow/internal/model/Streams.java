package dev.winnow.internal.model;

import dev.winnow.model.RandomStream;

/** The random streams of a run: its seed, and whether systems share their random numbers. */
public record Streams(long seed, boolean common) {
  /** From this replication on all systems share them in any run, for comparing in pairs. */
  public static final long FIRST_PAIRED = 1L << 49;

  public RandomStream of(int system, long replication) {
    return common || replication >= FIRST_PAIRED
        ? RandomStream.common(seed, replication)
        : RandomStream.of(seed, system, replication);
  }
}
