package dev.winnow.hazelcast.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.hazelcast.cluster.Address;
import com.hazelcast.instance.EndpointQualifier;
import com.hazelcast.instance.impl.HazelcastInstanceProxy;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class StalledHandshakeCloserTest {
  @Test
  void aMemberHangsUpOnANodeThatAcceptsAndStaysSilent() throws IOException {
    Configs.Network network = Configs.Network.loopback(UUID.randomUUID().toString(), 0, List.of());
    try (Server server = Server.start(network, false, NodeSettings.of(0));
        ServerSocket frozen = new ServerSocket(0, 1, InetAddress.getByName(Configs.LOOPBACK))) {
      ((HazelcastInstanceProxy) server.hazelcast())
          .getOriginal()
          .node
          .getServer()
          .getConnectionManager(EndpointQualifier.MEMBER)
          .getOrConnect(new Address(Configs.LOOPBACK, frozen.getLocalPort()));
      try (Socket call = frozen.accept()) {
        call.setSoTimeout(60_000);
        assertThat(call.getInputStream().readAllBytes()).asString().isEqualTo("HZC");
      }
    }
  }
}
