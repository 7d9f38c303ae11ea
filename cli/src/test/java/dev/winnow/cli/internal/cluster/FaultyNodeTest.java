package dev.winnow.cli.internal.cluster;

import static dev.winnow.cli.internal.cluster.Drill.until;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.Main;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.client.Connection;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.study.Result;
import dev.winnow.study.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Nodes in JVMs of their own, whose Python has one version of a package, another, or none. */
@Tag("slow")
@Timeout(600)
class FaultyNodeTest {
  private static final String MODEL =
      """
      import json, os, random, sys, time

      for line in sys.stdin:
          request = json.loads(line)
          x, brake = request["variables"]["x"], request["parameters"]["brake"]
          import plant
          time.sleep(0.1 * len(request["seeds"]) if os.path.exists(brake) else 0)
          outputs = [random.Random(seed).gauss(plant.GAIN * x, 1) for seed in request["seeds"]]
          print(json.dumps({"outputs": outputs}), flush=True)
      """;

  @TempDir Path folder;
  private final String cluster = UUID.randomUUID().toString();
  private final String secret = UUID.randomUUID().toString();
  private final List<Jvm> jvms = new ArrayList<>();

  @AfterEach
  void stop() throws InterruptedException {
    for (Jvm jvm : jvms) {
      jvm.kill();
    }
  }

  @Test
  void theAnswerIsThatOfTheSoundNodesThoughAFaultyOneCameFirst() throws Exception {
    Path brake = Files.createFile(folder.resolve("brake"));
    Files.writeString(folder.resolve("model.py"), MODEL);
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            model: {command: [python3, model.py], parameters: {brake: '%s'}}
            systems: {grid: {x: 1..10}}
            objective: maximize
            procedure: {name: kn, delta: 0.02}
            seed: 1
            """
                .formatted(brake));
    String other = start("GAIN = -0.1", "node", "--port=0", "--threads=1").address();
    Jvm submitter =
        start(
            "GAIN = 0.1", "run", study, "--connect=" + other, "--out=" + folder.resolve("cluster"));

    try (Connection connection = Connection.open(cluster, List.of(other), Secret.NONE)) {
      until(() -> !connection.cluster().runs().isEmpty());
      ClusterRun run = connection.cluster().runs().get(0);
      until(() -> run.progress().replications() > 0);
      String lacking = worker(other, null).address();
      String sound = worker(other, "GAIN = 0.1").address();
      until(() -> run.status().warnings().size() == 2);
      assertThat(run.status().warnings().toString()).contains(lacking, sound, "Neither side");

      worker(other, "GAIN = 0.1");
      until(() -> run.progress().workers() == 2);
      Files.delete(brake);
      Result result = run.result();
      assertThat(result.warnings()).map(Warning::code).containsExactly("node-excluded");
      assertThat(result.warnings().get(0).text())
          .contains(other + " was excluded: it gave", lacking + " was excluded: it failed")
          .contains("No module named", "began again")
          .doesNotContain(sound + " was excluded");
    }
    assertThat(submitter.process().waitFor()).as(submitter.log()).isZero();
    Jvm alone =
        start("GAIN = 0.1", "run", study, "--engine=threads", "--out=" + folder.resolve("alone"));
    assertThat(alone.process().waitFor()).as(alone.log()).isZero();
    for (String file : List.of("systems.csv", "replications.csv")) {
      assertThat(folder.resolve("cluster").resolve(file))
          .hasSameTextualContentAs(folder.resolve("alone").resolve(file));
    }
  }

  @Test
  void aNodeWhoseHeapIsTooSmallIsExcluded() throws Exception {
    Files.writeString(
        folder.resolve("Hungry.java"),
        """
        import dev.winnow.model.*;

        public class Hungry implements Model {
          private static byte[] table;

          public double simulate(Design design, RandomStream random) {
            table = table == null ? new byte[120_000_000] : table;
            return random.nextGaussian(design.index(), 1);
          }
        }
        """);
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "{model: {source: Hungry.java}, systems: {grid: {x: 1..5}}, objective: maximize, procedure: {delta: 1}}");
    String small = start(null, "-Xmx100m", "node", "--port=0", "--threads=1").address();
    worker(small, null).address();
    Path out = folder.resolve("run");
    Jvm submitter = start(null, "run", study, "--connect=" + small, "--out=" + out);

    assertThat(submitter.process().waitFor()).as(submitter.log()).isZero();
    assertThat(Result.fromJson(Files.readString(out.resolve("result.json"))).warnings())
        .anyMatch(one -> one.text().matches("(?s).*" + small + " was excluded.*(heap|memory).*"));
  }

  private Jvm worker(String join, String plant) throws IOException {
    return start(plant, "node", "--lite", "--threads=1", "--join=" + join);
  }

  /** Starts a command whose package {@code plant} has this text, or is missing. */
  private Jvm start(String plant, Object... words) throws IOException {
    Path packages = Files.createTempDirectory(folder, "packages");
    if (plant != null) {
      Files.writeString(packages.resolve("plant.py"), plant);
    }
    List<String> arguments = new ArrayList<>(List.of(Main.class.getName()));
    for (Object word : words) {
      arguments.add(word.toString().startsWith("-X") ? 0 : arguments.size(), word.toString());
    }
    if (!arguments.contains("--engine=threads")) {
      arguments.add("--cluster=" + cluster);
    }
    Map<String, String> environment =
        Map.of("WINNOW_SECRET", secret, "PYTHONPATH", packages.toString());
    jvms.add(Jvm.start(folder, System.getProperty("java.class.path"), arguments, environment));
    return jvms.get(jvms.size() - 1);
  }
}
