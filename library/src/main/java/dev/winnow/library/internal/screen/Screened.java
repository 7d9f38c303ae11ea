package dev.winnow.library.internal.screen;

import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.procedure.common.Comparisons;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.procedure.screening.Samples;
import dev.winnow.internal.procedure.screening.SubsetRules;
import dev.winnow.internal.result.Assumptions;
import dev.winnow.internal.result.Evidence;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.result.Standings;
import dev.winnow.internal.table.Moments;
import dev.winnow.library.internal.data.Data;
import dev.winnow.library.internal.folder.SystemsCsv;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Interval;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The outcome of a screening, in the forms that a run's outcome has. */
public final class Screened {
  private final Data data;
  private final Question question;
  private final List<Output> outputs;
  private final Evidence evidence;
  private final double[] deltas;
  private final boolean[] dropped;

  /** Applies the rule. The outputs are those of the data, in their order. */
  public Screened(Data data, Question question, List<Output> outputs) {
    this.data = data;
    this.question = question;
    this.outputs = outputs;
    DataChecks.require(data, outputs);
    evidence = new Evidence(data.systems(), new Goal(outputs), this::oriented);
    deltas = IntStream.range(0, evidence.goal().goals()).mapToDouble(this::delta).toArray();
    dropped =
        question.needsBounds()
            ? new BoundsRule(data, outputs, deltas, question.alpha(), question.setWise()).apply()
            : byOneGoal();
  }

  public SystemsCsv systems() {
    return new SystemsCsv(evidence, system -> !dropped[system]);
  }

  /** Returns the result of a screening that began at this {@link System#nanoTime}. */
  public Result result(long startNanos) {
    int k = data.systems().count();
    String procedure =
        question.needsBounds() ? "bounds" : question.isDecoupled() ? "dsttb" : "sttb";
    boolean exact =
        question.needsBounds() && judged().allMatch(o -> Bounds.areExact(outputs.get(o)));
    Result.Builder result =
        Result.builder(Results.newRunId(), procedure, outputs)
            .replications(
                IntStream.range(0, k).mapToLong(s -> data.samples().of(s, 0).count()).sum(), 0)
            .guarantee(guarantee(), exact ? Guarantee.Basis.EXACT : Guarantee.Basis.APPROXIMATE);
    Standings standings = new Standings(evidence, List.of(), this::survivors, false);
    standings.addTo(result, this::distancesFromBest);
    data.notes().forEach(result::note);
    judged()
        .filter(o -> !question.needsBounds() || BoundsRule.takesAsNormal(data, outputs.get(o), o))
        .forEach(o -> DataChecks.withoutVariance(data, o).ifPresent(result::note));
    if (question.needsBounds() && question.paired()) {
      result.note("The bounds hold whether or not outputs are paired, and make no use of it.");
    }
    if (evidence.goal().hasLimits() && survivors().findAny().isPresent()) {
      result.note("A survivor is not shown to meet the limits, only not shown to miss them.");
    }
    if (!exact) {
      Assumptions.SCREENING.check(result, standings, question.paired());
    }
    Assumptions.identicalSystems(standings, question.paired()).ifPresent(result::warn);
    return result.time((double) (System.nanoTime() - startNanos) / 1e9, 0, 0).build();
  }

  private IntStream survivors() {
    return IntStream.range(0, dropped.length).filter(system -> !dropped[system]);
  }

  private IntStream judged() {
    return IntStream.range(0, outputs.size())
        .filter(o -> outputs.get(o).isGoal() || outputs.get(o).isLimited());
  }

  private Guarantee guarantee() {
    double alpha = question.alpha();
    boolean limited = evidence.goal().hasLimits();
    if (survivors().findAny().isEmpty()) {
      return Guarantees.noneFeasible(alpha);
    } else if (deltas.length == 0) {
      return Guarantees.feasibleSet(alpha, false);
    } else if (deltas.length > 1) {
      return Guarantees.paretoInclusion(alpha, limited, deltas[0]);
    } else if (limited) {
      return Guarantees.feasibleInclusion(alpha, deltas[0], question.setWise());
    }
    return question.setWise()
        ? Guarantees.setWise(alpha, deltas[0])
        : Guarantees.systemWise(alpha, deltas[0]);
  }

  private double delta(int goal) {
    int best = evidence.best(IntStream.range(0, data.systems().count()), 1)[0];
    return outputs
        .get(goal)
        .delta()
        .map(delta -> delta.at(bestMean(goal, best)))
        .orElse(question.delta());
  }

  private double bestMean(int goal, int leader) {
    return IntStream.range(0, data.systems().count())
        .filter(system -> system == leader || evidence.goal().tolerates(evidence.means(system)))
        .mapToDouble(system -> oriented(system, goal).mean())
        .max()
        .orElseThrow();
  }

  private boolean[] byOneGoal() {
    Supplier<double[][]> paired = data.paired();
    if (paired != null) {
      double[][] values = paired.get();
      for (double[] row : values) {
        Arrays.setAll(row, replication -> outputs.get(0).orient(row[replication]));
      }
      return SubsetRules.sttbPaired(values, question.alpha(), deltas[0]);
    }
    Samples all = samples(IntStream.range(0, data.systems().count()));
    return question.isDecoupled()
        ? SubsetRules.dsttb(
            all.n(), all.mean(), all.variance(), question.alpha(), deltas[0], question.setWise())
        : SubsetRules.sttb(all.n(), all.mean(), all.variance(), question.alpha(), deltas[0]);
  }

  private List<Interval> distancesFromBest(int[] leaders) {
    if (question.needsBounds()) {
      return List.of();
    }
    int k = dropped.length;
    Samples kept = samples(survivors());
    Comparisons comparisons =
        question.isDecoupled()
            ? SubsetRules.dsttbComparisons(kept, k, question.alpha())
            : SubsetRules.sttbComparisons(kept, k, question.alpha(), data.paired() != null);
    return comparisons.distances(leaders, 1 - question.alpha());
  }

  private Samples samples(IntStream which) {
    int[] systems = which.toArray();
    int k = systems.length;
    Samples samples = new Samples(systems, new long[k], new double[k], new double[k]);
    for (int i = 0; i < k; i++) {
      Moments.Sample sample = oriented(systems[i], 0);
      samples.n()[i] = sample.count();
      samples.mean()[i] = sample.mean();
      samples.variance()[i] = sample.variance();
    }
    return samples;
  }

  /** Returns a sample in the sign in which a larger goal is better. */
  private Moments.Sample oriented(int system, int output) {
    Moments.Sample own = data.samples().of(system, output);
    return outputs.get(output).orient(1) > 0
        ? own
        : new Moments.Sample(
            own.count(),
            0 - own.mean(),
            own.squares(),
            -own.cubes(),
            -own.greatest(),
            -own.least());
  }
}
