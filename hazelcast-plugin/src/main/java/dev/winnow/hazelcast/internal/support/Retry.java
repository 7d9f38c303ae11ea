package dev.winnow.hazelcast.internal.support;

import com.hazelcast.client.HazelcastClientNotActiveException;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstanceNotActiveException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Rides out the failures of map operations while members leave, partitions move and clusters merge.
 */
public final class Retry {
  private static final Duration PATIENCE = Duration.ofSeconds(40);
  private static final Duration PAUSE = Duration.ofMillis(100);

  private Retry() {}

  public static void patiently(Runnable action) {
    patiently(
        () -> {
          action.run();
          return true;
        });
  }

  /**
   * Repeats an action that is safe to repeat.
   *
   * @throws ClusterException once the failure has lasted, or the instance has been shut down
   */
  public static <T> T patiently(Supplier<T> action) {
    long deadline = 0;
    for (int attempt = 0; ; attempt++) {
      try {
        return action.get();
      } catch (HazelcastInstanceNotActiveException | HazelcastClientNotActiveException e) {
        throw new ClusterException(
            OutOfMemoryStop.hasHappened()
                ? (e instanceof HazelcastClientNotActiveException ? "this command " : "the member ")
                    + OutOfMemoryStop.REMEDY
                : "the connection to the cluster is lost",
            e);
      } catch (ClusterException e) {
        throw e;
      } catch (IllegalStateException | HazelcastException e) {
        deadline = attempt == 0 ? System.nanoTime() + PATIENCE.toNanos() : deadline;
        if (System.nanoTime() - deadline > 0 || Thread.currentThread().isInterrupted()) {
          throw new ClusterException(String.valueOf(e.getMessage()), e);
        }
        LockSupport.parkNanos(attempt == 0 ? 0 : PAUSE.toNanos());
      }
    }
  }
}
