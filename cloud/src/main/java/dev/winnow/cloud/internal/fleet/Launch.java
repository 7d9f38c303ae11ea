package dev.winnow.cloud.internal.fleet;

import dev.winnow.hazelcast.internal.signing.Secret;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * An order for one node whose lease has been paid for.
 *
 * <p>A provider ends the node at {@code leaseEnd} or {@code lease} after billing began, whichever
 * comes first, so that a wrong clock on the node cannot prolong it.
 *
 * @param token names this launch and no other: at most 63 of a-z, 0-9 and inner hyphens, so it
 *     serves as a client token, a pod name and a label
 * @param run the run's id, in the same alphabet
 * @param leaseEnd a whole second
 * @param lease whole seconds from the order to {@code leaseEnd}, rounded up
 */
public record Launch(String token, String run, Instant leaseEnd, Duration lease, Join join) {
  /**
   * How a node finds its coordinator.
   *
   * @param address the coordinator's HOST:PORT
   * @param metricsPort where the node is to serve metrics, if at all; 0 for any port
   */
  public record Join(
      String address, String cluster, int threads, FleetSecret secret, OptionalInt metricsPort) {
    public Join(String address, String cluster, int threads, FleetSecret secret) {
      this(address, cluster, threads, secret, OptionalInt.empty());
    }
  }

  public Launch {
    if (!FleetSettings.isName(token) || !FleetSettings.isName(run)) {
      throw new IllegalArgumentException("not fit for a tag: " + token + " of run " + run);
    }
  }

  /**
   * Returns the arguments of the {@code winnow} command, each to be passed as one word. The
   * provider adds {@code --bind} with the node's own address, and {@code --port}.
   */
  public List<String> arguments() {
    List<String> words =
        new ArrayList<>(
            List.of(
                "node",
                "--lite",
                "--join=" + join.address(),
                "--cluster=" + join.cluster(),
                "--threads=" + join.threads(),
                "--lease=" + token + "@" + leaseEnd.getEpochSecond()));
    join.metricsPort().ifPresent(port -> words.add("--metrics-port=" + port));
    return words;
  }

  /** Returns the node's environment. It holds the secret: keep it out of logs, tags and files. */
  public Map<String, String> environment() {
    return Map.of(Secret.VARIABLE, join.secret().reveal());
  }
}
