package dev.winnow.cloud.internal.run;

import com.hazelcast.cluster.Member;
import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetSecret;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.money.Bill;
import dev.winnow.cloud.internal.money.Books;
import dev.winnow.cloud.internal.money.Lease;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.LedgerJson;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.cloud.internal.plan.Means;
import dev.winnow.cloud.internal.plan.Plan;
import dev.winnow.cloud.internal.plan.Planner;
import dev.winnow.cloud.internal.scale.Aim;
import dev.winnow.cloud.internal.scale.Forecast;
import dev.winnow.cloud.internal.scale.Renter;
import dev.winnow.cloud.internal.scale.Work;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.hook.RunContext;
import dev.winnow.hazelcast.internal.hook.RunHook;
import dev.winnow.hazelcast.internal.hook.Spending;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.support.Members;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.text.Json;
import dev.winnow.study.Result.StopReason;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One run's fleet under one coordinator. Providers are slow, so the {@link Renter} has a thread of
 * its own; the coordinator's thread only leaves it a view of the work, and waits for it at the end.
 */
final class FleetRun implements RunHook {
  private static final long STEP_MILLIS = 100;

  private final RunContext run;
  private final Rental rental;
  private final int pilotThreads;
  private final FleetHooks.Listener listener;
  private final WallClock clock = new WallClock();
  private final Books books;
  private final Thread thread = new Thread(this::serve, "winnow-fleet");
  private final CountDownLatch ending = new CountDownLatch(1);
  private final Set<String> notes = new CopyOnWriteArraySet<>();
  private volatile Work work;

  /** A resumed run that has nothing left to do ends before its first tick, and rents nothing. */
  private volatile boolean underWay;

  private volatile Aim aim;
  private volatile double paidNanos;
  private volatile @Nullable String failure;

  FleetRun(RunContext run, int pilotThreads, FleetHooks.Listener listener) {
    this.run = run;
    this.rental = Rental.of(run.study());
    this.pilotThreads = pilotThreads;
    this.listener = listener;
    this.work = Work.of(run.study(), run.coordinator());
    this.aim = savedAim().orElse(Aim.unplanned(rental.settings().nodes().orElse(1)));
    Ledger found = run.attachment(FleetHooks.LEDGER).map(LedgerJson::read).orElse(Ledger.EMPTY);
    String place = rental.settings().place();
    books = new Books(found, place, rental.budget(), rental.costs(), this::store, now());
  }

  /** Call it before the coordinator runs. */
  void start() {
    publish();
    if (rental.budget().isPresent()) {
      run.coordinator().limitWorkerTime(() -> paidNanos);
    }
    thread.setDaemon(true);
    thread.start();
  }

  boolean isOver() {
    return ending.getCount() == 0 && !thread.isAlive();
  }

  @Override
  public void tick(Coordinator coordinator) {
    work = Work.of(run.study(), coordinator);
    underWay = true;
    publish();
    if (isUnpaid()) {
      coordinator.stop(StopReason.MONEY);
    }
  }

  @Override
  public void finish(Coordinator coordinator, Map<String, @Nullable Object> result) {
    stopRenting();
    publish();
    result.put("cost", Bill.of(books.ledger()));
    if (failure != null && "stopped".equals(result.get("status"))) {
      result.put("status", "failed");
      result.put("stoppedBy", null);
      result.put("error", failure);
    }
    List<Object> all = new ArrayList<>((List<?>) Objects.requireNonNull(result.get("notes")));
    all.addAll(notes);
    if ("money".equals(result.get("stoppedBy"))) {
      all.add("To go on, resume the run with a higher limits.money; it covers all of the run.");
    }
    result.put("notes", all);
  }

  @Override
  public void close() {
    stopRenting();
    Spending.withdraw(run);
  }

