package dev.winnow.cloud.internal.plan;

import static dev.winnow.cloud.internal.fleet.Rentals.USUAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.winnow.cloud.internal.fleet.Rentals;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.virtual.ReplicationTime;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.internal.virtual.VirtualWorkers;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Replications take a second of virtual time, and one unit of money buys a node for 1,000. */
class PlannerTest {
  private static final Duration AMPLE = Duration.ofHours(1);
  private static final Timing TIMING =
      Timing.of(ReplicationTime.lognormal(Duration.ofSeconds(1), 0.5));
  private static final Study FLEET = USUAL.with("maxNodes", 64).with("timeValuePerHour", 10);
  private static final Study SELECT =
      Study.empty()
          .with("model.builtin", "normal")
          .with(
              "model.parameters",
              Map.of("k", 60, "configuration", "linear", "gap", 0.05, "correlation", 0))
          .with("procedure", Map.of("name", "kn", "delta", 0.2))
          .with("seed", 1);

  @ParameterizedTest
  @ValueSource(strings = {"kn", "paulson", "rinott", "nsgs", "gsp", "kt", "auto", "aps"})
  void predictsWhatTheCoordinatorDoesInVirtualTime(String procedure) throws Exception {
    assertPredicted(SELECT.with("procedure.name", procedure), 1, 30);
  }

  static Stream<Named<Study>> questions() {
    Study few = SELECT.with("procedure.name", "auto").with("model.parameters.k", 20);
    Study bare = Study.empty().with("seed", 1);
    Study staffing =
        bare.with("model", Map.of("builtin", "staffing", "parameters", Map.of("choices", 3)));
    return Stream.of(
        Named.of(
            "correlated",
            few.with("model.parameters.correlation", 0.95).with("procedure.delta", 0.05)),
        Named.of("top", few.with("procedure.top", 4)),
        Named.of("baseline", few.with("procedure.delta", 0.5).with("baseline", Map.of("i", 10))),
        Named.of(
            "limit",
            staffing.with("outputs.late.atMost", 0.6).with("outputs.late.tolerance", 0.05)),
        Named.of(
            "none feasible",
            staffing
                .with("outputs.late.atMost", 0.001)
                .with("outputs.late.tolerance", 0.001)
                .with("confirm", 10)),
        Named.of(
            "Pareto",
            bare.with("model", Map.of("builtin", "tradeoff", "parameters", Map.of("steps", 3)))
                .with("procedure.delta", 4)));
  }

  @ParameterizedTest
  @Tag("slow")
  @MethodSource("questions")
  void predictsEachQuestionThatAutoAnswers(Study study) throws Exception {
    assertPredicted(study, 4, 40);
  }

  @Test
  void longSamplesOfAutoAreDrawnInBatches() throws Exception {
    ResolvedStudy study =
        ResolvedStudy.of(
            SELECT
                .with("procedure", Map.of("delta", 0.001))
                .with("model.parameters", Map.of("k", 300, "gap", 1e-9)));
    Tracer tracer = new Tracer(study, FittedPilot.of(study, pilot(study)), 0);
    Trace trace = tracer.trace(0, System.nanoTime() + AMPLE.toNanos());
    assertThat(trace.end()).isEqualTo(Trace.End.DONE);
    assertThat(trace.replications()).isGreaterThan(1.5 * (double) tracer.draws());
  }

  @Test
  void oneVerySlowSystemDoesNotHoldThePilotUp() throws Exception {
    ResolvedStudy study =
        ResolvedStudy.of(
            SELECT.with(
                "model.parameters",
                Map.of(
                    "means",
                    IntStream.range(0, 200).mapToObj(i -> i == 7 ? 1e6 : 1.0).toList(),
                    "sigma",
                    0.01)));
    Timing timing = Timing.of(ReplicationTime.proportionalToOutput(Duration.ofSeconds(1)));
    try (Workers workers = new VirtualWorkers(study.problem(), Pilot.streams(study), 8, timing)) {
      PilotSample sample = Pilot.run(study, workers, Duration.ofMinutes(5), Duration.ofDays(99));
      assertThat(sample.seconds()).isLessThan(1200);
      Rental rental = Rentals.of(FLEET, 0);
      assertThat(
              new Planner(study, rental)
                  .plan(RemainingLimits.of(study, rental), sample, AMPLE)
                  .warnings())
          .anyMatch(warning -> warning.startsWith("The pilot gave up on some replications"));
    }
  }

  private static void assertPredicted(Study study, int pilots, int percent)
      throws InterruptedException {
    List<Plan.Option> predicted = new ArrayList<>();
    for (int seed = 1; seed <= pilots; seed++) {
      predicted.add(plan(study.with("seed", seed), FLEET.with("nodes", 8), 0).choice());
    }
    int runs = 6;
    double seconds = 0;
    double replications = 0;
    for (int seed = 1; seed <= runs; seed++) {
      ResolvedStudy resolved = ResolvedStudy.of(study.with("seed", seed));
      RunState state = new RunState(resolved.problem().systems().count());
      try (Workers workers =
          new VirtualWorkers(resolved.problem(), resolved.streams(), 8, TIMING)) {
        new Coordinator(resolved, state, workers).run(running -> {});
      }
      seconds += (30 + state.totals().elapsedNanos / 1e9) / runs;
      replications += (double) state.used() / runs;
    }
    assertThat(predicted.stream().mapToDouble(p -> p.replications().mean()).sum() / pilots)
        .isCloseTo(replications, withinPercentage(percent));
    assertThat(predicted.stream().mapToDouble(p -> p.seconds().mean()).sum() / pilots)
        .isCloseTo(seconds, withinPercentage(percent));
  }

