package dev.winnow.cli.internal.cluster;

import static dev.winnow.cli.internal.Invocation.winnow;
import static dev.winnow.cli.internal.cluster.Drill.awaitProgress;
import static dev.winnow.cli.internal.cluster.Drill.until;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.Main;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Separate JVMs and real signals. After each fault the answer must be that of one thread. */
@Tag("slow")
@Timeout(600)
class FaultTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;
  private final List<Jvm> jvms = new ArrayList<>();
  private Drill drill;

  @BeforeEach
  void prepare() throws IOException {
    drill = new Drill(folder);
  }

  @AfterEach
  void stop() throws InterruptedException {
    drill.close();
    for (Jvm jvm : jvms) {
      jvm.kill();
    }
  }

  @Test
  void workersAreAddedFrozenThawedKilledAndDrained() throws Exception {
    String data = node("--threads=0").address();
    Jvm first = node("--lite", "--threads=1", "--join=" + data);
    drill.connect(data);

    ClusterRun run = drill.start(1);
    Jvm second = node("--lite", "--threads=2", "--join=" + data);
    awaitProgress(run, 3);
    drill.finish(run);

    run = drill.start(3);
    second.signal("STOP");
    awaitProgress(run, 1);
    drill.awaitMembers(2);
    second.signal("CONT");
    awaitProgress(run, 3);
    drill.finish(run);

    run = drill.start(3);
    second.kill();
    awaitProgress(run, 1);
    drill.finish(run);

    ClusterRun last = drill.start(1);
    first.signal("TERM");
    assertThat(first.process().waitFor()).as(first.log()).isZero();
    until(() -> last.progress().workers() == 0);
    assertThat(winnow("status", "--connect", data, "--cluster", drill.cluster).out())
        .contains("waiting", "has no workers");
    node("--lite", "--threads=2", "--join=" + data);
    awaitProgress(last, 2);
    drill.finish(last);
    assertThat(first.log()).contains("draining").doesNotContain(drill.secret);
  }

  @Test
  void theCoordinatorsMemberIsFrozenKilledAndDrained() throws Exception {
    List<Jvm> members = new ArrayList<>(List.of(node("--threads=1")));
    String join = "--join=" + members.get(0).address();
    members.add(node("--threads=1", join));
    // Members never notice a silence at quite the same moment.
    members.add(node(List.of("-Dhazelcast.max.no.heartbeat.seconds=10"), "--threads=1", join));
    drill.connect(members.get(0).address(), members.get(1).address(), members.get(2).address());
    drill.awaitMembers(3);

    ClusterRun run = drill.start(3);
    Jvm frozen = coordinator(run, members);
    frozen.signal("STOP");
    awaitProgress(run, 2);
    assertTakenOver(run, members);
    assertThat(frozen).as("the oldest member").isSameAs(members.get(0));
    assertThat(members.get(1).log()).doesNotContain(members.get(2).address() + " has left");
    frozen.signal("CONT");
    awaitProgress(run, 3);
    drill.finish(run);

    run = drill.start(3);
    coordinator(run, members).kill();
    awaitProgress(run, 2);
    assertTakenOver(run, members);
    drill.finish(run);

    run = drill.start(2);
    Jvm leaving = coordinator(run, members);
    leaving.signal("TERM");
    assertThat(leaving.process().waitFor()).as(leaving.log()).isZero();
    awaitProgress(run, 1);
    assertTakenOver(run, members);
    drill.finish(run);
  }

  @Test
  void everythingIsKilledAndTheRunIsResumedOnANewCluster() throws Exception {
    Jvm node = node("--threads=2");
    drill.connect(node.address());
    Jvm client = winnowJvm(List.of(), drill.run(drill.connectOptions()));
    until(() -> Drill.checkpointed(drill.latest()) > 0);
    client.kill();
    node.kill();

    drill.connect(node("--threads=3").address());

    assertThat(drill.resume(drill.connectOptions()).err()).containsPattern("Resuming after [1-9]");
  }

  @Test
  void anEmbeddedRunIsKilledAndItsCheckpointTruncated() throws Exception {
    Jvm embedded = winnowJvm(List.of(), drill.run());
    until(() -> Drill.checkpointed(drill.latest()) > 0);
    long first = Drill.checkpointed(drill.latest());
    assertThat(winnow("resume", drill.latest()).refusal()).contains("still going");
    until(() -> Drill.checkpointed(drill.latest()) > first);
    embedded.kill();
    Path checkpoint = drill.latest().resolve("checkpoint.bin");
    byte[] whole = Files.readAllBytes(checkpoint);
    Files.write(checkpoint, Arrays.copyOf(whole, whole.length - 100));

    assertThat(drill.resume().err())
        .contains("is cut short", "checkpoint.previous.bin")
        .containsPattern("Resuming after [1-9]");
  }

  /** Hazelcast's own launcher and jar, with the plugin's jar on one member and not on the other. */
  @Test
  void stockMembersNeedOnlyThePluginJar() throws Exception {
    String hazelcast =
        Arrays.stream(CLASS_PATH.split(File.pathSeparator))
            .filter(entry -> entry.matches(".*hazelcast-[0-9.]+\\.jar"))
            .findFirst()
            .orElseThrow();
    Path plugin;
    try (var jars = Files.newDirectoryStream(Path.of("../hazelcast-plugin/target"), "*-all.jar")) {
      plugin = jars.iterator().next();
    }
    String address = stockMember(hazelcast + File.pathSeparator + plugin, "");
    stockMember(hazelcast, address);
    drill.connect(address);
    drill.awaitMembers(2);

    drill.finish(drill.start(2));
    List<Object> source = new ArrayList<>(List.of("run", "../examples/java/clinic.yaml", "--json"));
    source.addAll(List.of("--out", folder.resolve("clinic")));
    source.addAll(List.of(drill.connectOptions()));
    assertThat(winnow(source.toArray()).result().survivorCount()).isEqualTo(1);
  }

  private String stockMember(String classPath, String join) throws IOException {
    String yaml =
        """
        hazelcast:
          cluster-name: %s
          properties:
            winnow.threads: 2
            hazelcast.phone.home.enabled: false
            hazelcast.socket.bind.any: false
            hazelcast.local.localAddress: 127.0.0.1
            hazelcast.wait.seconds.before.join: 0
          network:
            port: {port: 0}
            join:
              auto-detection: {enabled: false}
              multicast: {enabled: false}
              tcp-ip: {enabled: true, member-list: [%s]}
        """
            .formatted(drill.cluster, join.isEmpty() ? "" : "'" + join + "'");
    Path config = Files.writeString(Files.createTempFile(folder, "member", ".yaml"), yaml);
    List<String> arguments =
        List.of("-Dhazelcast.config=" + config, "com.hazelcast.core.server.HazelcastMemberStarter");
    jvms.add(Jvm.start(folder, classPath, arguments, drill.secret));
    return "127.0.0.1:" + jvms.get(jvms.size() - 1).await(":(\\d+) is STARTED");
  }

  private static Jvm coordinator(ClusterRun run, List<Jvm> members) throws IOException {
    String address = run.status().coordinator().orElseThrow();
    for (Jvm member : members) {
      if (member.address().equals(address)) {
        return member;
      }
    }
    throw new AssertionError(address);
  }

  /** Starting again from nothing would give the right answer too, and must not pass. */
  private static void assertTakenOver(ClusterRun run, List<Jvm> members) throws IOException {
    assertThat(coordinator(run, members).log())
        .containsPattern(run.id() + " is coordinated here, from [1-9]");
  }

  private Jvm node(String... options) throws IOException {
    return node(List.of(), options);
  }

  private Jvm node(List<String> jvmFlags, String... options) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("node", "--port=0"));
    arguments.add("--cluster=" + drill.cluster);
    arguments.addAll(List.of(options));
    return winnowJvm(jvmFlags, arguments);
  }

  private Jvm winnowJvm(List<String> jvmFlags, List<String> arguments) throws IOException {
    arguments.add(0, Main.class.getName());
    arguments.addAll(0, jvmFlags);
    jvms.add(Jvm.start(folder, CLASS_PATH, arguments, drill.secret));
    return jvms.get(jvms.size() - 1);
  }
}
