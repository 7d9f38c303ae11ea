package dev.winnow.internal.model.process;

/**
 * A clock that stands still while this JVM does: after Ctrl-Z, in a suspended job, on a sleeping
 * laptop. Whoever waits by it reads it at every {@link #TICK_NANOS}, so a far longer gap between
 * two readings is a pause. Thread-safe.
 */
public final class AwakeClock {
  public static final long TICK_NANOS = 50_000_000;

  private static final long LONGEST_GAP_NANOS = 5 * TICK_NANOS;

  private long lastReading = System.nanoTime();
  private long awake;

  /** Returns the time awake since it was made. */
  public synchronized long nanos() {
    long now = System.nanoTime();
    long gap = now - lastReading;
    lastReading = now;
    awake += gap > LONGEST_GAP_NANOS ? TICK_NANOS : gap;
    return awake;
  }
}