  @Test
  void rentsMoreTheMoreTimeIsWorth() throws Exception {
    assertThat(plan(SELECT, FLEET.with("timeValuePerHour", 0), 0).recommended()).isEqualTo(1);
    int usual = plan(SELECT, FLEET, 0).recommended();
    assertThat(usual).isBetween(8, 24);
    assertThat(plan(SELECT, FLEET.with("timeValuePerHour", 1e4), 0).recommended()).isEqualTo(64);
  }

  @Test
  void meetsADeadlineAtTheLeastCost() throws Exception {
    Plan plan = plan(SELECT.with("limits.time", "10m"), FLEET.with("timeValuePerHour", 0), 0);
    assertThat(plan.choice().chanceToFinish()).isGreaterThanOrEqualTo(0.85);
    assertThat(plan.choice().seconds().mean()).isBetween(300.0, 600.0);
    assertThat(plan.options().get(0).chanceToFinish()).isZero();
    assertThat(plan.warnings()).isEmpty();
  }

  @Test
  void namesTheAmountThatWouldReachTheGuarantee() throws Exception {
    Plan poor = plan(SELECT, FLEET, 1);
    assertThat(poor.options()).allMatch(option -> option.cost().high() <= 1);
    Matcher amount =
        Pattern.compile("unlikely.*money of ([0-9.]+) ").matcher(poor.warnings().get(0));
    assertThat(amount.find()).isTrue();
    double enough = Double.parseDouble(amount.group(1));
    assertThat(plan(SELECT, FLEET, enough).warnings()).isEmpty();
    assertThat(plan(SELECT, FLEET, 0.7 * enough).warnings()).hasSize(1);
  }

  @Test
  void saysWhenNoFleetIsQuickEnough() throws Exception {
    Plan plan = plan(SELECT.with("limits.time", "2m"), FLEET.with("maxNodes", 2), 0);
    assertThat(plan.recommended()).isEqualTo(2);
    assertThat(plan.warnings()).singleElement().asString().contains("limits.time of");
  }

  @Test
  void aFixedBudgetBuysTheMostReplications() throws Exception {
    Study spend = SELECT.with("procedure", "halving").with("limits.time", "1d");
    Plan alone = plan(spend, FLEET, 5);
    Plan coordinated = plan(spend, FLEET.with("price.coordinatorPerHour", 10), 5);
    assertThat(alone.openEnded()).isTrue();
    assertThat(alone.choice().replications().mean()).isCloseTo(4900, withinPercentage(5));
    assertThat(alone.recommended()).isBetween(1, 4);
    assertThat(coordinated.recommended()).isGreaterThan(12);
  }

  @Test
  void theEffortOfATraceGrowsWithNeitherTheSystemsNorTheReplications() throws Exception {
    Study huge =
        SELECT
            .with("model.parameters", Map.of("k", 1_000_000, "configuration", "slippage"))
            .with("procedure", Map.of("name", "rinott", "delta", 0.01));
    ResolvedStudy study = ResolvedStudy.of(huge);
    Tracer tracer = new Tracer(study, FittedPilot.of(study, pilot(study)), 0);
    Trace trace = tracer.trace(0, System.nanoTime() + AMPLE.toNanos());
    assertThat(trace.replications()).isGreaterThan(1e11);
    assertThat(tracer.draws()).isLessThan(30L * Tracer.MOST_SYSTEMS);
  }

  @Test
  void thePilotKeepsToItsTimeAndToRandomNumbersOfItsOwn() throws Exception {
    ResolvedStudy study = ResolvedStudy.of(SELECT);
    PilotSample sample = pilot(study);
    assertThat(sample.seconds()).isBetween(100.0, 320.0);
    assertThat(sample.secondsEach()).isCloseTo(1, withinPercentage(5));
    assertThat(sample.variation()).isCloseTo(0.5, withinPercentage(15));
    assertThat(Pilot.streams(study).seed()).isNotEqualTo(study.streams().seed());

    try (Workers workers = new VirtualWorkers(study.problem(), Pilot.streams(study), 1, TIMING)) {
      Duration brief = Duration.ofMillis(500);
      assertThatExceptionOfType(StudyException.class)
          .isThrownBy(() -> Pilot.run(study, workers, brief, brief))
          .withMessageContaining("set fleet.nodes");
    }
  }

  @Test
  void theStartOfAModelIsNotTakenForTheTimeOfAReplication() throws Exception {
    ResolvedStudy study = ResolvedStudy.of(SELECT);
    try (Workers warm = new VirtualWorkers(study.problem(), Pilot.streams(study), 8, TIMING)) {
      InvocationHandler slowAtFirst =
          (proxy, method, arguments) -> {
            Object answer = method.invoke(warm, arguments);
            return answer instanceof Reply reply && reply.taskId() < 8
                ? new Reply(reply.taskId(), reply.outputs(), reply.nanos() + 15_000_000_000L, null)
                : answer;
          };
      Workers cold =
          (Workers)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(), new Class<?>[] {Workers.class}, slowAtFirst);
      PilotSample sample = Pilot.runCold(study, cold, Duration.ofSeconds(2), AMPLE);
      assertThat(sample.secondsEach()).isCloseTo(1, withinPercentage(50));
    }
  }

  private static Plan plan(Study given, Study fleet, double budget) throws InterruptedException {
    ResolvedStudy study = ResolvedStudy.of(given);
    Rental rental = Rentals.of(fleet, budget);
    return new Planner(study, rental).plan(RemainingLimits.of(study, rental), pilot(study), AMPLE);
  }

  private static PilotSample pilot(ResolvedStudy study) throws InterruptedException {
    try (Workers workers = new VirtualWorkers(study.problem(), Pilot.streams(study), 8, TIMING)) {
      return Pilot.run(study, workers, Duration.ofMinutes(5), AMPLE);
    }
  }
}
