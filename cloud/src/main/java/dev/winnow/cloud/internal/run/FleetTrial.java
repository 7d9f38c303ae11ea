package dev.winnow.cloud.internal.run;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.cloud.internal.money.Lease;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.LedgerKeeper;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.cloud.internal.scale.FleetTarget;
import dev.winnow.cloud.internal.scale.Forecast;
import dev.winnow.cloud.internal.scale.Renter;
import dev.winnow.cloud.internal.scale.Workload;
import dev.winnow.hazelcast.internal.hook.RunContext;
import dev.winnow.hazelcast.internal.hook.RunHook;
import dev.winnow.hazelcast.internal.support.Members;
import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.study.OutputLayout;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.study.StudyKeys;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Rents one node as a run would, runs one replication on it, and gives it back. It does so while
 * its hook opens, so the study's procedure never begins.
 */
public final class FleetTrial implements RunHook.Factory {
  private static final long STEP_MILLIS = 100;
  private static final Duration USUAL_PATIENCE = Duration.ofMinutes(5);

  /** The steps, in their order. */
  public enum Step {
    CONNECT,
    LAUNCH,
    JOIN,
    REPLICATE,
    RELEASE
  }

  /** How a step went, and how long it took. */
  public record Finding(Step step, boolean passed, double seconds, String text) {}

  private static final class Failed extends Exception {
    Failed(String message) {
      super(message);
    }
  }

  private final ResolvedStudy study;
  private final Rental rental;
  private final Consumer<Finding> findings;
  private final Consumer<String> log;
  private final WallClock clock = new WallClock();
  private final LedgerKeeper keeper;
  private final CountDownLatch over = new CountDownLatch(1);
  private final List<String> warnings = new ArrayList<>();
  private volatile boolean cancelled;
  private Step step = Step.CONNECT;
  private long stepStart;

  /** Throws a {@link dev.winnow.study.StudyException} for bad input. Contacts nothing. */
  public FleetTrial(Study given, Consumer<Finding> findings, Consumer<String> log) {
    FleetSettings.of(StudyKeys.check(given).get(StudyKeys.FLEET));
    this.study = ResolvedStudy.of(given.with("fleet.nodes", 1));
    this.rental = Rental.of(study);
    this.findings = findings;
    this.log = log;
    this.stepStart = clock.getAsLong();
    this.keeper =
        new LedgerKeeper(
            Ledger.EMPTY,
            rental.settings().place(),
            rental.budget(),
            rental.costs(),
            ledger -> {},
            stepStart);
  }

  /** Reports each step up to the first that fails, and then the release. Returns the cost. */
  public BigDecimal run() throws InterruptedException {
    try (PrivateCluster cluster = new PrivateCluster(rental.settings(), List.of(this), Map.of())) {
      cluster.client().submit(study.study());
      over.await();
    }
    return keeper.ledger().committed();
  }

  /** Ends the trial early; the node is still released. Any thread may call it. */
  public void cancel() {
    cancelled = true;
  }

  @Override
  public boolean rentsFor(ResolvedStudy submitted) {
    return true;
  }

  @Override
  public RunHook open(RunContext run) {
    try (Fleet fleet = rental.settings().open()) {
      keeper.payCoordinator(clock.getAsLong());
      int others = fleet.list().size();
      report(true, "The provider answers, and lists %d nodes of this fleet.".formatted(others));
      rent(run, fleet);
    } catch (FleetException | InterruptedException | RuntimeException e) {
      report(false, Objects.requireNonNullElse(e.getMessage(), e.toString()));
    } finally {
      keeper.close(clock.getAsLong());
      run.coordinator().stop(Result.StopReason.CANCEL);
      over.countDown();
    }
    return coordinator -> {};
  }

