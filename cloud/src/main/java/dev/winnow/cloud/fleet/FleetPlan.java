package dev.winnow.cloud.fleet;

import java.util.List;

/**
 * A study's predicted time and cost for each size of fleet, and the size to rent. Winnow implements
 * it, and may add methods.
 */
public interface FleetPlan {
  /** A prediction, and how it varies over the scenarios. */
  interface Range {
    /** Returns the mean over the scenarios. */
    double mean();

    /** Returns the figure that a tenth of them fall below. */
    double low();

    /** Returns the figure that a tenth of them exceed. */
    double high();
  }

  /** One size of fleet, within the study's limits. */
  interface Size {
    /** Returns the number of nodes. */
    int nodes();

    /** Returns the time from the launch, start-up included. */
    Range seconds();

    /** Returns the cost, the pilot's included. */
    Range cost();

    /** Returns the replications that the run uses. */
    Range replications();

    /** Returns the share of the scenarios in which it finishes within the time and the money. */
    double chanceToFinish();
  }

  /** The short run that measured the model, and from which the scenarios were drawn. */
  interface Pilot {
    /** Returns the number of systems that it tried. */
    int systems();

    /** Returns the number of its replications. */
    long replications();

    /** Returns how long the pilot took. */
    double seconds();

    /** Returns the mean time of one replication. */
    double secondsPerReplication();

    /** Returns the number of scenarios. */
    int scenarios();
  }

  /** Returns the sizes that were considered, by rising number of nodes. */
  List<? extends Size> options();

  /** Returns the number of nodes to rent. */
  int recommended();

  /** Returns why that number, in words that can follow "because". */
  String reason();

  /** Returns what the user should know before anything is rented. */
  List<String> warnings();

  /** Tells whether the procedure goes on until the time or the money is gone. */
  boolean openEnded();

  /** Returns what the predictions rest on. */
  Pilot pilot();

  /** Returns the document that {@code winnow plan --json} prints. */
  String toJson();
}
