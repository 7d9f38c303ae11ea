package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.engine.Confirmer;
import dev.winnow.internal.stats.Batches;
import dev.winnow.internal.study.FreshPlan;
import dev.winnow.internal.study.Limits;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.FreshReplications;
import dev.winnow.internal.table.History;
import dev.winnow.internal.table.IntList;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.model.RandomStream;
import dev.winnow.procedure.Procedure;
import dev.winnow.study.Output;
import dev.winnow.study.StudyException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Runs the study's own procedure on a {@link Surrogate}, in a time that grows neither with the
 * length of the run nor with the number of systems. A stage's outputs are drawn as one sample, or
 * in the batches of the procedure's history; a procedure that looks after every replication is made
 * to look after every few per cent; and beyond {@link #MOST_SYSTEMS} each system stands for
 * several.
 */
final class Tracer {
  static final int MOST_SYSTEMS = 50_000;

  /** A stage adds at least one part in this many to a system's sample. */
  private static final int COARSENESS = 32;

  private static final int MOST_STAGES = 50_000;
  private static final int MOST_RAW_OUTPUTS = 20_000_000;

  /** For a procedure with limits that keeps no history of its own. */
  private static final Batches BATCHES = new Batches(256);

  private final ResolvedStudy study;
  private final Surrogate surrogate;
  private final RunState state;
  private final StatisticsTable table;
  private final Procedure procedure;
  private final double scale;
  private final boolean limited;
  private final List<Trace.Stage> stages = new ArrayList<>();
  private long draws;

  Tracer(ResolvedStudy study, FittedPilot pilot, int scenario) {
    RandomStream random = RandomStream.common(Pilot.streams(study).seed(), -2L - scenario);
    int real = study.problem().systems().count();
    int systems = Math.min(real, MOST_SYSTEMS);
    this.study = study;
    this.scale = (double) real / systems;
    this.surrogate = new Surrogate(pilot, systems, random);
    this.state = new RunState(systems);
    this.table = state.table();
    this.procedure = study.newProcedure(systems);
    this.limited = pilot.outputs().stream().anyMatch(Output::isLimited);
    table.declare(pilot.outputs());
  }

  /** Returns the effort of the trace, in samples drawn. */
  long draws() {
    return draws;
  }

  /**
   * Traces the procedure.
   *
   * @param deliverable more replications than any fleet delivers within the time and the money
   * @param deadline the {@link System#nanoTime} at which to give up
   */
  Trace trace(double deliverable, long deadline) throws InterruptedException {
    long limit = study.limits().replications();
    double allowed =
        limit == Limits.NONE ? Double.POSITIVE_INFINITY : limit - study.fresh().setAside();
    boolean elastic = procedure.spendsBudget() || procedure.needsLimit();
    boolean open = elastic && deliverable < allowed;
    double most = open ? deliverable : allowed;
    long budget = Math.max(procedure.minimumReplications(), (long) (most / scale));
    table.setBudget(() -> budget);
    while (look() && table.outstanding() <= budget - table.used()) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      boolean hopeless = table.isKeeping() && table.used() + table.outstanding() > MOST_RAW_OUTPUTS;
      stages.add(stage(!hopeless));
      if (hopeless || stages.size() >= MOST_STAGES || System.nanoTime() - deadline > 0) {
        return elastic ? filled(most, open) : new Trace(stages, Trace.End.CUT);
      }
    }
    boolean spent = procedure.spendsBudget() || table.outstanding() > 0;
    return elastic && spent ? filled(most, open) : confirmed(Trace.End.DONE);
  }

  private boolean look() {
    try {
      table.look(
          () -> {
            procedure.look(table, state.memory());
            coarsen();
          });
    } catch (RuntimeException e) {
      throw new StudyException(
          "procedure",
          "by the pilot's figures, procedure %s would fail: %s. To try regardless, set fleet.nodes."
              .formatted(study.procedureName(), e.getMessage()));
    }
    return table.outstanding() > 0;
  }

  private void coarsen() {
    if (table.isLastStage() || procedure.spendsBudget() || batches().isPresent()) {
      return;
    }
    int asked = table.raised().size();
    for (int i = 0; i < asked; i++) {
      int system = table.raised().get(i);
      table.require(system, table.count(system) + table.count(system) / COARSENESS);
    }
  }

  private Trace.Stage stage(boolean draw) {
    double replications = (double) table.outstanding();
    double seconds = 0;
    Optional<Batches> batches = batches();
    int asked = table.raised().size();
    for (int i = 0; i < asked; i++) {
      int system = table.raised().get(i);
      long need = table.isAlive(system) ? table.need(system) : 0;
      seconds += (double) need * surrogate.secondsEach(system);
      if (draw && need > 0) {
        draw(system, need, batches);
      }
    }
    double width = table.isArrivalOrder() ? table.survivorCount() : asked;
    return new Trace.Stage(
        scale * replications, scale * seconds, scale * width, table.isLastStage());
  }

  /**
   * Returns the batches in which to draw, if the procedure reads more than a difference of means.
   */
  private Optional<Batches> batches() {
    return IntStream.range(0, table.outputNames().size())
        .mapToObj(table::history)
        .filter(Objects::nonNull)
        .map(History::batches)
        .findFirst()
        .or(() -> limited ? Optional.of(BATCHES) : Optional.empty());
  }

  private void draw(int system, long need, Optional<Batches> batches) {
    long position = table.position(system);
    long end = position + need;
    if (batches.isEmpty() && !table.isKeeping()) {
      table.fold(system, surrogate.unsharedMoments(system, need));
      draws++;
      return;
    }
    long raw =
        table.isKeeping()
            ? need
            : Math.max(0, Math.min(end, batches.orElseThrow().singles()) - position);
    if (raw > 0) {
      double[][] rows =
          batches.isPresent()
              ? surrogate.replications(system, (int) position, (int) raw)
              : surrogate.unsharedReplications(system, (int) raw);
      table.fold(system, position, rows, 0, (int) raw);
      draws += raw;
    }
    for (position += raw; position < end; draws++) {
      long size = batches.orElseThrow().sizeAt(position);
      long count = Math.min(end - position, size - position % size);
      table.fold(
          system, surrogate.batch(system, batches.orElseThrow().entryAt(position), size, count));
      position += count;
    }
  }

  /** Adds a stage like the last for all that is left of a budget. */
  private Trace filled(double most, boolean open) {
    Trace.Stage last = stages.get(stages.size() - 1);
    double rest = most - new Trace(stages, Trace.End.CUT).replications();
    if (rest >= 1) {
      double seconds = rest * last.seconds() / last.replications();
      stages.add(new Trace.Stage(rest, seconds, last.width(), true));
    }
    return confirmed(open ? Trace.End.OPEN : Trace.End.DONE);
  }

  private Trace confirmed(Trace.End end) {
    FreshPlan plan = study.fresh();
    if (plan.setAside() == 0 || table.survivorCount() == 0) {
      return new Trace(stages, end);
    }
    if (plan.confirm() > 0
        || plan.spendsAll()
        || table.outstanding() > 0
        || end != Trace.End.DONE) {
      double count = (double) plan.setAside();
      stages.add(
          new Trace.Stage(count, count * surrogate.secondsEach(table.survivors()[0]), 1, true));
    } else {
      compareWithBaseline(new FreshPlan(0, 0, plan.setAside(), false));
    }
    return new Trace(stages, end);
  }

  /** The comparison sizes itself from its first pairs. The pilot put the baseline first. */
  private void compareWithBaseline(FreshPlan plan) {
    state.setCompleted(true);
    double delta = procedure.guarantee(table, state.memory(), true).delta();
    Confirmer confirmer = new Confirmer(study, plan, state, delta);
    FreshReplications fresh = state.fresh();
    for (boolean due = confirmer.begin(); due; due = confirmer.look()) {
      double count = (double) fresh.outstanding();
      double seconds = 0;
      int first = (int) fresh.size();
      IntList pair = fresh.raised();
      for (int i = 0; i < pair.size(); i++) {
        int system = pair.get(i);
        int need = (int) fresh.need(system);
        fresh.fold(system, first, surrogate.replications(system, first, need), 0, need);
        seconds += need * surrogate.secondsEach(system);
      }
      stages.add(new Trace.Stage(count, seconds, 2, true));
    }
  }
}
