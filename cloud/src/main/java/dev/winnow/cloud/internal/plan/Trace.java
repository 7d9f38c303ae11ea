package dev.winnow.cloud.internal.plan;

import java.util.List;

/**
 * The stages that a procedure goes through in one scenario. They do not depend on the fleet, so one
 * trace serves every size.
 */
record Trace(List<Stage> stages, End end) {
  /** Why the trace ends. */
  enum End {
    /** The procedure ended by itself, or at the limit on replications. */
    DONE,
    /** It would use whatever it is given, and was given the most that any fleet can deliver. */
    OPEN,
    /** It took too long to trace, so the real run is longer by an unknown amount. */
    CUT
  }

  /**
   * What one look asks for.
   *
   * @param seconds the time in the model, summed
   * @param width the number of systems asked
   * @param last whether nothing may run ahead of it
   */
  record Stage(double replications, double seconds, double width, boolean last) {}

  double seconds() {
    return stages.stream().mapToDouble(Stage::seconds).sum();
  }

  double replications() {
    return stages.stream().mapToDouble(Stage::replications).sum();
  }
}
