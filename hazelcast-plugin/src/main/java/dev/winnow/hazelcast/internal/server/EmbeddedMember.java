package dev.winnow.hazelcast.internal.server;

import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.internal.serialization.impl.DefaultSerializationServiceBuilder;
import dev.winnow.hazelcast.internal.client.Cluster;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.member.Node;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.hazelcast.internal.support.Threads;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.SavedState;
import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A silent member on loopback for this JVM's own runs. It joins nobody and nobody joins it. */
public final class EmbeddedMember implements AutoCloseable {
  /** With the heap full a stop can take for ever, and the user would never be told. */
  private static final long LONGEST_STOP_SECONDS = 10;

  private static volatile CompletableFuture<Void> preloading =
      CompletableFuture.completedFuture(null);

  private final CompletableFuture<HazelcastInstance> member;
  private final NodeSettings settings;

  private EmbeddedMember(NodeSettings settings) {
    this.settings = settings;
    // One after the other: two threads that initialize the same classes can deadlock.
    member =
        preloading.handleAsync(
            (loaded, failure) -> Hazelcast.newHazelcastInstance(Configs.solitary(settings)),
            EmbeddedMember::inBackground);
  }

  /** Begins to load the classes of a member whose settings are not yet known. It opens nothing. */
  public static void preload() {
    preloading =
        CompletableFuture.runAsync(
            () ->
                new DefaultSerializationServiceBuilder()
                    .setConfig(Configs.solitary(NodeSettings.of(1)).getSerializationConfig())
                    .build(),
            EmbeddedMember::inBackground);
  }

  private static void inBackground(Runnable work) {
    Threads.start("winnow-member", work);
  }

  /** Returns at once, so that the caller can check its study while the member starts. */
  public static EmbeddedMember start(int threads) {
    return start(NodeSettings.of(threads));
  }

  public static EmbeddedMember start(NodeSettings settings) {
    return new EmbeddedMember(settings);
  }

  public NodeSettings settings() {
    return settings;
  }

  public ClusterRun submit(String runId, ResolvedStudy study) {
    return submit(runId, study, null);
  }

  /** Starts a run afresh or from a saved state. */
  public ClusterRun submit(String runId, ResolvedStudy study, @Nullable SavedState from) {
    HazelcastInstance started = hazelcast();
    return new Cluster(started, Secret.NONE)
        .start(runId, from, run -> Node.of(started).install(run, study));
  }

  /** Waits until the member has started. */
  public HazelcastInstance hazelcast() {
    ManagementFactory.getPlatformMBeanServer(); // The first map needs it, and this thread is idle.
    try {
      return member.join();
    } catch (CompletionException e) {
      throw new ClusterException(
          "the embedded member could not start (" + e.getCause() + "). Try --engine threads", e);
    }
  }

  /** Abandons any run. A member that is still starting is stopped as soon as it has started. */
  @Override
  public void close() {
    boolean started = member.isDone();
    CompletableFuture<Void> stopping =
        member.thenAcceptAsync(EmbeddedMember::stop, EmbeddedMember::inBackground);
    if (started) {
      stopping
          .exceptionally(failure -> null)
          .completeOnTimeout(null, LONGEST_STOP_SECONDS, TimeUnit.SECONDS)
          .join();
    }
  }

  private static void stop(HazelcastInstance member) {
    Node.of(member).stop();
    member.getLifecycleService().terminate();
  }
}
