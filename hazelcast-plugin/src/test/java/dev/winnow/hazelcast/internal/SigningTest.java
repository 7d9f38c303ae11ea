package dev.winnow.hazelcast.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.IMap;
import dev.winnow.hazelcast.internal.client.Cluster;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.config.NodeSettings;
import dev.winnow.hazelcast.internal.member.Node;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.signing.SentFile;
import dev.winnow.hazelcast.internal.signing.SignedStudy;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.internal.study.ModelFiles;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class SigningTest {
  private static final String TEXT = "correct horse battery staple";
  private static final Secret SECRET = Secret.of(TEXT + "\n");
  private static final TestCluster CLUSTER = new TestCluster();
  private static HazelcastInstance member;
  private static RunStore store;

  @TempDir Path folder;
  private final RunKey key = RunKey.create("run");
  private Path trace;
  private Study study;

  private record Unlisted(int field) {}

  @BeforeAll
  static void start() {
    member = CLUSTER.dataMember(NodeSettings.of(1).withSecret(Secret.of(TEXT)));
    store = new RunStore(member);
  }

  @AfterAll
  static void stop() {
    CLUSTER.close();
  }

  /** A script that leaves a trace of where it ran, and always gives the number in a listed file. */
  @BeforeEach
  void writeModel() throws IOException {
    trace = folder.resolve("trace");
    Path home = Files.createDirectories(folder.resolve("study/data")).getParent();
    String script =
        """
        #!/bin/sh
        pwd > '%s'
        while read -r request; do
          echo "$request" | sed "s/.*seeds[^[]*//; s/[0-9][0-9]*/$(cat data/output)/g; s/^/{\\"outputs\\":/"
        done
        """;
    Files.writeString(home.resolve("model.sh"), script.formatted(trace))
        .toFile()
        .setExecutable(true);
    Files.writeString(home.resolve("data/output"), "42");
    Files.writeString(home.resolve("designs.csv"), "x\n1\n2\n");
    study =
        Study.empty()
            .with("model", Map.of("command", List.of("./model.sh"), "files", List.of("data")))
            .with("systems.file", "designs.csv")
            .with("objective", "maximize")
            .with("procedure", Map.of("name", "sttb", "n0", 2, "n0Max", 2))
            .with("seed", 1)
            .inDirectory(home);
  }

  @Test
  void signedCodeRunsFromACopyThatIsRemovedAfterwards() throws Exception {
    ClusterRun run = new Cluster(member, SECRET).submit(study);

    assertThat(run.result().selected().orElseThrow().mean()).isEqualTo(42);
    Path copy = Path.of(Files.readString(trace).strip());
    assertThat(copy.startsWith(folder)).isFalse();
    await().atMost(Duration.ofMinutes(1)).until(() -> !Files.exists(copy));
    assertThat(member.<String, byte[]>getMap(RunStore.PAGES).values())
        .map(bytes -> new String(bytes, StandardCharsets.ISO_8859_1))
        .isNotEmpty()
        .noneMatch(part -> part.contains(TEXT));
    assertThat(NodeSettings.of(member).toString()).doesNotContain(TEXT);
  }

  @Test
  void unsignedCodeIsRefusedAndNeverStarted() {
    assertThatThrownBy(() -> new Cluster(member, Secret.NONE).submit(study))
        .isInstanceOf(StudyException.class)
        .hasMessageContainingAll("is not signed.", "WINNOW_SECRET");
    assertThatThrownBy(() -> new Cluster(member, Secret.of("another")).submit(study))
        .hasMessageContaining("not signed with the node's secret");
    assertThat(trace).doesNotExist();
  }

  @Test
  void theSignatureIsCheckedBeforeAnythingIsCompiled() throws IOException {
    Files.writeString(study.directory().resolve("Broken.java"), "this is not Java");
    Study source = study.with("model", Map.of("source", "Broken.java"));

    assertThatThrownBy(() -> new Cluster(member, Secret.NONE).submit(source))
        .hasMessageContaining("not signed")
        .hasMessageNotContaining("Broken");
  }

  @Test
  void aNodeWithoutASecretRefusesAllCodeAndTheRunSaysSo() {
    HazelcastInstance worker = CLUSTER.worker(NodeSettings.of(1));
    Study endless = study.with("procedure", "bipass").with("limits.time", "10m");
    ClusterRun run = new Cluster(member, SECRET).submit(endless);

    await().atMost(Duration.ofMinutes(1)).until(() -> !run.status().warnings().isEmpty());
    assertThat(run.status().warnings()).singleElement().asString().contains("has no secret");
    assertThat(Node.of(worker).counters().tasks()).isZero();
    run.cancel();
    await().atMost(Duration.ofMinutes(1)).until(() -> run.status().ended());
    worker.shutdown();
  }

  @Test
  void aSignatureHoldsForOneSubmissionAndItsOwnFiles() {
    SignedStudy.send(store, key, ModelFiles.of(study), SECRET);
    RunKey other = RunKey.create("run");
    store.parts(key).forEach(part -> store.write(other, part, store.read(key, part)));
    store.parts(key).stream()
        .filter(part -> part.startsWith("files/"))
        .forEach(part -> store.write(key, part, new byte[] {'7'}));

    assertThatThrownBy(() -> SignedStudy.open(store, other, SECRET))
        .hasMessageContaining("not signed");
    assertThatThrownBy(() -> SignedStudy.open(store, key, SECRET)).hasMessageContaining("changed");
  }

  @Test
  void anUnsignedStudyReachesNoFileOutsideItsFolder() {
    Study installed = Braked.study().with("systems", null);
    for (String name : List.of("designs.csv", "missing.csv")) {
      Study prying = installed.with("systems.file", study.directory().resolve(name));
      store.write(key, SignedStudy.PART, SignedStudy.wrap(key, prying, Map.of(), Secret.NONE));
      assertThatThrownBy(() -> SignedStudy.open(store, key, SECRET))
          .hasMessage("it names a file that was not sent with it.");
    }

    Map<String, SentFile> files = Map.of(trace.toString(), new SentFile("", 0, false));
    store.write(key, SignedStudy.PART, SignedStudy.wrap(key, Braked.study(), files, Secret.NONE));
    assertThatThrownBy(() -> SignedStudy.open(store, key, SECRET))
        .hasMessageContaining("leads out");
    assertThat(trace).doesNotExist();
  }

  @Test
  void classesThatAreNotOnTheListAreNotDeserialized() {
    IMap<String, Object> map = member.getMap("scratch");
    map.set("exception", new IllegalStateException("let through"));
    map.set("java", new Holder());

    assertThat(map.get("exception")).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> map.get("java")).hasStackTraceContaining("is not allowed");
    assertThatThrownBy(() -> map.put("compact", new Unlisted(1)))
        .hasStackTraceContaining("Unlisted");
  }

  private static final class Holder implements Serializable {
    private static final long serialVersionUID = 1;
  }
}
