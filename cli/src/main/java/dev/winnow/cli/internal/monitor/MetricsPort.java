package dev.winnow.cli.internal.monitor;

import com.hazelcast.core.HazelcastInstance;
import dev.winnow.cli.internal.console.Console;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.metrics.Endpoint;
import dev.winnow.hazelcast.internal.metrics.RunMeters;
import dev.winnow.hazelcast.internal.metrics.Sampler;
import dev.winnow.hazelcast.internal.metrics.Scrapes;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Result;
import dev.winnow.study.Run;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An open metrics port. */
final class MetricsPort implements Monitoring {
  private static final Duration POLL = Duration.ofMillis(250);
  private static final long LINGER_POLL_MILLIS = 50;

  /** For a script that reads the result and then the metrics, whoever else has scraped them. */
  private static final Duration LEAST_STAY = Duration.ofSeconds(3);

  private final Console console;
  private final Endpoint endpoint;
  private final CountDownLatch over = new CountDownLatch(1);
  private @Nullable Sampler sampler;
  private boolean coordinatedHere;
  private long finishedNanos;

  private MetricsPort(Console console, Endpoint endpoint) {
    this.console = console;
    this.endpoint = endpoint;
  }

  static Monitoring open(Console console, InetSocketAddress address) throws IOException {
    Endpoint endpoint = Endpoint.start(address);
    String where = endpoint.address();
    console.tell(
        "Metrics at http://" + (where.startsWith(":") ? "0.0.0.0" : "") + where + "/metrics");
    return new MetricsPort(console, endpoint);
  }

  @Override
  public Map<String, String> announce(Map<String, String> attributes) {
    Map<String, String> all = new HashMap<>(attributes);
    all.put(Configs.METRICS_ATTRIBUTE, endpoint.address());
    return all;
  }

  @Override
  public void watch(HazelcastInstance member) {
    coordinatedHere = true;
    endpoint.watch(member);
  }

  @Override
  public Coordinator.Monitor watch(String runId, ResolvedStudy study, Coordinator coordinator) {
    coordinatedHere = true;
    sampler = new Sampler(endpoint.metrics().open(runId), study, coordinator);
    return sampler;
  }

  @Override
  public void follow(Run run, Supplier<Duration> checkpointAge) {
    boolean remote = !coordinatedHere;
    if (remote) {
      endpoint.metrics().open(run.id());
    }
    endpoint.serve();
    Thread thread = new Thread(() -> poll(run, remote, checkpointAge), "winnow-metrics-follower");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void finish(Result result) {
    over.countDown();
    if (sampler != null) {
      sampler.finish(result);
    } else {
      endpoint.metrics().find(result.runId()).ifPresent(meters -> meters.finish(result));
    }
    finishedNanos = System.nanoTime();
  }

  /** After Ctrl-C it waits only for a scraper that has been here, and until a second Ctrl-C. */
  @Override
  public void linger() throws InterruptedException {
    Scrapes scrapes = endpoint.scrapes();
    boolean interrupted = console.interrupts().happened();
    if (interrupted && !scrapes.any()) {
      return;
    }
    Duration patience = scrapes.patience();
    console.tell(
        "Waiting up to %d s for a last scrape of the metrics; Ctrl-C ends the wait."
            .formatted(patience.toSeconds()));
    long least = interrupted ? 0 : LEAST_STAY.toNanos();
    long start = System.nanoTime();
    while (console.interrupts().happened() == interrupted) {
      long waited = System.nanoTime() - start;
      if (waited >= (scrapes.anyAfter(finishedNanos) ? least : patience.toNanos())) {
        return;
      }
      TimeUnit.MILLISECONDS.sleep(LINGER_POLL_MILLIS);
    }
  }

  @Override
  public void close() {
    over.countDown();
    endpoint.close();
  }

  /** A member opens a run's meters in its own time, so they are looked up afresh. */
  private void poll(Run run, boolean remote, Supplier<Duration> checkpointAge) {
    try {
      do {
        RunMeters meters = endpoint.metrics().find(run.id()).orElse(null);
        if (meters != null) {
          meters.followCheckpoint("folder", checkpointAge);
          if (remote) {
            meters.show(run.progress());
          }
        }
      } while (!over.await(POLL.toNanos(), TimeUnit.NANOSECONDS));
    } catch (InterruptedException | ClusterException e) {
      // The thread that waits for the result meets the same loss, and reports it.
    }
  }
}
