package dev.winnow.hazelcast.internal.metrics;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.winnow.hazelcast.internal.member.Node;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** A process's {@code /metrics}, {@code /health} and {@code /targets}, over plain HTTP. */
public final class Endpoint implements AutoCloseable {
  private static final String TEXT = "text/plain; charset=utf-8";
  private static final String EXPOSITION = "text/plain; version=0.0.4; charset=utf-8";

  /** Micrometer's names for these break Prometheus's conventions. */
  private static final Set<String> MISNAMED = Set.of("system.cpu.count", "process.cpu.time");

  private record Response(int status, String type, String body) {}

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Metrics metrics = new Metrics(registry);
  private final JvmGcMetrics collector = new JvmGcMetrics();
  private final Scrapes scrapes = new Scrapes();
  private final HttpServer server;
  private final boolean everywhere;

  /** A thread for each request, so that a client that stalls keeps no other waiting. */
  private final ExecutorService pool = Executors.newCachedThreadPool(Endpoint::daemon);

  private volatile @Nullable HazelcastInstance member;
  private volatile boolean serving;

  private Endpoint(HttpServer server, boolean everywhere) {
    this.server = server;
    this.everywhere = everywhere;
    registry.config().meterFilter(MeterFilter.deny(id -> MISNAMED.contains(id.getName())));
    List.of(
            collector,
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new UptimeMetrics())
        .forEach(binder -> binder.bindTo(registry));
    server.createContext("/", this::answer);
    server.setExecutor(pool);
  }

  /** Listens at once; on any free port if the address has port 0. */
  public static Endpoint start(InetSocketAddress address) throws IOException {
    Endpoint endpoint =
        new Endpoint(HttpServer.create(address, 0), address.getAddress().isAnyLocalAddress());
    endpoint.server.start();
    return endpoint;
  }

  public Metrics metrics() {
    return metrics;
  }

  public Scrapes scrapes() {
    return scrapes;
  }

  /** Returns HOST:PORT, or :PORT if it listens on every address. */
  public String address() {
    return everywhere ? ":" + server.getAddress().getPort() : hostAndPort(server.getAddress());
  }

  /** Shows this process's member, and answers for its health and its cluster. */
  public void watch(HazelcastInstance hazelcast) {
    metrics.watch(hazelcast);
    member = hazelcast;
    serve();
  }

  /** Says that the process has started up. */
  public void serve() {
    serving = true;
  }

  @Override
  public void close() {
    server.stop(0);
    pool.shutdown();
    collector.close();
    registry.close();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "winnow-metrics");
    thread.setDaemon(true);
    return thread;
  }

  private void answer(HttpExchange exchange) throws IOException {
    long start = System.nanoTime();
    String method = exchange.getRequestMethod();
    String path = exchange.getRequestURI().getPath();
    try (exchange) {
      boolean get = method.equals("GET");
      exchange.getResponseHeaders().set("Allow", "GET, HEAD");
      Response response =
          get || method.equals("HEAD")
              ? respond(exchange, path)
              : new Response(HttpURLConnection.HTTP_BAD_METHOD, TEXT, "Use GET.\n");
      byte[] body = response.body.getBytes(StandardCharsets.UTF_8);
      exchange.getResponseHeaders().set("Content-Type", response.type);
      boolean head = method.equals("HEAD");
      exchange.sendResponseHeaders(response.status, head ? -1 : body.length);
      if (!head) {
        exchange.getResponseBody().write(body);
      }
    }
    if (method.equals("GET") && path.equals("/metrics")) {
      scrapes.record(start);
    }
  }

  private Response respond(HttpExchange exchange, String path) {
    return switch (path) {
      case "/metrics" -> new Response(HttpURLConnection.HTTP_OK, EXPOSITION, registry.scrape());
      case "/health" -> health();
      case "/targets" ->
          new Response(
              HttpURLConnection.HTTP_OK, "application/json", Discovery.json(targets(exchange)));
      default ->
          new Response(
              HttpURLConnection.HTTP_NOT_FOUND, TEXT, "Try /metrics, /health or /targets.\n");
    };
  }

  private Response health() {
    String state = state();
    int status =
        state.equals("ok") ? HttpURLConnection.HTTP_OK : HttpURLConnection.HTTP_UNAVAILABLE;
    return new Response(status, TEXT, state + "\n");
  }

  private String state() {
    HazelcastInstance watched = member;
    if (watched == null) {
      return serving ? "ok" : "starting";
    } else if (!watched.getLifecycleService().isRunning()) {
      return "stopped";
    } else if (Node.of(watched).counters().draining()) {
      return "draining";
    }
    boolean stranded = watched.getCluster().getMembers().stream().allMatch(Member::isLiteMember);
    return stranded ? "no data member" : "ok";
  }

  /** A process that has announced itself to no cluster lists itself, as the caller reached it. */
  private List<String> targets(HttpExchange exchange) {
    HazelcastInstance watched = member;
    List<String> announced =
        watched != null && watched.getLifecycleService().isRunning()
            ? Discovery.targets(watched.getCluster().getMembers())
            : List.of();
    return announced.isEmpty() ? List.of(hostAndPort(exchange.getLocalAddress())) : announced;
  }

  private static String hostAndPort(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }
}
