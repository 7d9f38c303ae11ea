package dev.winnow.cli.internal.cluster;

import static dev.winnow.cli.internal.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.Invocation;
import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.model.Design;
import dev.winnow.model.Model;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Cost;
import dev.winnow.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Money that once bought nothing, on the local fleet. A node costs 0.001 a second. */
@Tag("slow")
@Timeout(600)
class WastedMoneyTest {
  private static final String NORMAL =
      """
      model: {builtin: normal, parameters: {k: 20, configuration: linear, gap: 0.2, delay: 50ms}}
      seed: 1
      fleet:
        provider: local
        processorsPerNode: 8
        pilot: 1s
        price: {perNodeHour: 3.6}
        local: {javaOptions: [-Xmx256m, '-XX:TieredStopAtLevel=1']}
      """;

  private static final String GRID =
      NORMAL.replaceFirst("model: .*\n", "")
          + """
          systems: {grid: {x: 1..100}}
          objective: maximize
          procedure: {delta: 1}
          """;

  @TempDir Path folder;

  /** The pilot is spared the slow system, as it is whenever it samples only some of them. */
  public static final class OneSlow implements Model {
    @Override
    public double simulate(Design design, RandomStream random) throws InterruptedException {
      boolean rented = System.getProperty(Fleet.TOKEN_TAG) != null;
      Thread.sleep(design.getDouble("x") == 7 && rented ? 12_000 : 20);
      return random.nextGaussian(design.getDouble("x"), 0.1);
    }
  }

  @Test
  void aReplicationThatOutlastsItsLeaseCompletesOnALongerOne() throws IOException {
    Result result =
        run(
                GRID + "limits: {money: 0.1}\n",
                "--set=model.class=" + OneSlow.class.getName(),
                "--threads=2",
                "--set=fleet.maxNodes=16",
                "--set=fleet.timeValuePerHour=0",
                "--set=fleet.price.startup=400ms",
                "--set=fleet.price.shutdown=200ms")
            .result();
    assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
    assertThat(result.selected().orElseThrow().name()).isEqualTo("x=100");
    assertThat(result.cost().orElseThrow().leases())
        .extracting(Cost.Lease::ending)
        .startsWith("lease ended")
        .endsWith("run ended");
  }

  @Test
  void nodesThatConfirmAreKeptAndTheirWorkIsCounted() throws IOException {
    Result result =
        run(
                NORMAL + "procedure: {name: kn, delta: 1}\nconfirm: 6000\n",
                "--set=fleet.maxNodes=3",
                "--set=fleet.timeValuePerHour=30",
                "--set=fleet.price.startup=2s")
            .result();
    List<? extends Cost.Lease> leases = result.cost().orElseThrow().leases();
    double longest = leases.stream().mapToDouble(Cost.Lease::seconds).max().orElseThrow();
    assertThat(leases).hasSize(3).allMatch(lease -> lease.seconds() > 0.8 * longest);
    assertThat(result.replications()).isGreaterThan(6000);
  }

  /** The others are slow to start, so the run uses its outputs at first, and must begin again. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aNodeWithOtherNumbersIsReleasedAndTheOthersAreKept() throws IOException {
    Files.writeString(
        folder.resolve("model.py"),
        """
        import json, os, random, sys, time
        third = "-3@" in open(f"/proc/{os.getppid()}/cmdline").read()
        time.sleep(0 if third else 3)
        for line in sys.stdin:
            request = json.loads(line)
            x, seeds = request["variables"]["x"], request["seeds"]
            time.sleep(0.05 * len(seeds))
            outputs = [random.Random(s + x).gauss(-x if third else x, 0.1) for s in seeds]
            print(json.dumps({"outputs": outputs}), flush=True)
        """);
    Result result =
        run(
                GRID + "model: {command: [python3, model.py]}\nconfirm: 200\n",
                "--set=fleet.nodes=3",
                "--set=fleet.processorsPerNode=4")
            .result();
    assertThat(result.selected().orElseThrow().name()).isEqualTo("x=100");
    assertThat(result.cost().orElseThrow().leases())
        .extracting(Cost.Lease::ending)
        .startsWith("run ended", "run ended", "excluded");
  }

  @Test
  void aFixedBudgetBelowTheFirstLookRentsNothing() throws IOException {
    Invocation refused =
        run(
            NORMAL + "procedure: halving\nlimits: {money: 0.02}\n",
            "--set=model.parameters.k=20000");
    assertThat(refused.exitCode()).isEqualTo(1);
    assertThat(refused.err())
        .contains("too little for a first look at every system", "Raise it to 0.")
        .doesNotContain("Renting");
  }

  @Test
  void fleetTestReportsEachStepUpToTheOneThatFails() throws IOException {
    Path study = Files.writeString(folder.resolve("study.yaml"), NORMAL);
    Invocation works = winnow("fleet", "test", study);
    assertThat(works.exitCode()).as(works.out()).isZero();
    assertThat(works.out())
        .containsSubsequence(
            "connect", "launch", "join", "replicate", "release", "The fleet works");

    Invocation broken =
        winnow("fleet", "test", study, "--set=fleet.local.javaOptions=[-XX:+Absent]");
    assertThat(broken.exitCode()).isEqualTo(1);
    assertThat(broken.out())
        .containsSubsequence("FAILED join", "Unrecognized VM option", "ok     release");
    assertThat(winnow("fleet", "list", study).out()).contains("no nodes");
  }

  private Invocation run(String study, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), study);
    List<Object> words =
        new ArrayList<>(List.of("run", file, "--json", "--out", folder.resolve("run")));
    words.addAll(List.of(flags));
    return winnow(words.toArray());
  }
}
