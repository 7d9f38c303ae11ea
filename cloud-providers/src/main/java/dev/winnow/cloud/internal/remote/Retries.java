package dev.winnow.cloud.internal.remote;

import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetException.Kind;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * How long a fleet keeps trying. The client libraries' own retries are turned off, because they
 * report only the last attempt: a launch that timed out and was then throttled would look refused,
 * and the ledger would refund a node that runs.
 *
 * @param timeout for one request
 * @param patience for one call of a fleet; no request starts after it
 * @param pause the longest wait before the first retry; it doubles each time
 */
public record Retries(Duration timeout, Duration patience, Duration pause) {
  public static final Retries USUAL =
      new Retries(Duration.ofSeconds(10), Duration.ofSeconds(20), Duration.ofMillis(400));

  private static final int ATTEMPTS = 6;

  /** Starts the clock for one call of a fleet. */
  public Call begin(String provider, Function<RuntimeException, RequestFailure> diagnosis) {
    return new Call(this, provider, diagnosis);
  }

  /** The requests of one call, which share its deadline. */
  public static final class Call {
    private final Retries retries;
    private final String provider;
    private final Function<RuntimeException, RequestFailure> diagnosis;
    private final long deadline;
    private boolean mayHaveActed;

    private Call(
        Retries retries, String provider, Function<RuntimeException, RequestFailure> diagnosis) {
      this.retries = retries;
      this.provider = provider;
      this.diagnosis = diagnosis;
      this.deadline = System.nanoTime() + retries.patience().toNanos();
    }

    /** Sends a request that changes nothing. */
    public <T> T read(Supplier<T> request) throws FleetException {
      return send(request, false);
    }

    /**
     * Sends a request that is safe to repeat. Once one may have taken effect, every later failure
     * of this call is uncertain.
     */
    public <T> T write(Supplier<T> request) throws FleetException {
      T reply = send(request, true);
      mayHaveActed = true;
      return reply;
    }

    private <T> T send(Supplier<T> request, boolean writes) throws FleetException {
      RequestFailure failure =
          new RequestFailure(
              Kind.UNAVAILABLE, false, provider + " answers too slowly. Try again later.");
      for (int attempt = 1; System.nanoTime() - deadline < 0; attempt++) {
        try {
          return request.get();
        } catch (RuntimeException e) {
          failure = diagnosis.apply(e);
          mayHaveActed |= writes && failure.inDoubt();
        }
        if (failure.kind() != Kind.UNAVAILABLE || attempt == ATTEMPTS || !pause(attempt)) {
          break;
        }
      }
      throw failure.toException(mayHaveActed);
    }

    private boolean pause(int attempt) {
      long longest = retries.pause().toMillis() << (attempt - 1);
      try {
        Thread.sleep(ThreadLocalRandom.current().nextLong(longest / 2, longest + 1));
        return true;
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return false;
      }
    }
  }
}
