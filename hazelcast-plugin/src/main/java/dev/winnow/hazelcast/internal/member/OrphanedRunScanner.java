package dev.winnow.hazelcast.internal.member;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.coordinator.CoordinatorTerm;
import dev.winnow.hazelcast.internal.hook.RunHook;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.store.RunRecord;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.hazelcast.internal.support.Members;
import dev.winnow.hazelcast.internal.support.Threads;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.StudyException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A member's housekeeping. On a data member it takes up the runs whose coordinator has gone and
 * removes those that ended long ago. All data members try; the head's compare-and-set picks one.
 */
final class OrphanedRunScanner {
  private static final Duration TICK = Duration.ofMillis(250);
  private static final int TICKS_PER_SCAN = 8;
  private static final int TICKS_PER_SWEEP = 2400;

  /** A run that no member has accepted after this long has lost its submitter. */
  private static final Duration LONGEST_SUBMISSION = Duration.ofHours(1);

  private final HazelcastInstance member;
  private final NodeSettings settings;
  private final RunStore store;
  private final LoadedRuns sessions;
  private final List<RunHook.Factory> watchers;
  private final Map<RunKey, CoordinatorTerm> coordinations = new ConcurrentHashMap<>();
  private final Thread thread = Threads.create("winnow-orphan-scanner", this::patrol);
  private volatile boolean retired;

  OrphanedRunScanner(
      HazelcastInstance member,
      NodeSettings settings,
      RunStore store,
      LoadedRuns sessions,
      List<RunHook.Factory> watchers) {
    this.watchers = watchers;
    this.member = member;
    this.settings = settings;
    this.store = store;
    this.sessions = sessions;
  }

  void start() {
    thread.start();
  }

  int coordinated() {
    return (int) coordinations.values().stream().filter(CoordinatorTerm::isAlive).count();
  }

  /** Starts to coordinate a run, unless a member of the cluster does. */
  synchronized void adopt(RunKey run, LoadedRun session) {
    Member self = member.getCluster().getLocalMember();
    if (retired || self.isLiteMember()) {
      return;
    }
    ResolvedStudy study = session.study();
    if (study.hasFleet()
        && Stream.concat(settings.hooks().stream(), watchers.stream())
            .noneMatch(hook -> hook.rentsFor(study))) {
      study.refuseFleet("this member");
    }
    String term = RunKey.token();
    Optional<RunRecord> claimed =
        store.update(
            run,
            head -> {
              boolean free = head.term.equals(term) || isOrphan(head);
              head.owner = self.getUuid().toString();
              head.term = term;
              if (!head.started) {
                head.progress = RunRecord.starting(session.study().problem().systems().count());
              }
              head.started = true;
              return free;
            });
    claimed.ifPresent(
        head ->
            coordinations.put(
                run,
                CoordinatorTerm.start(member, settings, store, head, session.study(), watchers)));
  }

  /** Commits and releases every run, and waits for that until a deadline in nanoseconds. */
  void handOver(long deadline) throws InterruptedException {
    synchronized (this) {
      retired = true;
    }
    coordinations.values().forEach(CoordinatorTerm::handOver);
    for (CoordinatorTerm coordination : coordinations.values()) {
      coordination.await(deadline - System.nanoTime());
    }
  }

  void stop() {
    retired = true;
    thread.interrupt();
    coordinations.values().forEach(CoordinatorTerm::abandon);
  }

  private boolean isOrphan(RunRecord head) {
    if (head.ended()) {
      return false;
    }
    if (head.owner.equals(member.getCluster().getLocalMember().getUuid().toString())) {
      CoordinatorTerm mine = coordinations.get(head.key);
      return mine == null || !mine.isAlive();
    }
    return Members.find(member, head.owner).isEmpty();
  }

  private void patrol() {
    Set<Member> known = member.getCluster().getMembers();
    boolean pending = false;
    for (long tick = 1; !retired; tick++) {
      try {
        TimeUnit.MILLISECONDS.sleep(TICK.toMillis());
        sessions.closeAbandoned(coordinations.keySet());
        coordinations.values().removeIf(coordination -> !coordination.isAlive());
        Set<Member> members = member.getCluster().getMembers();
        pending |= tick % TICKS_PER_SCAN == 0 || !members.equals(known);
        known = members;
        if (pending && !member.getCluster().getLocalMember().isLiteMember()) {
          pending = !scan(store.heads());
          if (tick % TICKS_PER_SWEEP == 0) {
            store.sweep();
          }
        }
      } catch (InterruptedException e) {
        return;
      } catch (RuntimeException e) {
        // The maps fail while members come and go; the next tick tries again.
        retired |= !member.getLifecycleService().isRunning();
      }
    }
  }

  /** Returns false if a run that needs a coordinator is still being loaded. */
  private boolean scan(List<RunRecord> heads) throws InterruptedException {
    boolean settled = true;
    for (RunRecord head : heads) {
      long idleMillis = store.now() - head.changedMillis;
      Duration kept = head.started ? settings.retention() : LONGEST_SUBMISSION;
      if ((head.ended() || !head.started) && idleMillis > kept.toMillis()) {
        store.remove(head.key);
      } else if (head.started && isOrphan(head)) {
        settled &= takeOver(head.key);
      }
    }
    return settled;
  }

  private boolean takeOver(RunKey run) throws InterruptedException {
    try {
      Optional<LoadedRun> session = sessions.open(run, Duration.ZERO);
      session.ifPresent(loaded -> adopt(run, loaded));
      return session.isPresent();
    } catch (StudyException refusal) {
      return true; // It has been logged, and another member may accept the run.
    }
  }
}
