package dev.winnow.cli.internal.cluster;

import static dev.winnow.cli.internal.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.awaitility.Awaitility.await;

import dev.winnow.cli.internal.Invocation;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.client.Connection;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.internal.table.Checkpoint;
import dev.winnow.study.Study;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/** A study in a jar that runs slowly until told otherwise, and its answer on one plain thread. */
final class Drill implements AutoCloseable {
  final String cluster = UUID.randomUUID().toString();
  final String secret = UUID.randomUUID().toString();
  final Path secretFile;
  final Path study;
  final Path brake;

  private final Path folder;
  private Connection connection;
  private String addresses;
  private Path latest;
  private int runs;

  Drill(Path folder) throws IOException {
    this.folder = folder;
    brake = Files.createDirectory(folder.resolve("shared")).resolve("brake");
    secretFile = Files.writeString(folder.resolve("secret"), secret + "\n");
    String name = BrakedModel.class.getName().replace('.', '/') + ".class";
    try (InputStream in = ClassLoader.getSystemResourceAsStream(name);
        JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("m.jar")))) {
      jar.putNextEntry(new JarEntry(name));
      in.transferTo(jar);
    }
    Study json =
        Study.empty()
            .with("model", Map.of("class", BrakedModel.class, "jar", "m.jar"))
            .with("model.parameters.brake", brake)
            .with("systems.grid.i", "1..40")
            .with("objective", "maximize")
            .with("procedure.name", "bipass")
            .with("limits.replications", 150_000)
            .with("seed", 5);
    study = Files.writeString(folder.resolve("drill.json"), json.toJson());
    winnow("run", study, "--engine=threads", "--threads=1", "--json", "--out", reference())
        .result();
  }

  static void until(Callable<Boolean> condition) {
    await().atMost(Duration.ofSeconds(90)).pollInSameThread().until(condition);
  }

  /** Returns the replications in a folder's newest checkpoint. */
  static long checkpointed(Path run) throws IOException {
    Path file = run.resolve("checkpoint.bin");
    try (InputStream in = Files.newInputStream(file)) {
      Checkpoint checkpoint = Checkpoint.readFrom(in);
      return checkpoint.state() == null ? 0 : checkpoint.state().restore().table().used();
    } catch (NoSuchFileException e) {
      return 0;
    }
  }

  /** Applies the brake, and returns the arguments that start a run in a new folder. */
  List<String> run(String... options) throws IOException {
    Files.writeString(brake, "");
    latest = folder.resolve("run-" + ++runs);
    List<String> arguments = new ArrayList<>(List.of("run", study.toString(), "--json"));
    arguments.addAll(List.of("--out", latest.toString()));
    arguments.addAll(List.of(options));
    return arguments;
  }

  Path latest() {
    return latest;
  }

  void connect(String... nodes) {
    close();
    addresses = String.join(",", nodes);
    connection = Connection.open(cluster, List.of(nodes), Secret.NONE);
  }

  /** Sends the commands from now on to another node, and keeps the connection. */
  void redirect(String node) {
    addresses = node;
  }

  String[] connectOptions() {
    return new String[] {
      "--connect=" + addresses, "--cluster=" + cluster, "--secret-file=" + secretFile
    };
  }

  /** Submits a run, and waits until it has so many workers and has committed some of its work. */
  ClusterRun start(int workers) throws IOException {
    List<String> arguments = run(connectOptions());
    arguments.add("--detach");
    String id = winnow(arguments.toArray()).json().get("runId").toString();
    ClusterRun run = connection.cluster().find(id).orElseThrow();
    until(() -> run.progress().workers() == workers);
    until(() -> run.saved().filter(saved -> saved.restore().table().used() > 0).isPresent());
    return run;
  }

  ClusterRun find(String id) {
    return connection.cluster().find(id).orElseThrow();
  }

  void awaitMembers(int count) {
    until(() -> connection.client().getCluster().getMembers().size() == count);
  }

  /** Waits until the run has exactly so many workers and is getting on with them. */
  static void awaitProgress(ClusterRun run, int workers) {
    until(() -> underWay(run).coordinator().isPresent() && run.progress().workers() == workers);
    long before = run.progress().replications();
    until(() -> underWay(run).progress().replications() > before);
  }

  /** A run that has failed gives its reason here, where a wait would only time out. */
  private static ClusterRun.Status underWay(ClusterRun run) throws InterruptedException {
    ClusterRun.Status status = run.status();
    if (status.ended()) {
      fail("The run ended during its fault: " + run.result().toJson());
    }
    return status;
  }

  /** Lets the cluster's run end, and checks it. */
  void finish(ClusterRun run) throws IOException, InterruptedException {
    Files.delete(brake);
    assertThat(run.result().error()).isEmpty();
    resume(connectOptions());
  }

  /** Resumes the latest run at full speed, and checks every system's figures to the last digit. */
  Invocation resume(String... options) throws IOException {
    Files.deleteIfExists(brake);
    List<String> arguments = new ArrayList<>(List.of("resume", latest.toString(), "--json"));
    arguments.addAll(List.of(options));
    Invocation resumed = winnow(arguments.toArray());
    assertThat(resumed.result().survivorCount()).isBetween(2, 20);
    assertThat(latest.resolve("systems.csv"))
        .hasSameTextualContentAs(reference().resolve("systems.csv"));
    return resumed;
  }

  @Override
  public void close() {
    if (connection != null) {
      connection.close();
    }
  }

  private Path reference() {
    return folder.resolve("reference");
  }
}
