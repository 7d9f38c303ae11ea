package dev.winnow.hazelcast.internal.server;

import com.hazelcast.cluster.MembershipEvent;
import com.hazelcast.cluster.MembershipListener;
import com.hazelcast.config.Config;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.member.Node;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.hazelcast.internal.support.ClusterNameProbe;
import dev.winnow.hazelcast.internal.support.Members;
import dev.winnow.hazelcast.internal.support.Threads;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** A data member or a lite worker that exists to serve Winnow. */
public record Server(HazelcastInstance hazelcast, Node node) implements AutoCloseable {
  private static final int JOIN_ATTEMPTS = 3;
  private static final Duration NAME_POLL = Duration.ofSeconds(2);
  private static final Duration EARLY = Duration.ofMinutes(1);
  private static final Duration LONGEST_COPYING = Duration.ofMinutes(1);
  private static final Duration COPYING_POLL = Duration.ofMillis(100);

  private record MembershipLog(Consumer<String> log) implements MembershipListener {
    @Override
    public void memberAdded(MembershipEvent event) {
      log.accept("node " + Members.address(event.getMember()) + " has joined");
    }

    @Override
    public void memberRemoved(MembershipEvent event) {
      log.accept("node " + Members.address(event.getMember()) + " has left");
    }
  }

  /**
   * Starts a member. Given one address to join, it waits up to five minutes for that member. Given
   * several, of which none answers, it starts alone and joins later.
   *
   * @throws ClusterException if it cannot listen where it is told to, or is turned away
   */
  public static Server start(Configs.Network network, boolean lite, NodeSettings settings) {
    return start(network, lite, settings, Map.of());
  }

  /** The same, for a member that others are to know by these attributes. */
  public static Server start(
      Configs.Network network,
      boolean lite,
      NodeSettings settings,
      Map<String, String> attributes) {
    Config config = Configs.member(network, lite, settings);
    attributes.forEach(config.getMemberAttributeConfig()::setAttribute);
    HazelcastInstance member;
    try {
      member = network.join().isEmpty() ? join(config) : joinNamed(config, network);
    } catch (ClusterException e) {
      throw e;
    } catch (HazelcastException e) {
      throw new ClusterException(
          "port %d of %s is taken, or that address is not this machine's. Choose another port or address"
              .formatted(network.port(), network.bind()),
          e);
    } catch (IllegalStateException e) {
      throw new ClusterException(
          "this node could not join %s. Check the address, the cluster's name, and that both have the same Hazelcast release"
              .formatted(String.join(", ", network.join())),
          e);
    }
    StalledHandshakeCloser.watch(member);
    member.getCluster().addMembershipListener(new MembershipLog(settings.log()));
    Server server = new Server(member, Node.of(member));
    if (!lite) {
      awaitBackups(member);
    }
    return server;
  }

  /** Joins, and meanwhile keeps asking whether the cluster has the name, as it may come up late. */
  private static HazelcastInstance joinNamed(Config config, Configs.Network network) {
    ClusterNameProbe.check(network.cluster(), network.join());
    CompletableFuture<HazelcastInstance> joining =
        CompletableFuture.supplyAsync(
            () -> join(config), work -> Threads.start("winnow-join", work));
    try {
      while (true) {
        try {
          return joining.get(NAME_POLL.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          ClusterNameProbe.check(network.cluster(), network.join());
        }
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      abandon(joining);
      throw new ClusterException("interrupted while joining the cluster", e);
    } catch (ClusterException e) {
      abandon(joining);
      throw e;
    }
  }

  /** Hazelcast cannot be told to stop joining; it gives up by itself. */
  @SuppressWarnings("FutureReturnValueIgnored") // One that failed to join has nothing to stop.
  private static void abandon(CompletableFuture<HazelcastInstance> joining) {
    joining.thenAccept(member -> member.getLifecycleService().terminate());
  }

  /**
   * On a very busy machine Hazelcast can give up on a member that is there, long before its time.
   */
  private static HazelcastInstance join(Config config) {
    long start = System.nanoTime();
    for (int attempt = 1; ; attempt++) {
      try {
        return Hazelcast.newHazelcastInstance(config);
      } catch (IllegalStateException e) {
        if (attempt == JOIN_ATTEMPTS || System.nanoTime() - start > EARLY.toNanos()) {
          throw e;
        }
      }
    }
  }

  /** Until the partitions have been copied to a new data member, its presence protects nothing. */
  private static void awaitBackups(HazelcastInstance member) {
    long start = System.nanoTime();
    while (Members.withData(member).size() > 1
        && !member.getPartitionService().isClusterSafe()
        && System.nanoTime() - start < LONGEST_COPYING.toNanos()) {
      LockSupport.parkNanos(COPYING_POLL.toNanos());
    }
  }

  public String address() {
    return Members.address(hazelcast.getCluster().getLocalMember());
  }

  /** Returns the number of members in its cluster, itself included. */
  public int members() {
    return hazelcast.getCluster().getMembers().size();
  }

  public boolean hasDataMember() {
    return !Members.withData(hazelcast).isEmpty();
  }

  /** Tells whether Hazelcast has stopped by itself, as it does when memory runs out. */
  public boolean hasFailed() {
    return !hazelcast.getLifecycleService().isRunning();
  }

  /** Drains the node, moves its share of the maps to the other members, and leaves. */
  public void leave(Duration grace) throws InterruptedException {
    node.drain(grace);
    hazelcast.shutdown();
  }

  /** Stops at once, as a crash would. */
  @Override
  public void close() {
    node.stop();
    hazelcast.getLifecycleService().terminate();
  }
}
