package dev.winnow.hazelcast.internal.hook;

import com.hazelcast.core.HazelcastInstance;
import java.util.Optional;

/**
 * A run's money and rented nodes, as one hook leaves them for another to show.
 *
 * @param committed the most that can be billed if the coordinator dies now
 * @param projected what the run is likely to have spent at its end
 * @param secondsLeft until the work, the time or the money is likely to run out; may be infinite
 * @param budget NaN if there is none
 * @param starting nodes that are paid for and have yet to join
 * @param ending nodes that are released and not yet seen to be gone
 */
public record Spending(
    double spent,
    double committed,
    double projected,
    double secondsLeft,
    double budget,
    int starting,
    int working,
    int ending) {

  /** Returns the latest figures, on any thread; empty for a run without a fleet. */
  public static Optional<Spending> of(RunContext run) {
    return of(run.hazelcast(), run.id());
  }

  /** The same, on the member that coordinates the run with this id. */
  public static Optional<Spending> of(HazelcastInstance member, String id) {
    return Optional.ofNullable((Spending) member.getUserContext().get(key(id)));
  }

  public static void withdraw(RunContext run) {
    run.hazelcast().getUserContext().remove(key(run.id()));
  }

  public void publish(RunContext run) {
    run.hazelcast().getUserContext().put(key(run.id()), this);
  }

  private static String key(String id) {
    return "winnow.spending." + id;
  }
}
