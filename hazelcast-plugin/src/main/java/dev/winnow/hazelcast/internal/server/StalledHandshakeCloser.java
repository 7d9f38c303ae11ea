package dev.winnow.hazelcast.internal.server;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.instance.impl.HazelcastInstanceProxy;
import com.hazelcast.internal.server.ServerConnection;
import com.hazelcast.internal.server.tcp.TcpServerConnection;
import dev.winnow.hazelcast.internal.support.Threads;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.locks.LockSupport;

/**
 * Hangs up on a node that takes a member's call and then says nothing.
 *
 * <p>The oldest member keeps calling the nodes that have left, and a frozen one's kernel accepts.
 * Hazelcast 5.7's output thread then spins on the unanswered handshake and starves its other
 * connections, until healthy members miss their heartbeats and split off. There is no setting for
 * this, so the class uses Hazelcast's internals, and only on members that Winnow starts.
 */
final class StalledHandshakeCloser {
  private static final Duration PATIENCE = Duration.ofSeconds(2);
  private static final Duration PERIOD = Duration.ofMillis(500);

  private StalledHandshakeCloser() {}

  static void watch(HazelcastInstance member) {
    var server = ((HazelcastInstanceProxy) member).getOriginal().node.getServer();
    Threads.start(
        "winnow-handshakes",
        () -> {
          while (member.getLifecycleService().isRunning()) {
            closeUnanswered(server.getConnections());
            LockSupport.parkNanos(PERIOD.toNanos());
          }
        });
  }

  private static void closeUnanswered(Collection<ServerConnection> connections) {
    long due = System.currentTimeMillis() - PATIENCE.toMillis();
    for (ServerConnection connection : connections) {
      if (connection instanceof TcpServerConnection tcp
          && tcp.getChannel().isClientMode()
          && tcp.lastReadTimeMillis() < 0
          && tcp.getStartTime() < due) {
        tcp.close("the handshake was not answered", null);
      }
    }
  }
}
