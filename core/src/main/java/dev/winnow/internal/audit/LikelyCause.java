package dev.winnow.internal.audit;

import java.util.HashSet;
import java.util.Set;

/**
 * Guesses why a model does not repeat itself. One that ignores its seed never gives the same long
 * number twice. One whose replications overwrite each other's results does: at times for the same
 * replication, and at times for two.
 */
final class LikelyCause {
  static final String SEED = "it draws random numbers that do not come from the seed it is given";
  private static final String SHARING =
      "replications share a scratch file or a global variable, and disturb each other (give each its own, or try --threads 1)";

  private static final int MOST_OUTPUTS = 256;

  /** The characters of a number that is too long to come up twice by chance. */
  private static final int LONG = 10;

  private final Set<Double> seen = new HashSet<>();
  private int looked;
  private boolean recurs;

  /** Looks at some of the run's first outputs. */
  void observe(double[] outputs) {
    for (int i = 0; i < outputs.length && looked < MOST_OUTPUTS; i++, looked++) {
      recurs |= !seen.add(outputs[i]) && String.valueOf(outputs[i]).length() >= LONG;
    }
  }

  void observeAgreement() {
    recurs = true;
  }

  String warning(String variation) {
    return "Warning: the model does not repeat itself: %s. Most likely %s; or else %s. The same seed will not give this answer again, and if replications disturb each other, the guarantee does not hold."
        .formatted(variation, recurs ? SHARING : SEED, recurs ? SEED : SHARING);
  }
}
