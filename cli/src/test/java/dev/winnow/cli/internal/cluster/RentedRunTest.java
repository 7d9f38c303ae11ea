package dev.winnow.cli.internal.cluster;

import static dev.winnow.cli.internal.Invocation.winnow;
import static dev.winnow.cli.internal.cluster.Drill.until;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.Invocation;
import dev.winnow.cli.internal.Main;
import dev.winnow.cloud.internal.money.Lease;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.LedgerJson;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.study.Cost;
import dev.winnow.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on the local fleet, with real processes. In the drills a node costs 0.001 a second. */
@Tag("slow")
@Timeout(600)
class RentedRunTest {
  private static final String FLEET =
      "--set=fleet={provider: local, nodes: 1, processorsPerNode: 2, price: {perNodeHour: 3.6},"
          + " local: {javaOptions: [-Xmx256m, '-XX:TieredStopAtLevel=1']}}";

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
    winnow("fleet", "down", drill.study, FLEET);
  }

  @Test
  void theExamplePlansRentsFinishesWithinItsBudgetAndLeavesNothing() throws IOException {
    Path example = Path.of("..", "examples", "budget.yaml");
    Path out = folder.resolve("example");
    Invocation rented = winnow("run", example, "--json", "--out", out);
    Result result = rented.result();
    Cost cost = result.cost().orElseThrow();
    assertThat(rented.err()).containsSubsequence("The pilot ran", "Rent ", "Renting ", "Saved in");
    assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
    assertThat(cost.spent()).isPositive().isLessThanOrEqualTo(cost.budget().orElseThrow());
    assertThat(cost.spent()).isEqualByComparingTo(ledger(out).committed());
    assertThat(ledger(out).open()).isEmpty();
    assertThat(ProcessHandle.current().descendants()).isEmpty();
    assertThat(out.resolve("plan.json")).exists();
    assertThat(out.resolve("fleet-history.json")).exists();

    assertThat(winnow("resume", out).err()).doesNotContain("Renting");

    Path free = folder.resolve("free");
    String plain = "--set=model.parameters.delay=0s";
    winnow(
        "run", example, "--set=fleet=", "--set=limits=", plain, "--engine=threads", "--out", free);
    assertThat(out.resolve("systems.csv")).hasSameTextualContentAs(free.resolve("systems.csv"));
  }

  @Test
  void aMoneyStopKeepsItsGuaranteeAndGoesOnWithMoreMoney() throws IOException {
    double money = 0.009;
    Result stopped = winnow(drill.run(FLEET, "--set=limits.money=" + money).toArray()).result();
    while (stopped.replications() == 0) { // A loaded machine needs a longer lease.
      money *= 2;
      stopped = winnow("resume", drill.latest(), "--json", "--set=limits.money=" + money).result();
    }
    assertThat(stopped.stoppedBy()).contains(Result.StopReason.MONEY);
    assertThat(stopped.survivors()).isNotEmpty();
    assertThat(stopped.guarantee().type()).isEqualTo("efer");
    assertThat(stopped.cost().orElseThrow().spent().doubleValue()).isBetween(0.7 * money, money);
    assertThat(winnow("resume", drill.latest(), "--set=limits.money=0.001").exitCode())
        .isEqualTo(2);

    Cost total = drill.resume("--set=limits.money=1").result().cost().orElseThrow();
    assertThat(total.spent()).isGreaterThan(stopped.cost().orElseThrow().spent());
    assertThat(ledger(drill.latest()).leases()).hasSizeGreaterThan(1).noneMatch(Lease::isOpen);
  }

  @Test
  void nodesOutliveAKilledCoordinatorOnlyBrieflyAndStayOnTheLedger() throws Exception {
    Jvm coordinator = start(drill.run(FLEET, "--set=limits.money=0.3"));
    until(() -> Drill.checkpointed(drill.latest()) > 0);
    List<ProcessHandle> workers = coordinator.process().descendants().toList();
    Lease lease = ledger(drill.latest()).live().get(0);
    assertThat(nodes()).hasSize(1);

    coordinator.kill();
    until(() -> nodes().isEmpty() && workers.stream().allMatch(w -> w.info().command().isEmpty()));
    assertThat(Instant.now()).isBefore(Instant.ofEpochMilli(lease.end()));

    Cost cost = drill.resume().result().cost().orElseThrow();
    assertThat(cost.spent().doubleValue()).isLessThanOrEqualTo(0.3);
    assertThat(ledger(drill.latest()).leases())
        .extracting(Lease::why)
        .containsExactly("its coordinator was lost", "run ended");
  }

  @Test
  void fleetDownEndsTheNodesAndCtrlCReleasesTheirReplacements() throws Exception {
    Jvm coordinator = start(drill.run(FLEET, "--set=limits.money=1"));
    until(() -> nodes().size() == 1);
    assertThat(winnow("fleet", "down", drill.study, FLEET, "--run=another").out())
        .contains("no nodes");
    assertThat(winnow("fleet", "down", drill.latest()).out()).contains("has ended");
    until(() -> ledger(drill.latest()).leases().size() > 1 && nodes().size() == 1);

    coordinator.signal("TERM");
    assertThat(coordinator.process().waitFor()).as(coordinator.log()).isEqualTo(130);
    assertThat(nodes()).isEmpty();
    assertThat(ledger(drill.latest()).open()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"KILL", "TERM"})
  void anotherDataMemberTakesOverTheNodesAndTheLedger(String signal) throws Exception {
    String cluster = "--cluster=" + drill.cluster;
    Jvm first = start(List.of("node", "--port=0", "--threads=0", cluster));
    Jvm second =
        start(List.of("node", "--port=0", "--threads=0", cluster, "--join=" + first.address()));
    drill.connect(first.address(), second.address());
    drill.awaitMembers(2);
    List<String> arguments = drill.run(drill.connectOptions());
    arguments.addAll(List.of(FLEET, "--set=limits.money=1", "--detach"));
    ClusterRun run = drill.find(winnow(arguments.toArray()).json().get("runId").toString());
    Drill.awaitProgress(run, 2);
    assertThat(winnow("resume", drill.latest()).err()).contains("ledger is on a cluster");

    boolean firstLeads = run.status().coordinator().orElseThrow().equals(first.address());
    (firstLeads ? first : second).signal(signal);
    (firstLeads ? second : first).await("(is coordinated here)");
    Drill.awaitProgress(run, 2);
    drill.finish(run);
    Ledger ledger = ledger(drill.latest());
    assertThat(ledger.coordinators().size()).isGreaterThanOrEqualTo(2);
    assertThat(ledger.leases()).extracting(Lease::why).endsWith("run ended");
    if (signal.equals("TERM")) {
      assertThat(ledger.leases()).as("a hand-over keeps the node").hasSize(1);
    }
    assertThat(ledger.leases().get(0).ordered()).isLessThan(ledger.coordinators().get(1).start());
    assertThat(ledger.open()).isEmpty();
    assertThat(nodes()).isEmpty();
  }

  private List<?> nodes() {
    return (List<?>) winnow("fleet", "list", drill.study, FLEET, "--json").json().get("nodes");
  }

  private static Ledger ledger(Path run) throws IOException {
    return LedgerJson.read(Files.readString(run.resolve("ledger.json")));
  }

  private Jvm start(List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(Main.class.getName()));
    command.addAll(arguments);
    jvms.add(Jvm.start(folder, System.getProperty("java.class.path"), command, drill.secret));
    return jvms.get(jvms.size() - 1);
  }
}
