package dev.winnow.benchmarks;

import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.metrics.Endpoint;
import dev.winnow.hazelcast.internal.server.EmbeddedMember;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Study;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;

/**
 * The time that metrics add to a run on the embedded engine, when they are scraped every second
 * from the same processors. The argument is the number of pairs of runs; pairs alternate in their
 * order. The scaled time is divided by the workers' own processor time, which takes out the drift
 * in a shared machine's speed.
 */
public final class MetricsCost {
  private static final int DEFAULT_PAIRS = 16;

  private record Took(double seconds, double perWorkerSecond) {}

  private MetricsCost() {}

  public static void main(String[] args) throws Exception {
    int pairs = args.length == 0 ? DEFAULT_PAIRS : Integer.parseInt(args[0]);
    Study million =
        Throughput.biPass("normal", 20_000_000)
            .with("model.parameters.k", 1_000_000)
            .with("model.parameters.configuration", "linear")
            .with("model.parameters.gap", 1e-7);
    compare("flow line, 21,660 systems", Throughput.biPass("flowline", 300_000), pairs);
    compare("normal, a million survivors", million, pairs);
  }

  private static void compare(String name, Study given, int pairs) throws Exception {
    ResolvedStudy study = ResolvedStudy.of(given);
    double[] wall = new double[pairs];
    double[] scaled = new double[pairs];
    for (int pair = -1; pair < pairs; pair++) {
      boolean plainFirst = pair % 2 == 0;
      Took first = plainFirst ? plain(study) : watched(study);
      Took second = plainFirst ? watched(study) : plain(study);
      int sign = plainFirst ? 1 : -1;
      if (pair >= 0) { // The one before warms the JVM up.
        wall[pair] = sign * Math.log(second.seconds / first.seconds);
        scaled[pair] = sign * Math.log(second.perWorkerSecond / first.perWorkerSecond);
      }
    }
    Bench.print(
        "%s: metrics add %s to the time and %s to the scaled time",
        name, share(wall), share(scaled));
  }

  private static String share(double[] logRatios) {
    int n = logRatios.length;
    double mean = Arrays.stream(logRatios).average().orElseThrow();
    double squares = Arrays.stream(logRatios).map(one -> (one - mean) * (one - mean)).sum();
    return String.format(
        Locale.ROOT,
        "%+.1f%% (standard error %.1f%%)",
        100 * Math.expm1(mean),
        100 * Math.sqrt(squares / (n - 1) / n));
  }

  private static Took plain(ResolvedStudy study) throws InterruptedException {
    try (EmbeddedMember member = EmbeddedMember.start(2)) {
      return time(member, study);
    }
  }

  @SuppressWarnings("AddressSelection") // The address is a literal.
  private static Took watched(ResolvedStudy study) throws IOException, InterruptedException {
    ScheduledExecutorService scraper = Executors.newSingleThreadScheduledExecutor();
    try (EmbeddedMember member = EmbeddedMember.start(2);
        Endpoint endpoint = Endpoint.start(new InetSocketAddress(Configs.LOOPBACK, 0))) {
      endpoint.watch(member.hazelcast());
      ScheduledFuture<?> scraping =
          scraper.scheduleAtFixedRate(() -> scrape(endpoint), 500, 1000, TimeUnit.MILLISECONDS);
      Took took = time(member, study);
      if (scraping.isDone()) {
        throw new IllegalStateException("a scrape failed");
      }
      return took;
    } finally {
      scraper.shutdownNow();
    }
  }

  private static Took time(EmbeddedMember member, ResolvedStudy study) throws InterruptedException {
    member.hazelcast();
    System.gc();
    Set<Thread> older = Thread.getAllStackTraces().keySet();
    double seconds = member.submit(Results.newRunId(), study).result().seconds();
    long nanos =
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().equals("winnow-worker") && !older.contains(thread))
            .mapToLong(
                thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
            .sum();
    return new Took(seconds, 1e9 * seconds / nanos);
  }

  private static void scrape(Endpoint endpoint) {
    URI metrics = URI.create("http://" + endpoint.address() + "/metrics");
    try (InputStream body = metrics.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      body.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
