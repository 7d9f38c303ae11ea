package dev.winnow.cli.internal.monitor;

import dev.winnow.cli.internal.cluster.Addresses;
import dev.winnow.cli.internal.console.Console;
import dev.winnow.study.WinnowException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --metrics-port} and {@code --metrics-bind}. A picocli mixin. */
public final class MetricsOptions {
  @Option(
      names = "--metrics-port",
      paramLabel = "N",
      description = "Serve /metrics, /health and /targets for Prometheus; 0 for any free port.")
  @Nullable Integer port;

  @Option(
      names = "--metrics-bind",
      paramLabel = "ADDRESS",
      description = "Serve them here. Default: 127.0.0.1, or a node's --bind.")
  @Nullable String bind;

  public boolean isOn() {
    return port != null;
  }

  /** Opens the port, if one was asked for. Only then is Micrometer loaded. */
  public Monitoring start(Console console, String defaultBind) {
    if (port == null) {
      if (bind != null) {
        throw WinnowException.badInput("--metrics-bind needs --metrics-port N.");
      }
      return Monitoring.NONE;
    } else if (port < 0 || port > Addresses.LAST_PORT) {
      throw WinnowException.badInput("--metrics-port " + port + ": it must be from 0 to 65535.");
    }
    String host = bind == null ? defaultBind : bind;
    try {
      return MetricsPort.open(console, new InetSocketAddress(InetAddress.getByName(host), port));
    } catch (UnknownHostException e) {
      throw WinnowException.badInput(
          "--metrics-bind " + host + ": no such address. Give one of this machine's.");
    } catch (IOException e) {
      throw WinnowException.badInput(
          "--metrics-port %d: that port of %s is taken or not allowed, or the address is not this machine's. Choose another, or 0 for any."
              .formatted(port, host));
    }
  }
}