  private void rent(RunContext run, Fleet fleet) throws InterruptedException, FleetException {
    FleetMembers members = new FleetMembers(run, rental.settings());
    Renter.Site site =
        new Renter.Site(run.id(), members.invite(), clock, log, warnings::add, text -> {});
    Renter renter = new Renter(rental, fleet, keeper, site, Set.of());
    try {
      step = Step.LAUNCH;
      await(renter, members, () -> !keeper.ledger().rented().isEmpty());
      renter.stopRenting();

      report(
          true,
          "%s, and ends by itself at %s."
              .formatted(
                  lease().id().isEmpty()
                      ? "A node may have been launched"
                      : "Node " + lease().id() + " is launched",
                  Instant.ofEpochMilli(lease().end())));
      step = Step.JOIN;
      await(renter, members, () -> lease().joined() > 0 && worker(run).isPresent());
      RunContext.Worker worker =
          worker(run).orElseThrow(() -> new Failed("The node joined and left again."));
      report(
          true,
          "It joined from %s and loaded the study.%s"
              .formatted(Members.address(worker.member()), startupAdvice()));
      step = Step.REPLICATE;
      CompletableFuture<Reply> reply =
          run.runOn(worker.member(), new Task(0, new int[] {0}, new long[] {0}, new int[] {1}, 1));
      await(renter, members, reply::isDone);
      report(true, describe(reply.exceptionally(lost -> Reply.lost(0)).join()));
    } catch (Failed e) {
      report(false, String.valueOf(e.getMessage()));
    } finally {
      step = Step.RELEASE;
      for (long since = clock.getAsLong(); !renter.windDown("test ended", since); ) {
        TimeUnit.MILLISECONDS.sleep(STEP_MILLIS);
      }
    }
    if (!keeper.ledger().rented().isEmpty()) {
      fleet.sweep();
      report(
          warnings.isEmpty(),
          warnings.isEmpty() ? "The node is gone." : warnings.get(warnings.size() - 1));
    }
  }

  private void await(Renter renter, FleetMembers members, BooleanSupplier done)
      throws Failed, InterruptedException {
    double lease =
        (double) Renter.timeToJoin(rental.costs())
            + (double) rental.settings().patience().orElse(USUAL_PATIENCE).toMillis();
    Workload one = new Workload(0, 0, 0, 1, true, 0, 1, lease / 1e3);
    while (!done.getAsBoolean()) {
      if (cancelled) {
        throw new Failed("The test was interrupted.");
      }
      Optional<Renter.Halt> halt =
          renter.step(new Forecast(rental, FleetTarget.unplanned(1), one), members.activity());
      if (halt.isPresent()) {
        throw new Failed(
            halt.get().message().isEmpty()
                ? "limits.money does not pay for a node."
                : halt.get().message());
      } else if (!done.getAsBoolean()) {
        TimeUnit.MILLISECONDS.sleep(STEP_MILLIS);
      }
    }
  }

  private String describe(Reply reply) throws Failed {
    String system = study.problem().systems().name(0);
    OutputLayout layout = new OutputLayout(study.outputs(), List.of());
    String failure =
        reply.failure() != null ? reply.failure() : layout.arrange(reply.outputs()).failure();
    if (failure != null) {
      throw new Failed("The model failed on system " + system + ": " + failure);
    } else if (reply.isLost()) {
      throw new Failed(
          "The node was lost during the replication. Check whether the model crashes it.");
    }
    return "System %s returned %s.".formatted(system, String.join(", ", layout.names()));
  }

  private String startupAdvice() {
    long took = lease().joined() - lease().start();
    return took > rental.costs().startup()
        ? " That is longer than fleet.price.startup; make it %ds.".formatted(took / 1000 + 1)
        : "";
  }

  private Lease lease() {
    return keeper.ledger().rented().get(0);
  }

  private static Optional<RunContext.Worker> worker(RunContext run) {
    return run.workers().stream().filter(worker -> worker.threads() > 0).findFirst();
  }

  private void report(boolean passed, String text) {
    long now = clock.getAsLong();
    findings.accept(new Finding(step, passed, (now - stepStart) / 1e3, text));
    stepStart = now;
  }
}
