package dev.winnow.hazelcast.internal.coordinator;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.config.HostSettings;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.hook.RunContext;
import dev.winnow.hazelcast.internal.hook.RunHook;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.signing.SignedStudy;
import dev.winnow.hazelcast.internal.store.Generation;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.store.RunRecord;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.hazelcast.internal.support.Members;
import dev.winnow.hazelcast.internal.support.OutOfMemoryStop;
import dev.winnow.hazelcast.internal.support.Retry;
import dev.winnow.hazelcast.internal.support.Threads;
import dev.winnow.hazelcast.internal.wire.Call;
import dev.winnow.hazelcast.internal.wire.TaskCodec;
import dev.winnow.internal.engine.AuditedWorkers;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.model.ReplicationException;
import dev.winnow.internal.result.Addendum;
import dev.winnow.internal.result.Ending;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.PageCodec;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Result;
import dev.winnow.study.StudyException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** One member's term as the coordinator of one run, from the committed state to the next. */
public final class CoordinatorTerm {
  /** Ends the coordinator's loop when the member is about to leave. */
  private static final class Leaving extends RuntimeException {}

  private record Start(Generation generation, RunState state) {}

  private final HazelcastInstance member;
  private final NodeSettings settings;
  private final RunStore store;
  private final RunRecord claimed;
  private final RunKey run;
  private final ResolvedStudy study;
  private final Thread thread;
  private final List<RunHook> hooks = new ArrayList<>();
  private final List<RunHook.Factory> watchers;
  private int watchersOpened;
  private volatile boolean leaving;
  private volatile boolean abandoned;

  private CoordinatorTerm(
      HazelcastInstance member,
      NodeSettings settings,
      RunStore store,
      RunRecord claimed,
      ResolvedStudy study,
      List<RunHook.Factory> watchers) {
    this.member = member;
    this.settings = settings;
    this.store = store;
    this.claimed = claimed;
    this.run = claimed.key;
    this.study = study;
    this.watchers = watchers;
    this.thread = Threads.create("winnow-coordinator-" + run.id(), this::serve);
  }

  public static CoordinatorTerm start(
      HazelcastInstance member,
      NodeSettings settings,
      RunStore store,
      RunRecord claimed,
      ResolvedStudy study,
      List<RunHook.Factory> watchers) {
    CoordinatorTerm coordination =
        new CoordinatorTerm(member, settings, store, claimed, study, watchers);
    coordination.thread.start();
    return coordination;
  }

  public boolean isAlive() {
    return thread.isAlive();
  }

  /** Asks for a last commit, after which another member takes the run up. */
  public void handOver() {
    leaving = true;
  }

  /** Stops without a commit. */
  public void abandon() {
    abandoned = true;
    leaving = true;
  }

  public void await(long nanos) throws InterruptedException {
    TimeUnit.NANOSECONDS.timedJoin(thread, nanos);
  }

