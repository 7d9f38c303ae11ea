package dev.winnow.internal.procedure.common;

import dev.winnow.internal.text.Words;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Options;

/**
 * The first stage that procedures share: n0 replications of every survivor, and their variances.
 *
 * <p>Equal outputs do not show that a system is deterministic; an event may simply be rare. So a
 * sample without variance is doubled until it has some or reaches {@code cap}, and the result warns
 * of any that reached the cap.
 */
public record FirstStage(int n0, long cap) {
  private static final String DONE = "firstStageDone";

  /** Reads {@link Common#N0} and {@link Common#N0_MAX}. */
  public static FirstStage of(Options options) {
    return new FirstStage(options.get(Common.N0).intValue(), options.get(Common.N0_MAX));
  }

  /** Tells whether one of the methods below has returned true for this state. */
  public static boolean isDone(State state) {
    return state.get(DONE, 0) == 1;
  }

  /**
   * Advances the stage and tells whether it is over. Every survivor then has a first variance and a
   * sample of exactly n0: an extended sample serves only for its variance, and n0 fresh outputs
   * take its place.
   */
  public boolean runEqual(Table table, State state) {
    if (isDone(state)) {
      return true;
    }
    if (state.get("redrawn", 0) == 0) {
      if (!measure(table, false)) {
        return false;
      }
      state.set("redrawn", 1);
      for (int system : table.survivors()) {
        if (table.count(system) > n0) {
          table.restart(system);
          table.require(system, n0);
        }
      }
    }
    return finish(table.outstanding() == 0, state);
  }

  /** Like {@link #runEqual}, but an extended sample stays, so that counts may differ. */
  public boolean runUnequal(Table table, State state) {
    return isDone(state) || finish(measure(table, false), state);
  }

  /**
   * Like {@link #runEqual}, but all samples are extended together and stay, so that outputs remain
   * paired by replication. The common count may exceed n0.
   */
  public boolean runPaired(Table table, State state) {
    return isDone(state) || finish(measure(table, true), state);
  }

  private static boolean finish(boolean done, State state) {
    if (done) {
      state.set(DONE, 1);
    }
    return done;
  }

  private boolean measure(Table table, boolean together) {
    table.requireAll(n0);
    if (table.outstanding() > 0) {
      table.stage("first stage");
      return false;
    }
    int[] survivors = table.survivors();
    int constant = 0;
    for (int system : survivors) {
      if (table.variance(system) > 0) {
        continue;
      }
      constant++;
      long doubled = Math.min(cap, 2 * table.count(system));
      if (together) {
        if (table.outstanding() == 0 && doubled > table.count(system)) {
          table.requireAll(doubled);
        }
      } else {
        table.require(system, doubled);
      }
    }
    if (table.outstanding() > 0) {
      table.stage("extending the first stage");
      table.note(extensionNote());
      return false;
    }
    for (int system : survivors) {
      table.setFirstVariance(system, table.variance(system));
    }
    if (constant > 0) {
      table.warn("rare-events", capWarning(constant));
    }
    return true;
  }

  private String extensionNote() {
    return "Some systems showed no variance in the first stage, so it was extended for them, up to "
        + Words.count(cap)
        + " replications each (n0Max).";
  }

  private String capWarning(int systems) {
    return "Warning: %s of the systems gave the same output %s times and were taken as deterministic. If rarer events matter, raise n0Max."
        .formatted(Words.count(systems), Words.count(Math.max(cap, n0)));
  }
}