  /** Waits for the release, but not for a provider's answer beyond the coordinator's paid time. */
  private void stopRenting() {
    ending.countDown();
    try {
      while (thread.isAlive() && !isUnpaid()) {
        thread.join(STEP_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (thread.isAlive() && !books.ledger().open().isEmpty()) {
      notes.add(
          "Warning: The provider has not confirmed the end of every node. Check with \"winnow fleet list\".");
    }
  }

  /** The shift has no length until the fleet's thread has first paid for it. */
  private boolean isUnpaid() {
    Ledger ledger = books.ledger();
    boolean charged = rental.budget().isPresent() && ledger.shift().perHour().signum() > 0;
    boolean begun = ledger.shift().end() > ledger.shift().start() && !ledger.shift().closed();
    return charged && begun && now() >= ledger.shift().end();
  }

  private void serve() {
    try {
      books.payCoordinator(now());
      try (Fleet fleet = rental.settings().open()) {
        fleet.list(); // Missing credentials show here, before the pilot.
        rent(fleet);
      }
    } catch (FleetException
        | ExecutionException
        | InterruptedException
        | RuntimeException
        | Error e) {
      fail(e);
    } finally {
      closeBooks();
    }
  }

  private void rent(Fleet fleet) throws InterruptedException, ExecutionException {
    FleetSecret secret = FleetSecret.fresh();
    run.endorse(Secret.of(secret.reveal()));
    Launch.Join join =
        new Launch.Join(
            Members.address(run.hazelcast().getCluster().getLocalMember()),
            run.hazelcast().getConfig().getClusterName(),
            rental.settings().processorsPerNode(),
            secret,
            metricsPort());
    Renter.Site site = new Renter.Site(run.id(), join, clock, listener::log, this::warn);
    Renter renter = new Renter(rental, fleet, books, site, present());
    try {
      boolean sized = savedAim().isPresent() || rental.settings().nodes().isPresent();
      boolean going = await(() -> underWay) && (sized || plan());
      while (going && !ending.await(STEP_MILLIS, TimeUnit.MILLISECONDS)) {
        Optional<Renter.Halt> halt = renter.step(new Forecast(rental, aim, work), tasks());
        halt.ifPresent(this::halt);
        going = halt.isEmpty();
      }
    } finally {
      long since = now();
      while (!renter.windDown("run ended", since)) {
        TimeUnit.MILLISECONDS.sleep(STEP_MILLIS / 2);
      }
      sweep(fleet);
    }
  }

  /** Plans on another thread, which can be interrupted. False if it is cut off. */
  private boolean plan() throws InterruptedException, ExecutionException {
    Means means = new Means(rental.budget(), books.ledger().spentBy(now()), work.secondsLeft());
    FutureTask<Plan> planning =
        new FutureTask<>(() -> new Planner(run.study(), rental).plan(means, pilotThreads));
    Thread planner = new Thread(planning, "winnow-planner");
    planner.setDaemon(true);
    listener.log("Measuring the model, to plan the fleet.");
    planner.start();
    try {
      if (!await(planning::isDone)) {
        return false;
      }
      Plan plan = planning.get();
      aim = plan.aim();
      run.attach(FleetHooks.PLAN, Json.pretty(plan.toTree()));
      run.attach(FleetHooks.AIM, aim.toJson());
      listener.planned(plan);
      return true;
    } finally {
      planning.cancel(true);
    }
  }

  /** Keeps the coordinator paid until something is so. False if the run or the money ends first. */
  private boolean await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      if (ending.await(STEP_MILLIS / 4, TimeUnit.MILLISECONDS)) {
        return false;
      } else if (books.payCoordinator(now()) < rental.costs().windDown()) {
        halt(new Renter.Halt(true, ""));
        return false;
      }
    }
    return true;
  }

  private void halt(Renter.Halt halt) {
    if (!halt.outOfMoney()) {
      failure = halt.message();
    } else if (!halt.message().isEmpty()) {
      warn(halt.message());
    }
    run.coordinator().stop(halt.outOfMoney() ? StopReason.MONEY : StopReason.CANCEL);
  }

  private void fail(Throwable e) {
    Throwable cause = e instanceof ExecutionException ? Objects.requireNonNull(e.getCause()) : e;
    boolean explained = cause instanceof Exception && cause.getMessage() != null;
    halt(new Renter.Halt(false, explained ? String.valueOf(cause.getMessage()) : cause.toString()));
  }

  private void sweep(Fleet fleet) {
    try {
      fleet.sweep();
    } catch (FleetException e) {
      listener.log("What the nodes left behind could not be removed: " + e.getMessage());
    }
  }

  private void closeBooks() {
    try {
      books.close(now());
      books.save();
    } catch (RuntimeException e) {
      listener.log(
          "The last ledger could not be stored, so an earlier one counts: " + e.getMessage());
    }
  }

  private void store(Ledger ledger) {
    String json = LedgerJson.write(ledger);
    listener.keep(json);
    run.attach(FleetHooks.LEDGER, json);
  }

  private void warn(String warning) {
    notes.add("Warning: " + warning);
  }

  private void publish() {
    Ledger ledger = books.ledger();
    long now = now();
    Forecast forecast = new Forecast(rental, aim, work);
    if (ledger.budget().isPresent()) {
      paidNanos = 1e9 * forecast.paidProcessorSeconds(ledger, now);
    }
    List<Lease> live = ledger.live();
    int working = (int) live.stream().filter(lease -> lease.joined() > 0).count();
    new Spending(
            ledger.spentBy(now).doubleValue(),
            ledger.committed().doubleValue(),
            forecast.projected(ledger, now).doubleValue(),
            forecast.secondsLeft(ledger, now),
            ledger.budget().map(BigDecimal::doubleValue).orElse(Double.NaN),
            live.size() - working,
            working,
            ledger.open().size() - live.size())
        .publish(run);
  }

  private Map<String, Integer> tasks() {
    Map<String, Integer> tasks = new HashMap<>();
    for (RunContext.Worker worker : run.workers()) {
      String token = worker.member().getAttribute(Fleet.TOKEN_TAG);
      if (token != null && worker.threads() > 0) {
        tasks.put(token, worker.tasks());
      }
    }
    return tasks;
  }

  /** Nodes serve metrics if their coordinator does: on its port, unless they share its machine. */
  private OptionalInt metricsPort() {
    String own =
        run.hazelcast().getCluster().getLocalMember().getAttribute(Configs.METRICS_ATTRIBUTE);
    if (own == null) {
      return OptionalInt.empty();
    }
    int port = Integer.parseInt(own.substring(own.lastIndexOf(':') + 1));
    return OptionalInt.of(rental.settings().isRemote() ? port : 0);
  }

  private Set<String> present() {
    Set<Member> members = run.hazelcast().getCluster().getMembers();
    return members.stream()
        .map(member -> member.getAttribute(Fleet.TOKEN_TAG))
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }

  private Optional<Aim> savedAim() {
    return run.attachment(FleetHooks.AIM).map(Aim::fromJson);
  }

  private long now() {
    return clock.getAsLong();
  }
}
