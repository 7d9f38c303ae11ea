package dev.winnow.hazelcast.internal.metrics;

import dev.winnow.hazelcast.internal.hook.RunContext;
import dev.winnow.hazelcast.internal.hook.RunHook;
import dev.winnow.hazelcast.internal.hook.Spending;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.study.Result;
import java.lang.System.Logger.Level;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows a run that this member coordinates. A registry's fault costs the meters, not the run. */
final class MetricsHook implements RunHook {
  private record Shown(RunMeters meters, Sampler sampler) {}

  private final RunContext run;
  private @Nullable Shown shown;

  MetricsHook(Metrics metrics, RunContext run) {
    this.run = run;
    try {
      RunMeters meters = metrics.open(run.id());
      shown = new Shown(meters, new Sampler(meters, run.study(), run.coordinator()));
      meters.followCheckpoint("cluster", run::commitAge);
      showFleet(meters);
    } catch (RuntimeException e) {
      metrics.find(run.id()).ifPresent(RunMeters::leave);
      giveUp(e);
    }
  }

  @Override
  public void tick(Coordinator coordinator) {
    guarded(
        one -> {
          showFleet(one.meters);
          one.sampler.tick(coordinator);
        });
  }

  @Override
  public void conclude(Result result) {
    guarded(
        one -> {
          showFleet(one.meters);
          one.sampler.finish(result);
        });
  }

  @Override
  public void fail() {
    guarded(one -> one.meters.fail());
  }

  @Override
  public void close() {
    if (shown != null) {
      shown.meters.leave();
    }
  }

  private void showFleet(RunMeters meters) {
    long nodes = run.workers().stream().filter(worker -> worker.threads() > 0).count();
    meters.series().set(Metric.NODES, (double) nodes);
    meters.series().set(Metric.UNFIT, run.unfit().size());
    Spending.of(run).ifPresent(meters::showSpending);
  }

  private void guarded(Consumer<Shown> action) {
    try {
      if (shown != null) {
        action.accept(shown);
      }
    } catch (RuntimeException e) {
      giveUp(e);
    }
  }

  private void giveUp(RuntimeException cause) {
    close();
    shown = null;
    System.getLogger("dev.winnow")
        .log(Level.WARNING, "Run " + run.id() + " goes on without metrics: " + cause);
  }
}
