package dev.winnow.cloud.fleet;

import java.util.List;

/**
 * A study's predicted time and cost for each size of fleet, and the size to rent. Winnow implements
 * it, and may add methods.
 */
public interface FleetPlan {
  /** A prediction: the mean over the scenarios, and a range that leaves out a tenth at each end. */
  interface Range {
    double mean();

    double low();

    double high();
  }

  /** One size of fleet, within the study's limits. */
  interface Size {
    int nodes();

    /** Returns the time from the launch, start-up included. */
    Range seconds();

    /** Returns the cost, the pilot's included. */
    Range cost();

    Range replications();

    /** Returns the share of the scenarios in which it finishes within the time and the money. */
    double chanceToFinish();
  }

  /** What the predictions rest on: a pilot, and the scenarios that were drawn from it. */
  interface Basis {
    int systems();

    long replications();

    /** Returns how long the pilot took. */
    double seconds();

    double secondsPerReplication();

    int scenarios();
  }

  /** Returns the sizes that were considered, by rising number of nodes. */
  List<? extends Size> sizes();

  /** Returns the number of nodes to rent. */
  int recommended();

  /** Returns why that number, in words that can follow "because". */
  String reason();

  /** Returns what the user should know before anything is rented. */
  List<String> warnings();

  /** Tells whether the procedure goes on until the time or the money is gone. */
  boolean openEnded();

  Basis basis();

  /** Returns the document that {@code winnow plan --json} prints. */
  String toJson();
}
