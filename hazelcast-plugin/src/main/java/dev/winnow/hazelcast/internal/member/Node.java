package dev.winnow.hazelcast.internal.member;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.LifecycleEvent.LifecycleState;
import dev.winnow.hazelcast.internal.config.HostSettings;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.hook.RunHook;
import dev.winnow.hazelcast.internal.signing.SignedStudy;
import dev.winnow.hazelcast.internal.store.CommittedSurvivors;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.hazelcast.internal.wire.Call;
import dev.winnow.hazelcast.internal.wire.Offer;
import dev.winnow.hazelcast.internal.wire.TaskCodec;
import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.StudyException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;

/**
 * Winnow on one member. It comes to life at the first {@link Call}, which is why a stock member
 * needs no configuration, and ends with the member.
 */
public final class Node {
  private static final String CONTEXT_KEY = "winnow.node";
  private static final Duration LOADING_WAIT = Duration.ofSeconds(1);
  private static final long DRAIN_POLL_MILLIS = 20;

  private final NodeSettings settings;
  private final Optional<Offer> refusal;
  private final RunStore store;
  private final LoadedRuns sessions;
  private final OrphanedRunScanner scanner;
  private final FairScheduler scheduler;
  private final List<RunHook.Factory> watchers = new CopyOnWriteArrayList<>();
  private final LongAdder tasks = new LongAdder();
  private final LongAdder replications = new LongAdder();
  private final LongAdder busyNanos = new LongAdder();
  private volatile long calledNanos = System.nanoTime();
  private volatile boolean draining;

  private Node(HazelcastInstance member) {
    settings = NodeSettings.of(member);
    refusal = HostSettings.obstacle(member.getConfig(), settings.threads()).map(Offer::refused);
    store = new RunStore(member);
    sessions = new LoadedRuns(this::load, settings.log());
    scanner = new OrphanedRunScanner(member, settings, store, sessions, watchers);
    scheduler = new FairScheduler(settings.threads(), System::nanoTime);
  }

  /** Returns a member's node, and starts it if need be. */
  public static Node of(HazelcastInstance member) {
    return (Node) member.getUserContext().computeIfAbsent(CONTEXT_KEY, key -> start(member));
  }

  public NodeCounters counters() {
    return new NodeCounters(
        settings.threads(),
        scheduler.taken(),
        sessions.active(),
        scanner.coordinated(),
        tasks.sum(),
        replications.sum(),
        busyNanos.sum(),
        System.nanoTime() - calledNanos,
        draining);
  }

  /**
   * Takes no more work, commits the runs that this member coordinates and hands them on, and waits
   * at most so long for its tasks to finish. The member can then leave without any loss.
   */
  public void drain(Duration grace) throws InterruptedException {
    long deadline = System.nanoTime() + grace.toNanos();
    draining = true;
    scanner.handOver(deadline);
    do {
      TimeUnit.MILLISECONDS.sleep(DRAIN_POLL_MILLIS);
    } while (scheduler.taken() > 0 && System.nanoTime() - deadline < 0);
  }

  /** Adds a hook to every run that this member coordinates, now or later, after those it has. */
  public void watch(RunHook.Factory watcher) {
    watchers.add(watcher);
  }

  /** Spares this member from loading a study that its own JVM submits. */
  public void install(RunKey run, ResolvedStudy study) {
    sessions.install(run, new LoadedRun(study, () -> {}));
  }

  /** Answers a call that has reached a member. */
  public static byte[] receive(HazelcastInstance member, Call call) throws InterruptedException {
    Node node;
    try {
      node = of(member);
    } catch (IllegalArgumentException badSetting) {
      return Offer.refused(String.valueOf(badSetting.getMessage())).encode();
    }
    return node.answer(call);
  }

  private byte[] answer(Call call) throws InterruptedException {
    return switch (call.kind) {
      case TASK -> TaskCodec.encode(run(call.run, TaskCodec.task(call.payload)));
      case CHECK -> refusal.orElse(Offer.ready(0)).encode();
      case PING, ADOPT -> (refusal.isPresent() ? refusal.get() : offer(call)).encode();
      case SURVIVORS -> survivors(call.run);
      case CLOSE -> {
        sessions.close(call.run);
        yield Call.NOTHING;
      }
    };
  }

  private static Node start(HazelcastInstance member) {
    Node node = new Node(member);
    member
        .getLifecycleService()
        .addLifecycleListener(
            event -> {
              if (event.getState() == LifecycleState.SHUTTING_DOWN) {
                node.stop();
              }
            });
    node.refusal.ifPresentOrElse(
        refusal -> node.settings.log().accept("this member takes no runs: " + refusal.reason()),
        node.scanner::start);
    return node;
  }

  /** Abandons all work at once. */
  public void stop() {
    draining = true;
    scanner.stop();
    sessions.closeAll();
  }

  private LoadedRun load(RunKey run) {
    SignedStudy.Unpacked unpacked = SignedStudy.open(store, run, settings.secret());
    return new LoadedRun(unpacked.study(), unpacked::close);
  }

  private Reply run(RunKey run, Task task) throws InterruptedException {
    LoadedRun session = sessions.loaded(run).orElse(null);
    if (session == null || settings.threads() == 0) {
      return Reply.lost(task.id());
    }
    return scheduler.pass(
        session.account, () -> draining ? Reply.lost(task.id()) : run(session, task));
  }

  private Reply run(LoadedRun session, Task task) {
    Reply reply = session.run(task);
    tasks.increment();
    replications.add(reply.outputs().size());
    busyNanos.add(reply.nanos());
    return reply;
  }

  private Offer offer(Call call) throws InterruptedException {
    calledNanos = System.nanoTime();
    try {
      if (draining) {
        return Offer.DRAINING;
      }
      Optional<LoadedRun> session = sessions.open(call.run, LOADING_WAIT);
      if (session.isEmpty()) {
        return Offer.LOADING;
      }
      if (call.kind == Call.Kind.ADOPT) {
        scanner.adopt(call.run, session.get());
      }
      int runs = Math.max(1, sessions.active());
      return Offer.ready((settings.threads() + runs - 1) / runs);
    } catch (StudyException e) {
      return Offer.refused(e);
    }
  }

  private byte[] survivors(RunKey run) {
    return sessions
        .loaded(run)
        .map(session -> CommittedSurvivors.encode(store, run, session.study()))
        .orElse(Call.NOTHING);
  }
}
