package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.study.Limits;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.model.RandomStream;
import dev.winnow.procedure.Procedure;
import dev.winnow.study.StudyException;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the study's own procedure on a {@link Surrogate}, in a time that grows neither with the
 * length of the run nor with the number of systems. A stage's outputs are drawn as one sample; a
 * procedure that looks after every replication is made to look after every few per cent; and beyond
 * {@link #MOST_SYSTEMS} each system stands for several.
 */
final class Tracer {
  static final int MOST_SYSTEMS = 50_000;

  /** A stage adds at least one part in this many to a system's sample. */
  private static final int COARSENESS = 32;

  private static final int MOST_STAGES = 50_000;
  private static final int MOST_RAW_OUTPUTS = 20_000_000;

  private final ResolvedStudy study;
  private final Surrogate surrogate;
  private final RunState state;
  private final StatisticsTable table;
  private final Procedure procedure;
  private final double scale;
  private final List<Trace.Stage> stages = new ArrayList<>();
  private long draws;

  Tracer(ResolvedStudy study, PilotSample sample, int scenario) {
    RandomStream random = RandomStream.common(Pilot.streams(study).seed(), -2L - scenario);
    int real = study.problem().systems().count();
    int systems = Math.min(real, MOST_SYSTEMS);
    this.study = study;
    this.scale = (double) real / systems;
    this.surrogate = new Surrogate(sample, systems, random);
    this.state = new RunState(systems);
    this.table = state.table();
    this.procedure = study.newProcedure(systems);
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
    if (table.isLastStage() || procedure.spendsBudget()) {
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
    int asked = table.raised().size();
    for (int i = 0; i < asked; i++) {
      int system = table.raised().get(i);
      long need = table.isAlive(system) ? table.need(system) : 0;
      seconds += (double) need * surrogate.secondsEach(system);
      if (draw && need > 0) {
        draw(system, need);
      }
    }
    double width = table.isArrivalOrder() ? table.survivorCount() : asked;
    return new Trace.Stage(
        scale * replications, scale * seconds, scale * width, table.isLastStage());
  }

  private void draw(int system, long need) {
    if (table.isKeeping()) {
      double[] outputs = new double[(int) need];
      for (int r = 0; r < need; r++) {
        outputs[r] = surrogate.output(system);
      }
      table.fold(system, outputs, 0, outputs.length);
      draws += need;
    } else {
      table.fold(system, surrogate.outputs(system, need));
      draws++;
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
    if (study.fresh().setAside() > 0) {
      double count = (double) study.fresh().setAside();
      double each = surrogate.secondsEach(table.survivors()[0]);
      stages.add(new Trace.Stage(count, count * each, 1, true));
    }
    return new Trace(stages, end);
  }
}