  private void serve() {
    try (Roster roster = new Roster(member, run)) {
      try {
        coordinate(roster);
      } catch (Committer.DeposedException e) {
        log("is now coordinated elsewhere");
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (RuntimeException | Error e) {
        fail(e, roster);
      } finally {
        hooks.forEach(RunHook::close);
      }
    }
  }

  private void coordinate(Roster roster) throws InterruptedException {
    int systems = study.problem().systems().count();
    Start start =
        claimed.generation.isEmpty()
            ? new Start(Generation.initial(run, PageCodec.pages(systems)), new RunState(systems))
            : Retry.patiently(() -> restore(systems));
    RunState state = start.state();
    Committer committer = new Committer(member, store, claimed.term, start.generation());
    String from = start.generation().name();
    if (!from.equals(claimed.generation)) {
      // It may be a successor's, in which case this ends the term before any hook is opened.
      committer.update(head -> head.generation = from);
    }
    roster.start();
    ClusterNodes nodes = new ClusterNodes(member, run, roster, ClusterNodes.LONGEST_THROWING);
    AuditedWorkers workers =
        new AuditedWorkers(nodes, study, state, from.equals(Generation.RESUMED));
    Coordinator coordinator = new Coordinator(study, state, workers);
    log("is coordinated here, from " + Words.count(state.table().used()) + " replications");
    RunContext context = new Context(coordinator, committer, nodes, workers);
    settings.hooks().forEach(factory -> hooks.add(factory.open(context)));
    openWatchers(context);

    ProgressPublisher publisher =
        new ProgressPublisher(committer, () -> troubles(context), coordinator);
    publisher.start();
    Runnable lastCommit;
    try (workers) {
      Ending ending = coordinator.run(running -> tick(context, publisher));
      Addendum audit = workers.finish(ending, () -> publisher.tick(coordinator));
      lastCommit = () -> end(committer, coordinator, ending, audit, roster);
    } catch (Leaving e) {
      lastCommit = () -> release(committer, state, "is handed over");
    } catch (AuditedWorkers.TaintedRunException e) {
      lastCommit =
          () -> {
            committer.forgetPages(PageCodec.pages(systems));
            release(
                committer, workers.emptyState(), "begins again, without a faulty node's outputs");
          };
    } finally {
      publisher.stop();
    }
    if (!abandoned) {
      publisher.finish();
      lastCommit.run();
    }
  }

  private Start restore(int systems) {
    Generation generation = Generation.recover(store, run, claimed.generation);
    RunState state = generation.load(store, Map.of()).restore();
    if (state.table().systems() != systems) {
      throw new IllegalArgumentException("the saved state has another number of systems");
    }
    return new Start(generation, state);
  }

  /** Returns what those who follow the run should be told. */
  private List<String> troubles(RunContext context) {
    List<String> lines = new ArrayList<>();
    context.unfit().forEach((node, why) -> lines.add("node " + Members.address(node) + " " + why));
    if (Members.withData(member).size() > 1 && HostSettings.lacksBackups(member.getConfig())) {
      lines.add(
          "Winnow's maps have a backup-count of 0, so the run is lost with any one data member.");
    }
    return lines;
  }

  private void openWatchers(RunContext context) {
    while (watchersOpened < watchers.size()) {
      hooks.add(watchers.get(watchersOpened++).open(context));
    }
  }

  private void tick(RunContext context, ProgressPublisher publisher) {
    if (leaving) {
      throw new Leaving();
    }
    Coordinator coordinator = context.coordinator();
    publisher.tick(coordinator);
    openWatchers(context);
    hooks.forEach(hook -> hook.tick(coordinator));
  }

  /** Commits a state, from which any data member, this one too, may take the run up. */
  private void release(Committer committer, RunState state, String event) {
    if (!leaving || Members.withData(member).size() > 1) {
      hooks.forEach(RunHook::handOver);
    }
    committer.commit(committer.copy(state), null, head -> head.owner = "");
    log(event);
    Members.withData(member).forEach(other -> new Call(Call.Kind.ADOPT, run).post(member, other));
  }

  private void end(
      Committer committer, Coordinator coordinator, Ending ending, Addendum audit, Roster roster) {
    roster.close();
    List<Addendum> addenda = new ArrayList<>(List.of(audit));
    hooks.forEach(hook -> addenda.add(hook.finish(ending)));
    Result result = Results.of(run.id(), study, coordinator.state(), ending, addenda);
    hooks.forEach(hook -> hook.conclude(result));
    String outcome = result.status().name().toLowerCase(Locale.ROOT);
    committer.commit(
        committer.copy(coordinator.state()),
        result.toJson(),
        head -> {
          head.progress = coordinator.progress();
          head.outcome = outcome;
        });
    log("has ended: " + outcome);
    roster.dismiss();
  }

  /** Ends the run without a result. If the maps fail too, the run is taken up again later. */
  private void fail(Throwable cause, Roster roster) {
    if (abandoned) {
      return;
    }
    String error = explain(cause);
    log("has failed: " + error);
    try {
      Optional<RunRecord> ended =
          store.update(
              run,
              head -> {
                boolean mine = head.term.equals(claimed.term) && !head.ended();
                head.outcome = "failed";
                head.error = error;
                return mine;
              });
      ended.ifPresent(head -> hooks.forEach(RunHook::fail));
      ended.ifPresent(head -> roster.dismiss());
    } catch (RuntimeException e) {
      log("could not be marked as failed: " + e.getMessage());
    }
  }

  private static String explain(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      return "the coordinator " + OutOfMemoryStop.REMEDY;
    }
    return cause instanceof ClusterException || cause instanceof StudyException
        ? String.valueOf(cause.getMessage())
        : "the coordinator failed: " + ReplicationException.describe(cause);
  }

  private void log(String event) {
    settings.log().accept("run " + run.id() + " " + event);
  }

  private final class Context implements RunContext {
    private final Coordinator coordinator;
    private final Committer committer;
    private final ClusterNodes nodes;
    private final AuditedWorkers workers;
    private final Map<String, String> attachments = new ConcurrentHashMap<>(claimed.attachments);

    Context(
        Coordinator coordinator, Committer committer, ClusterNodes nodes, AuditedWorkers workers) {
      this.nodes = nodes;
      this.coordinator = coordinator;
      this.committer = committer;
      this.workers = workers;
    }

    @Override
    public String id() {
      return run.id();
    }

    @Override
    public ResolvedStudy study() {
      return study;
    }

    @Override
    public Coordinator coordinator() {
      return coordinator;
    }

    @Override
    public HazelcastInstance hazelcast() {
      return member;
    }

    @Override
    public List<Worker> workers() {
      return nodes.list(workers.exclusions());
    }

    @Override
    public Map<Member, String> unfit() {
      return nodes.unfit(workers.exclusions());
    }

    @Override
    public CompletableFuture<Reply> runOn(Member worker, Task task) {
      return new Call(Call.Kind.TASK, run, TaskCodec.encode(task))
          .send(member, worker)
          .thenApply(TaskCodec::reply);
    }

    @Override
    public Duration commitAge() {
      return committer.age();
    }

    @Override
    public void endorse(Secret secret) {
      Retry.patiently(() -> SignedStudy.endorse(store, run, settings.secret(), secret));
    }

    @Override
    public Optional<String> attachment(String name) {
      return Optional.ofNullable(attachments.get(name));
    }

    @Override
    public void attach(String name, String document) {
      committer.update(head -> head.attachments.put(name, document));
      attachments.put(name, document);
    }
  }
}
