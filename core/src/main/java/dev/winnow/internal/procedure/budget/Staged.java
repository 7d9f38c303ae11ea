package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.stats.Order;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.Arrays;
import java.util.List;

/**
 * A procedure that decides, stage by stage, which systems get the next replications. Stages grow
 * with k and the budget, never with the workers, so a run has some dozens of looks whatever its
 * size.
 */
final class Staged extends FixedBudget {
  /** Decides who gets a stage's replications. */
  interface Rule {
    /** Adds at least one and at most {@code amount} replications to the beliefs' counts. */
    void allocate(Beliefs beliefs, long amount);
  }

  static final Option<Long> N0 =
      Common.count("n0", "the fewest replications of each system", 2).byDefault(2L);
  private static final Option<Boolean> NARROW =
      Option.flag("narrow", "drop the least promising systems as the budget runs out")
          .byDefault(true);

  private static final int PARTS_OF_SYSTEMS = 4;
  private static final int PARTS_OF_USED = 8;
  private static final int PARTS_OF_BUDGET = 128;

  /** Narrowing takes this last share of the budget, and leaves this many systems. */
  private static final double NARROWING_SHARE = 2.0 / 3;

  private static final int FINALISTS = 8;

  private final String name;
  private final Rule rule;
  private final long n0Max;
  private final boolean narrow;

  Staged(String name, Rule rule, Options options, Setting setting) {
    super(name, options.get(N0), options, setting);
    this.name = name;
    this.rule = rule;
    this.n0Max = options.get(Common.N0_MAX);
    this.narrow = options.get(NARROW);
  }

  /** Returns the procedure that follows a rule until the budget is spent, or until stopAt. */
  static ProcedureType type(String name, String summary, Rule rule) {
    return new BuiltinProcedure(
        name,
        summary,
        List.of(N0, Common.N0_MAX, NARROW, DELTA, PosteriorStop.STOP_AT),
        (options, setting) ->
            options.has(PosteriorStop.STOP_AT)
                ? new PosteriorStop(name, rule, options, setting)
                : new Staged(name, rule, options, setting));
  }

  @Override
  void spend(Table table, State state) {
    if (left(table) == 0 || explore(table)) {
      return;
    }
    table.stage(name + " allocation");
    long wanted = Math.max(table.survivorCount() / PARTS_OF_SYSTEMS, table.used() / PARTS_OF_USED);
    wanted = Math.max(wanted, table.budget() / PARTS_OF_BUDGET);
    long amount = Math.max(1, Math.min(wanted, largestStage(table)));
    Variances variances = Variances.of(table, table.survivors());
    Beliefs beliefs;
    if (variances.pooled() > 0) {
      if (narrow) {
        narrow(table, variances);
      }
      beliefs = Beliefs.of(table, table.survivors(), variances);
      rule.allocate(beliefs, amount);
    } else {
      // No output has varied yet, but an event may be rare: keep looking everywhere.
      beliefs = Beliefs.of(table, table.survivors(), new Variances(1));
      Shares.fill(beliefs.counts(), Shares.even(beliefs.size()), amount);
    }
    beliefs.require(table);
  }

  /**
   * Brings every survivor to √(budget/k) replications and tells whether any lacked them. That
   * protects a good system with an unlucky start, and is a vanishing share of a growing budget. One
   * that shows no variance may hide a rare event, and gets up to a quarter of an even share.
   */
  private boolean explore(Table table) {
    double evenShare = (double) table.budget() / table.systems();
    long least = (long) Math.sqrt(evenShare);
    long leastIfConstant = Math.max(least, Math.min(n0Max, (long) (evenShare / 4)));
    int[] survivors = table.survivors();
    long[] targets = new long[survivors.length];
    long lacking = 0;
    boolean trusted = false;
    for (int i = 0; i < survivors.length; i++) {
      long count = table.count(survivors[i]);
      boolean constant = count >= Math.max(2, least) && table.variance(survivors[i]) == 0;
      targets[i] = constant ? Math.min(leastIfConstant, 2 * count) : least;
      lacking += Math.max(0, targets[i] - count);
      trusted |= constant;
    }
    if (lacking == 0 || lacking > largestStage(table)) {
      if (trusted) {
        table.note(
            "Warning: some systems gave the same output throughout their first stage and were judged by it. If rarer events matter, raise the budget and n0Max.");
      }
      return false;
    }
    table.stage("first stage");
    for (int i = 0; i < survivors.length; i++) {
      table.require(survivors[i], targets[i]);
    }
    return true;
  }

  /**
   * Shrinks the field as the budget runs out, fast at first, keeping the largest means plus half a
   * standard error. The published rules would go on probing a large field to the end, when too
   * little is left to settle anything that they find.
   */
  private static void narrow(Table table, Variances variances) {
    double toGo = (double) left(table) / (double) table.budget() / NARROWING_SHARE;
    double keep = FINALISTS * StrictMath.pow((double) table.systems() / 2, toGo * toGo);
    if (keep >= table.survivorCount()) {
      return;
    }
    int[] field = table.survivors();
    double[] promise = new double[field.length];
    Arrays.setAll(
        promise,
        i ->
            table.mean(field[i])
                + 0.5 * Math.sqrt(variances.of(table, field[i]) / (double) table.count(field[i])));
    int[] order = Order.descending(promise);
    int leader = best(table, field);
    for (int rank = (int) keep; rank < order.length; rank++) {
      if (field[order[rank]] != leader) {
        table.eliminate(field[order[rank]]);
      }
    }
  }
}
