package dev.winnow.cloud.internal.run;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.hazelcast.internal.server.Server;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A rented node's own side of its lease: it ends at the lease's end, or without a coordinator. */
public final class LeaseWatchdog {
  private static final Pattern FORM = Pattern.compile("([a-z0-9-]{1,63})@([0-9]{1,12})");
  private static final long POLL_NANOS = Duration.ofMillis(50).toNanos();

  /** Without a data member nobody can take the run over, so there is little to wait for. */
  private static final long ALONE_MILLIS = 5000;

  /** Time for a first join, a failover or a long pause of the coordinator. */
  private static final long SILENCE_MILLIS = 60_000;

  private final String token;
  private final long end;
  private volatile @Nullable Server server;
  private long lastAccompanied;

  private LeaseWatchdog(String token, long end) {
    this.token = token;
    this.end = end;
  }

  /** Reads the value of {@code --lease}; empty if it is malformed. */
  public static Optional<LeaseWatchdog> parse(String value) {
    Matcher parts = FORM.matcher(value);
    return parts.matches()
        ? Optional.of(new LeaseWatchdog(parts.group(1), 1000 * Long.parseLong(parts.group(2))))
        : Optional.empty();
  }

  /** Returns the member attributes by which the coordinator knows the node. */
  public Map<String, String> attributes() {
    return Map.of(Fleet.TOKEN_TAG, token);
  }

  /** Starts the watch that ends this process, however the rest of it is stuck. */
  public void enforce(Consumer<String> log) {
    Thread thread = new Thread(() -> watch(log), "winnow-lease");
    thread.setDaemon(true);
    thread.start();
  }

  /** From now on the loss of the coordinator ends the process too. */
  public void follow(Server started) {
    server = started;
  }

  /** Returns why the node should end now, if it should. */
  Optional<String> reasonToEnd(long now, boolean hasDataMember, long silentMillis) {
    lastAccompanied = hasDataMember ? now : lastAccompanied;
    if (now >= end) {
      return Optional.of("the lease has ended");
    }
    boolean deserted = lastAccompanied > 0 && now - lastAccompanied >= ALONE_MILLIS;
    return deserted || silentMillis >= SILENCE_MILLIS
        ? Optional.of("the coordinator is lost")
        : Optional.empty();
  }

  private void watch(Consumer<String> log) {
    WallClock clock = new WallClock();
    Optional<String> reason = Optional.empty();
    while (reason.isEmpty()) {
      LockSupport.parkNanos(POLL_NANOS);
      Server known = server;
      boolean accompanied = known != null && !known.hasFailed() && known.hasDataMember();
      long silent = known == null ? 0 : known.node().counters().silentNanos() / 1_000_000;
      reason = reasonToEnd(clock.getAsLong(), accompanied, silent);
    }
    try {
      log.accept(reason.orElseThrow());
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }
}
