package dev.winnow.hazelcast.internal.coordinator;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.support.Threads;
import dev.winnow.hazelcast.internal.wire.Call;
import dev.winnow.hazelcast.internal.wire.Offer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The members that answer for a run, and the threads that each offers it. It pings them all every
 * second, apart from their tasks: so a frozen or cut-off member is noticed within seconds, whatever
 * Hazelcast's own timeouts, and one that is deep in a long replication is not mistaken for it.
 */
final class Roster implements AutoCloseable {
  private static final long TICK_MILLIS = 100;
  private static final long PING_NANOS = Duration.ofSeconds(1).toNanos();
  private static final long SILENCE_NANOS = Duration.ofSeconds(4).toNanos();

  /** A member without this release's plugin logs an error at each ping, so it is seldom asked. */
  private static final long STRANGER_NANOS = Duration.ofMinutes(10).toNanos();

  private static final class Link {
    @Nullable Offer offer = Offer.LOADING;
    long nextPing;

    /** Whether a ping is out. If so, {@link #nextPing} is when to give up on it. */
    boolean waiting;

    Link(long firstPing) {
      nextPing = firstPing;
    }
  }

  private final HazelcastInstance hazelcast;
  private final RunKey run;
  private final Map<Member, Link> links = new LinkedHashMap<>();
  private final Thread thread;
  private volatile Map<Member, Integer> threads = Map.of();
  private volatile boolean loading;

  Roster(HazelcastInstance hazelcast, RunKey run) {
    this.hazelcast = hazelcast;
    this.run = run;
    this.thread = Threads.create("winnow-roster-" + run.id(), this::watch);
  }

  /** Starts pinging, and waits a moment for a first offer so that the run's clock starts fairly. */
  synchronized void start() throws InterruptedException {
    thread.start();
    long deadline = System.nanoTime() + PING_NANOS;
    while (threads.values().stream().allMatch(n -> n == 0) && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
  }

  /**
   * Returns the members that answer, oldest first. The same map is returned until something
   * changes.
   */
  Map<Member, Integer> threads() {
    return threads;
  }

  /** Tells whether a member has yet to say how many threads it offers. */
  boolean isLoading() {
    return loading;
  }

  /** Gives a member that dropped a task no more until its next answer. */
  synchronized void doubt(Member member) {
    Link link = links.get(member);
    if (link != null && link.offer != null && link.offer.threads() > 0) {
      link.offer = Offer.LOADING;
      publish();
    }
  }

  /** Returns the members that refuse the run, and why. */
  synchronized Map<Member, String> refusals() {
    Map<Member, String> refusals = new LinkedHashMap<>();
    links.forEach(
        (member, link) -> {
          if (link.offer != null && link.offer.state() == Offer.State.REFUSED) {
            refusals.put(member, "refuses the run: " + link.offer.reason());
          }
        });
    return refusals;
  }

  /** Tells the members that the run is over. */
  synchronized void dismiss() {
    threads.keySet().forEach(member -> new Call(Call.Kind.CLOSE, run).post(hazelcast, member));
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void watch() {
    try {
      while (hazelcast.getLifecycleService().isRunning()) {
        callTheRoll(hazelcast.getCluster().getMembers());
        TimeUnit.MILLISECONDS.sleep(TICK_MILLIS);
      }
    } catch (InterruptedException | IllegalStateException e) {
      // The run is over, or the member is shutting down.
    }
  }

  private synchronized void callTheRoll(Set<Member> members) {
    links.keySet().retainAll(members);
    long now = System.nanoTime();
    for (Member member : members) {
      Link link = links.computeIfAbsent(member, joined -> new Link(now));
      if (now - link.nextPing >= 0) {
        link.offer = link.waiting ? null : link.offer;
        link.waiting = true;
        link.nextPing = now + SILENCE_NANOS;
        ping(member, link);
      }
    }
    publish();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A ping that fails leaves no offer.
  private void ping(Member member, Link link) {
    new Call(Call.Kind.PING, run)
        .offer(hazelcast, member)
        .whenComplete((offer, failure) -> note(link, offer));
  }

  private synchronized void note(Link link, @Nullable Offer offer) {
    long pauseNanos = offer != null && offer.isLasting() ? STRANGER_NANOS : PING_NANOS;
    link.offer = Offer.NO_PLUGIN.equals(offer) ? null : offer;
    link.waiting = false;
    link.nextPing = System.nanoTime() + (Offer.LOADING.equals(offer) ? 0 : pauseNanos);
    publish();
  }

  private void publish() {
    Map<Member, Integer> now = new LinkedHashMap<>();
    links.forEach(
        (member, link) -> {
          if (link.offer != null) {
            now.put(member, link.offer.threads());
          }
        });
    if (!now.equals(threads)) {
      threads = now;
      notifyAll();
    }
    loading = links.values().stream().anyMatch(link -> Offer.LOADING.equals(link.offer));
  }
}
