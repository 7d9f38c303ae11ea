package dev.winnow.internal.procedure.budget;

import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Estimate;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.Optional;

/**
 * An allocation rule that stops when the {@link Posterior} probability of a good selection is high
 * enough (Nelson, 2020 masterclass, slide 58). That is a statement about problems drawn from the
 * prior, and no guarantee for a fixed one.
 *
 * <p>A limit only caps the run. So stages grow with what has been used, and nothing is dropped.
 */
final class PosteriorStop implements DetailedProcedure {
  static final Option<Double> STOP_AT =
      Option.number("stopAt", "stop when the posterior probability of a good pick reaches this")
          .where(p -> p > 0.5 && p <= 0.9999, "above 0.5 and at most 0.9999; for 95% use 0.95");

  /** With fewer, runs would stop on a variance that is small by luck. */
  private static final int LEAST_N0 = 10;

  private static final int PARTS_OF_USED = 16;

  private final String name;
  private final Staged.Rule rule;
  private final double stopAt;
  private final double delta;
  private final FirstStage firstStage;
  private final int systems;

  PosteriorStop(String name, Staged.Rule rule, Options options, Setting setting) {
    this.name = name;
    this.rule = rule;
    stopAt = options.get(STOP_AT);
    delta = options.get(FixedBudget.DELTA);
    long n0 = options.get(Staged.N0);
    // A stored study spells the default out, so that value cannot be refused.
    if (n0 < LEAST_N0 && n0 != Staged.N0.defaultValue().orElseThrow()) {
      throw options.error(
          Staged.N0,
          "stopAt needs an n0 of at least %d, or a variance that is small by luck would end the run. Raise n0, or remove it."
              .formatted(LEAST_N0));
    }
    firstStage = new FirstStage((int) Math.max(LEAST_N0, n0), options.get(Common.N0_MAX));
    systems = setting.systems();
    if (delta == 0 && !setting.hasBudget()) {
      throw options.error(
          STOP_AT,
          "if the best systems tie, it may never be reached. Set delta, limits.replications or limits.time.");
    }
  }

  @Override
  public void look(Table table, State state) {
    if (!firstStage.runUnequal(table, state)) {
      return;
    }
    Posterior posterior = new Posterior(table, FixedBudget.best(table, table.survivors()), delta);
    if (posterior.chanceOfGoodPick(stopAt) >= stopAt) {
      table.select(posterior.pick());
      return;
    }
    table.stage(name + " allocation");
    Beliefs beliefs = posterior.beliefs();
    rule.allocate(beliefs, Math.max(1, table.used() / PARTS_OF_USED));
    beliefs.require(table);
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    return Guarantee.none(
        completed
            ? "The run stopped when its posterior reached stopAt; no confidence level is guaranteed."
            : "The run ended before its posterior reached stopAt; the ranking carries no guarantee.");
  }

  @Override
  public Optional<Estimate> estimate(Table table, State state, int pick) {
    if (!FirstStage.isDone(state)) {
      return Optional.empty();
    }
    double chance = new Posterior(table, pick, delta).chanceOfGoodPick(0);
    return Optional.of(Guarantees.posterior(chance, delta));
  }

  @Override
  public long minimumReplications() {
    return (long) firstStage.n0() * systems;
  }
}
