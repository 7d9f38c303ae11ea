package dev.winnow.hazelcast.internal.hook;

import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.result.Addendum;
import dev.winnow.internal.result.Ending;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Result;

/**
 * Follows one run on the member that coordinates it, as metrics and an autoscaler do. After a
 * failover the new member opens hooks of its own. Every method is called on the coordinator's
 * thread, and an exception from one fails the run.
 */
public interface RunHook extends Coordinator.Monitor, AutoCloseable {
  /** Opens a hook each time that this member takes a run up. */
  @FunctionalInterface
  interface Factory {
    RunHook open(RunContext run);

    /**
     * Tells whether its hooks rent the nodes of a study that has a fleet, and throws a {@link
     * dev.winnow.study.StudyException} if they would but cannot.
     */
    default boolean rentsFor(ResolvedStudy study) {
      return false;
    }
  }

  /** Called when the run has ended. Returns what the hook adds to its result. */
  default Addendum finish(Ending ending) {
    return Addendum.NONE;
  }

  /** Called after every hook's {@link #finish}, before the result is stored. */
  default void conclude(Result result) {}

  /**
   * Called before the run is left to a data member that is there to take it up, perhaps this one.
   */
  default void handOver() {}

  /** Called when the run has failed here, without a result. */
  default void fail() {}

  /** Called last. Without a {@link #finish} before it, the run has failed or moved elsewhere. */
  @Override
  default void close() {}
}
