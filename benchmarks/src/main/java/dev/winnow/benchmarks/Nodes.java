package dev.winnow.benchmarks;

import dev.winnow.hazelcast.internal.client.Connection;
import dev.winnow.hazelcast.internal.signing.Secret;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** {@code winnow node} processes on loopback, in a cluster of their own. */
final class Nodes implements AutoCloseable {
  private final String cluster = UUID.randomUUID().toString();
  private final Map<String, Process> processes = new LinkedHashMap<>();

  String cluster() {
    return cluster;
  }

  /** Starts a node, which can load the benchmarks' models, and returns its address. */
  String start(int threads, String... options) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of("node", "--port=0", "--threads=" + threads, "--cluster=" + cluster));
    arguments.addAll(List.of(options));
    ProcessBuilder builder = Launch.builder("-Xmx512m", arguments);
    builder.environment().put("WINNOW_CLASSPATH", System.getenv("WINNOW_CLASSPATH"));
    Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String ready = process.inputReader().readLine();
    if (ready == null) {
      throw new IllegalStateException("a node did not start");
    }
    String address = ready.split(" ", 3)[1];
    processes.put(address, process);
    return address;
  }

  /** Starts so many lite workers. */
  void join(String address, int count, int threads) throws IOException {
    for (int i = 0; i < count; i++) {
      start(threads, "--lite", "--join=" + address);
    }
  }

  Process process(String address) {
    return Objects.requireNonNull(processes.get(address));
  }

  Connection connect(String address) {
    return Connection.open(cluster, List.of(address), Secret.NONE);
  }

  @Override
  public void close() {
    processes.values().forEach(process -> process.destroyForcibly().onExit().join());
  }
}
