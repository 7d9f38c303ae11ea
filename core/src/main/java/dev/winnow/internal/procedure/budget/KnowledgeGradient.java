package dev.winnow.internal.procedure.budget;

import dev.winnow.procedure.ProcedureType;

/**
 * The knowledge gradient of Frazier, Powell and Dayanik for independent normal beliefs: sample the
 * system whose next outputs raise the expected largest mean the most.
 *
 * <p>One more output of a well-sampled system is worth next to nothing, however close the race. So
 * a system is valued by what doubling its sample would gain, per replication. A stage plays that
 * rule forward with the means held still, in small lots.
 */
public final class KnowledgeGradient {
  public static final ProcedureType TYPE =
      Staged.type("kg", "spends a budget by the knowledge gradient", KnowledgeGradient::allocate);

  /** A lot is one of this many parts of a system's count. */
  private static final int PARTS = 16;

  private KnowledgeGradient() {}

  static void allocate(Beliefs beliefs, long amount) {
    double lead = lead(beliefs);
    long[] counts = beliefs.counts();
    Leaders leaders = new Leaders(beliefs.size(), i -> logGradient(beliefs, i, lead));
    for (long left = amount; left > 0; leaders.update()) {
      long lot = Math.min(left, 1 + counts[leaders.first()] / PARTS);
      counts[leaders.first()] += lot;
      left -= lot;
    }
  }

  /** Doubling a sample moves its mean by a normal amount with half the mean's variance. */
  private static double logGradient(Beliefs beliefs, int i, double lead) {
    double toBestOther = i == beliefs.best() ? lead : beliefs.gaps()[i];
    return Beliefs.logImprovement(toBestOther, beliefs.uncertainty(i) / 2)
        - StrictMath.log((double) beliefs.counts()[i]);
  }

  private static double lead(Beliefs beliefs) {
    double lead = Double.POSITIVE_INFINITY;
    for (int i = 0; i < beliefs.size(); i++) {
      lead = i == beliefs.best() ? lead : Math.min(lead, beliefs.gaps()[i]);
    }
    return lead;
  }
}
