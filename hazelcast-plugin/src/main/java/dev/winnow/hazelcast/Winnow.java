package dev.winnow.hazelcast;

import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.client.Cluster;
import dev.winnow.hazelcast.internal.client.ClusterHost;
import dev.winnow.internal.engine.RunHosts;
import dev.winnow.study.Run;
import dev.winnow.study.Runner;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.util.Optional;

/**
 * A {@link Runner} on a Hazelcast cluster whose members have the Winnow plugin on their class path.
 * Thread-safe.
 *
 * <pre>{@code
 * Run run = Winnow.on(hazelcast).submit(study);
 * Result result = run.result();
 * }</pre>
 *
 * <p>A run is coordinated by a data member, so it goes on when its submitter disconnects. Winnow
 * uses only maps and executors whose names start with {@code winnow.}.
 */
public final class Winnow implements Runner {
  private final Cluster cluster;

  private Winnow(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Works through a member or a client, which stays the caller's to shut down. */
  public static Winnow on(HazelcastInstance hazelcast) {
    Cluster cluster = Cluster.of(hazelcast);
    return RunHosts.register(new Winnow(cluster), new ClusterHost(cluster));
  }

  /**
   * Starts a run and returns once a member has accepted it. A study with a jar, source or command
   * is signed with the member's secret, or from a client with that in {@code WINNOW_SECRET}.
   *
   * @throws StudyException if the study is invalid or the cluster refuses it
   * @throws IllegalStateException if no data member with the plugin can be reached
   */
  @Override
  public Run submit(Study study) {
    return cluster.submit(study);
  }

  /** Returns a run that is under way or has recently ended, whoever submitted it. */
  @Override
  public Optional<Run> find(String id) {
    return cluster.find(id).map(Run.class::cast);
  }
}
