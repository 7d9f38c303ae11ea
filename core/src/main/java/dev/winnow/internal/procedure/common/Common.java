package dev.winnow.internal.procedure.common;

import dev.winnow.study.Option;
import dev.winnow.study.Options;

/** Options that many procedures take. */
public final class Common {
  public static final double LEAST_ALPHA = 1e-9;

  private static final long LARGEST_COUNT = 1_000_000_000;

  public static final Option<Double> ALPHA =
      Option.number("alpha", "the error probability")
          .where(
              a -> a >= LEAST_ALPHA && a < 0.5,
              "from 1e-9 to below 0.5; for 95% confidence use 0.05")
          .byDefault(0.05);

  /** For selection, where it has no default. */
  public static final Option<Double> DELTA =
      Option.number("delta", "the smallest difference in means that matters, in output units")
          .where(delta -> delta > 0, "above 0");

  /** For screening, where 0 protects the best alone. */
  public static final Option<Double> TOLERANCE =
      Option.number("delta", "also protect the systems within this of the best")
          .where(delta -> delta >= 0, "0 or more")
          .byDefault(0.0);

  public static final Option<Long> N0 =
      count("n0", "first-stage replications of each system", 2).byDefault(10L);

  public static final Option<Long> N0_MAX =
      count("n0Max", "how far to extend a first stage that shows no variance", 2).byDefault(1000L);

  public static final Option<Long> BATCH =
      count("batch", "replications of each survivor between looks", 1).byDefault(10L);

  public static final Option<Boolean> CRN = Option.flag("crn", "use common random numbers");

  /** For the procedures that {@link #refuseCrn refuse} it. */
  public static final Option<Boolean> NO_CRN =
      Option.flag("crn", "refused: common random numbers would void the guarantee");

  private Common() {}

  /** Returns an option for a count that fits an int. */
  public static Option<Long> count(String name, String description, long least) {
    return Option.integer(name, description)
        .where(n -> n >= least, "at least " + least)
        .where(n -> n <= LARGEST_COUNT, "at most " + LARGEST_COUNT);
  }

  /** Refuses {@code crn: true}; the reason completes "because ...". */
  public static void refuseCrn(Options options, String reason) {
    if (options.get(CRN)) {
      throw options.error(
          CRN,
          "common random numbers would void the guarantee, because "
              + reason
              + ". Remove crn, or use sttb, kn or bootstrap.");
    }
  }
}
