package dev.winnow.cloud;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.cloud.fleet.FleetListener;
import dev.winnow.cloud.internal.run.FleetHooks;
import dev.winnow.hazelcast.Winnow;
import dev.winnow.study.Run;
import dev.winnow.study.Runner;
import dev.winnow.study.Study;
import java.util.Optional;

/**
 * Lets a Hazelcast member rent nodes for the studies that have a {@code fleet}, within their {@code
 * limits.money}. Thread-safe.
 *
 * <pre>{@code
 * try (FleetRunner runner = FleetRunner.on(member, System.out::println)) {
 *   Result result = runner.submit(study).result();
 * }
 * }</pre>
 *
 * <p>The member must hold data, join by TCP/IP at an address that the nodes can reach, and have a
 * secret, since only a signed study may rent. The nodes join its cluster as lite members. Open one
 * on each data member that should take a fleet over after a failure.
 */
public final class FleetRunner implements Runner, AutoCloseable {
  private final Winnow winnow;
  private final FleetHooks hooks;

  private FleetRunner(Winnow winnow, FleetHooks hooks) {
    this.winnow = winnow;
    this.hooks = hooks;
  }

  /** Starts renting, with one thread for each processor in a plan's pilot. */
  public static FleetRunner on(HazelcastInstance member, FleetListener listener) {
    return on(member, listener, Runtime.getRuntime().availableProcessors());
  }

  /**
   * Starts renting for every run that the member comes to coordinate, whoever submits it.
   *
   * @throws IllegalArgumentException if it is a client, or there is no thread for the pilot
   * @throws IllegalStateException if the member has an open runner already
   */
  public static FleetRunner on(HazelcastInstance member, FleetListener listener, int pilotThreads) {
    if (!(member.getLocalEndpoint() instanceof Member)) {
      throw new IllegalArgumentException(
          "a Hazelcast client cannot rent nodes. Open the runner on a data member, and submit through Winnow.on(client)");
    } else if (pilotThreads < 1) {
      throw new IllegalArgumentException(
          "pilotThreads is " + pilotThreads + ", but a pilot needs 1 or more");
    }
    Winnow winnow = Winnow.on(member);
    return new FleetRunner(winnow, FleetHooks.install(member, pilotThreads, listener));
  }

  @Override
  public Run submit(Study study) {
    return winnow.submit(study);
  }

  @Override
  public Optional<Run> find(String id) {
    return winnow.find(id);
  }

  /**
   * Releases every rented node, waits until the provider confirms it, and rents no more. A run that
   * is under way stops, as if it were cancelled. The member stays the caller's to shut down.
   */
  @Override
  public void close() {
    hooks.uninstall();
  }
}
