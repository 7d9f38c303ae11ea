package dev.winnow.cloud.internal.scale;

import static dev.winnow.cloud.internal.fleet.Rentals.USUAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.Rentals;
import dev.winnow.cloud.internal.money.CoordinatorLease;
import dev.winnow.cloud.internal.money.Lease;
import dev.winnow.cloud.internal.money.LedgerJson;
import dev.winnow.cloud.internal.scale.FakeProvider.Fault;
import dev.winnow.study.Study;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One replication takes half a second, a node 30 s to start, and one unit buys 1,000 s. */
class RenterTest {
  private static final Study HURRIED = USUAL.with("timeValuePerHour", 36).with("maxNodes", 32);

  @Test
  void keepsToAPlanThatComesTrue() {
    FakeRun run = run(HURRIED, 100, new FleetTarget(20, 4000, 0.5), 4000);
    assertThat(run.coordinate(false)).isEmpty();
    assertThat(run.provider.machines).hasSize(20);
    assertThat(run.provider.running()).isEmpty();
    assertThat(run.stored.open()).isEmpty();
  }

  @Test
  void growsWhenReplicationsTurnOutSlow() {
    FakeRun run = run(HURRIED, 100, new FleetTarget(2, 10_000, 0.01), 10_000);
    assertThat(run.coordinate(false)).isEmpty();
    assertThat(run.provider.machines).hasSizeBetween(16, 34);
    assertThat(run.coordinatorMillis).isLessThan(500_000);
  }

  @Test
  void doesNotGrowForWorkThatEndsBeforeANodeCouldStart() {
    FakeRun run = run(HURRIED, 100, new FleetTarget(2, 220, 0.01), 220);
    run.coordinate(false);
    assertThat(run.provider.machines).hasSize(2);
  }

  @Test
  void growsToMeetADeadline() {
    FakeRun run =
        run(HURRIED.with("timeValuePerHour", 0), 100, new FleetTarget(1, 4000, 0.1), 4000);
    run.secondsLeft = 600;
    run.coordinate(false);
    assertThat(run.done).isGreaterThanOrEqualTo(4000);
    assertThat(run.provider.machines).hasSizeBetween(4, 6);
  }

  @Test
  void releasesIdleNodesInTheLastStage() {
    FakeRun run = endgame(HURRIED);
    assertThat(lifetimes(run).subList(0, 7)).allMatch(seconds -> seconds < 110);
    assertThat(lifetimes(run).get(7)).isGreaterThan(590);
  }

  @Test
  void keepsIdleNodesWhileTheirTimeIsPaidFor() {
    FakeRun run = endgame(HURRIED.with("price.increment", "5m"));
    assertThat(lifetimes(run).subList(0, 7)).allMatch(seconds -> seconds > 285 && seconds <= 300);
  }

  @Test
  void aFixedFleetKeepsItsIdleNodes() {
    assertThat(lifetimes(endgame(USUAL.with("nodes", 8)))).hasSize(8).allMatch(s -> s > 590);
  }

  @Test
  void shrinksWhenTheCoordinatorCannotUseItsNodes() {
    FakeRun run = run(HURRIED, 100, new FleetTarget(16, 4000, 0.5), 4000);
    run.useful = () -> 2;
    run.coordinate(false);
    assertThat(run.stored.leases())
        .filteredOn(l -> l.why().equals("not needed"))
        .hasSizeBetween(12, 14);
    assertThat(lifetimes(run).get(11)).isLessThan(150);
  }

  @Test
  void replacesALostNodeFromItsRefund() {
    FakeRun run = run(USUAL.with("nodes", 2), 2, FleetTarget.unplanned(2), Long.MAX_VALUE);
    run.beforeStep =
        () -> {
          if (run.done > 400 && run.provider.machines.size() == 2) {
            run.provider.stop(run.provider.machines.get(0), run.provider.now);
          }
        };
    assertThat(run.coordinate(false).orElseThrow().outOfMoney()).isTrue();
    assertThat(run.stored.leases()).extracting(Lease::why).startsWith("lost").hasSize(3);
    assertThat(run.stored.committed().doubleValue()).isBetween(1.95, 2.0);
  }

  @Test
  void foretellsTheWorkThatTheMoneyBuys() {
    FakeRun run =
        run(USUAL.with("price.coordinatorPerHour", 1), 3, FleetTarget.unplanned(3), 1L << 40);
    double[] foretold = {Double.MAX_VALUE, 0};
    run.beforeStep =
        () -> {
          double left = run.forecast().paidProcessorSeconds(run.stored, run.provider.now);
          foretold[0] = Math.min(foretold[0], run.done * run.secondsEach + left);
          foretold[1] = Math.max(foretold[1], run.done * run.secondsEach + left);
        };
    run.coordinate(false);
    double worked = run.done * run.secondsEach;
    assertThat(foretold[0]).isGreaterThan(0.98 * worked);
    assertThat(foretold[1]).isLessThan(1.02 * worked);
  }

  @Test
  void goesOnWithAHigherBudget() {
    FakeRun run = run(USUAL, 0.5, new FleetTarget(1, 1500, 0.5), 1500);
    assertThat(run.coordinate(false).orElseThrow().outOfMoney()).isTrue();
    run.rental = Rentals.of(USUAL, 1.2);
    assertThat(run.coordinate(false)).isEmpty();
    assertThat(run.stored.committed().doubleValue()).isBetween(0.8, 1.2);
  }

  @Test
  void aSuccessorAdoptsTheNodesThatItFinds() {
    FakeRun run =
        run(
            USUAL.with("nodes", 3).with("price.coordinatorPerHour", 1),
            10,
            FleetTarget.unplanned(3),
            2000);
    run.beforeStep = () -> run.provider.deathRate = run.done > 500 ? 1 : 0;
    assertThatExceptionOfType(FakeProvider.Death.class).isThrownBy(() -> run.coordinate(false));
    run.beforeStep = () -> {};
    run.provider.deathRate = 0;
    assertThat(run.coordinate(true)).isEmpty();
    assertThat(run.provider.machines).hasSize(3);
    assertThat(run.provider.running()).isEmpty();
    CoordinatorLease second = run.stored.coordinator();
    assertThat(second.end()).as("paid for all its time").isEqualTo(run.provider.now);
  }

  @Test
  void stopsRentingNodesThatDoNotJoin() {
    FakeRun run = run(HURRIED, 100, new FleetTarget(4, 4000, 0.5), 4000);
    run.provider.faults = Set.of(Fault.NO_JOIN);
    assertThat(run.coordinate(false).orElseThrow().message())
        .contains("did not start work", "last words of m5");
    assertThat(run.provider.machines).hasSize(4 + 1 + 1);
    assertThat(run.provider.running()).isEmpty();
  }

  @Test
  void failsAtTheFirstNodesThatCannotStartAndKeepsWhatTheySaid() {
    FakeRun run = run(HURRIED, 100, new FleetTarget(2, 4000, 0.5), 4000);
    run.provider.faults = Set.of(Fault.CRASH_AT_START);
    assertThat(run.coordinate(false).orElseThrow().message())
        .contains("cannot start (exit code 1)", "last words of m");
    assertThat(run.provider.machines).hasSize(2);
    assertThat(run.archive).hasSize(2).allMatch(text -> text.contains("last words of m"));
    assertThat(run.coordinatorMillis).isLessThan(60_000);
  }

  @Test
  void replacesOneNodeThatCannotStartAmongOthersThatCan() {
    FakeRun run = run(USUAL.with("nodes", 3), 100, FleetTarget.unplanned(3), 2000);
    run.beforeStep =
        () -> {
          if (run.provider.machines.size() == 3 && !run.provider.machines.get(0).crashes) {
            run.provider.machines.get(0).crashes = true;
            run.provider.stop(run.provider.machines.get(0), run.provider.now);
          }
        };
    assertThat(run.coordinate(false)).isEmpty();
    assertThat(run.stored.leases())
        .extracting(Lease::why)
        .containsExactly("could not start", "run ended", "run ended", "run ended");
  }

  @Test
  void waitsForRoomAndIsNotChargedForTheWait() {
    FakeRun run = run(USUAL.with("nodes", 2), 5, FleetTarget.unplanned(2), 400);
    run.provider.faults = Set.of(Fault.NO_ROOM);
    run.provider.roomFrom = run.provider.now + 600_000;
    assertThat(run.coordinate(false)).isEmpty();
    assertThat(run.provider.machines).hasSize(2);
    assertThat(run.stored.committed().doubleValue()).isBetween(0.26, 0.31);
  }

  @Test
  void ordersAgainWhenTheWaitHasUsedUpALease() {
    FakeRun run =
        run(
            USUAL.with("nodes", 1).with("price.minimum", "0s"),
            0.25,
            FleetTarget.unplanned(1),
            100);
    run.provider.faults = Set.of(Fault.NO_ROOM);
    run.provider.roomFrom = run.provider.now + 800_000;
    assertThat(run.coordinate(false)).isEmpty();
    assertThat(run.stored.leases())
        .extracting(Lease::why)
        .startsWith("no room", "no room", "no room")
        .endsWith("run ended");
  }

  @Test
  void givesUpOnRoomAfterAQuarterOfAnHourWithTheProvidersReason() {
    FakeRun run = run(USUAL.with("nodes", 1), 5, FleetTarget.unplanned(1), 400);
    run.provider.faults = Set.of(Fault.NO_ROOM);
    run.provider.roomFrom = Long.MAX_VALUE / 2;
    assertThat(run.coordinate(false).orElseThrow().message())
        .contains("no room in 15m (Insufficient cpu)");
  }

  @Test
  void releasesExcludedNodesAndStopsReplacingThem() {
    FakeRun run = run(USUAL.with("nodes", 2), 100, FleetTarget.unplanned(2), 2000);
    run.excluded =
        machine ->
            machine != run.provider.machines.get(0) && run.provider.now > machine.worksFrom + 5000;
    assertThat(run.coordinate(false)).isEmpty();
    assertThat(run.stored.leases())
        .extracting(Lease::why)
        .containsExactly("run ended", "excluded", "excluded", "excluded");
    assertThat(lifetimes(run).subList(0, 3)).allMatch(seconds -> seconds < 45);
  }

  @Test
  void aLeaseGrowsForAReplicationThatOutlastedIt() {
    FakeRun run = withSlowReplication(USUAL, 10);
    assertThat(run.coordinate(false)).isEmpty();
    assertThat(run.cutOffs).isEqualTo(1);
    assertThat(run.stored.committed().doubleValue()).isLessThan(2.4);
  }

  @Test
  void stopsAndSaysSoIfTheMoneyCannotCoverASlowReplication() {
    FakeRun run = withSlowReplication(USUAL, 1.6);
    Renter.Halt halt = run.coordinate(false).orElseThrow();
    assertThat(halt.outOfMoney()).isTrue();
    assertThat(halt.message()).matches("A replication had run for 7\\d\\ds .* limits.money of .*");
    assertThat(run.provider.machines).hasSize(1);

    run.rental = Rentals.of(USUAL.with("patience", "1h"), 1.7);
    assertThat(run.coordinate(false)).as("a resumed run remembers").contains(halt);
    run.rental = Rentals.of(USUAL.with("patience", "1h"), amountIn(halt));
    assertThat(run.coordinate(false)).isEmpty();
  }

  @Test
  void rentsNothingIfThePlansOneReplicationCannotBePaid() {
    FakeRun run = run(USUAL, 0.2, new FleetTarget(1, 10, 300), 10);
    assertThat(run.coordinate(false).orElseThrow().message())
        .startsWith("A replication takes about 5m");
    assertThat(run.provider.machines).isEmpty();
  }

  @Test
  void keepsTheNodeWithASlowReplicationWhenTheFleetShrinks() {
    FakeRun run = run(HURRIED, 100, new FleetTarget(8, 200, 0.5), 200);
    run.slowMillis = 400_000;
    assertThat(run.coordinate(false)).isEmpty();
    assertThat(run.stored.leases().get(0).why()).isEqualTo("run ended");
    assertThat(run.coordinatorMillis).isLessThan(450_000);
  }

  @Test
  void refusesABudgetBelowTheFirstLookAndNamesOneThatDoes() {
    FakeRun planned = run(USUAL, 1, new FleetTarget(2, FleetTarget.UNBOUNDED, 0.5), 4000);
    planned.firstLook = new FirstLookCheck(4000);
    Renter.Halt halt = planned.coordinate(false).orElseThrow();
    assertThat(halt.message()).contains("too little for a first look");
    assertThat(planned.provider.machines).isEmpty();
    planned.rental = Rentals.of(USUAL, amountIn(halt));
    assertThat(planned.coordinate(false)).isEmpty();

    FakeRun unplanned = run(USUAL.with("nodes", 1), 1, FleetTarget.unplanned(1), 4000);
    unplanned.firstLook = planned.firstLook;
    halt = unplanned.coordinate(false).orElseThrow();
    assertThat(unplanned.stored.committed().doubleValue()).isLessThan(0.1);
    unplanned.rental = Rentals.of(USUAL.with("nodes", 1), amountIn(halt));
    assertThat(unplanned.coordinate(false)).isEmpty();
  }

  @Test
  void withoutAPlanAGrossShortfallIsRefusedOnceWarmAndThenBeforeRenting() {
    FakeRun run = run(USUAL.with("nodes", 2), 100, FleetTarget.unplanned(2), 1_000_000);
    run.firstLook = new FirstLookCheck(1_000_000);
    assertThat(run.coordinate(false).orElseThrow().message()).contains("too little for a first");
    assertThat(run.stored.committed().doubleValue()).isLessThan(0.2);

    run.rental = Rentals.of(USUAL.with("nodes", 2), 150);
    assertThat(run.coordinate(false).orElseThrow().message()).contains("too little for a first");
    assertThat(run.provider.machines).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(longs = {600_000, 86_400_000, 315_000_000_000L})
  void aLedgerDatedAheadOfTheClockCountsInFullAndTheRunGoesOn(long ahead) {
    Study fleet = USUAL.with("nodes", 2).with("maxNodes", 2).with("price.coordinatorPerHour", 1);
    FakeRun killed = run(fleet, 100, new FleetTarget(2, 400, 0.5), 400);
    killed.provider.now += ahead;
    killed.beforeStep = () -> killed.provider.deathRate = killed.done > 100 ? 1 : 0;
    assertThatExceptionOfType(FakeProvider.Death.class)
        .isThrownBy(
            () -> {
              killed.coordinate(false);
            });
    assertThat(killed.stored.open()).hasSize(2);

    FakeRun resumed = run(fleet, 100, killed.target, 400);
    resumed.stored = killed.stored;
    resumed.secondsLeft = 300;
    assertThat(resumed.coordinate(false)).isEmpty();
    assertThat(resumed.isDone()).isTrue();
    assertThat(resumed.warnings)
        .singleElement()
        .asString()
        .contains("count in full", "Set the clock");
    assertThat(resumed.stored.open()).isEmpty();
    for (int i = 0; i < 2; i++) {
      assertThat(resumed.stored.leases().get(i).committed())
          .isEqualByComparingTo(killed.stored.leases().get(i).committed());
    }
    assertThat(resumed.stored.coordinators().get(0).committed())
        .isEqualByComparingTo(killed.stored.coordinator().committed());

    FakeRun broke = run(fleet, killed.stored.committed().doubleValue() + 0.02, killed.target, 400);
    broke.stored = killed.stored;
    assertThat(broke.coordinate(false).orElseThrow().outOfMoney()).isTrue();
    assertThat(broke.provider.machines).isEmpty();
  }

  @Test
  void nodesThatAreAliveWhenTheirLedgerIsRedatedRaiseNoFalseAlarm() {
    Study fleet = USUAL.with("nodes", 2).with("maxNodes", 2);
    FakeRun run = run(fleet, 100, new FleetTarget(2, 400, 0.5), 400);
    run.beforeStep = () -> run.provider.deathRate = run.done > 100 ? 1 : 0;
    assertThatExceptionOfType(FakeProvider.Death.class)
        .isThrownBy(
            () -> {
              run.coordinate(false);
            });

    // One lease is a day longer, so that moving both back puts the other's end long ago.
    long end = run.stored.leases().get(0).end();
    String text =
        LedgerJson.write(run.stored)
            .replaceFirst("(?<=\"leaseEnd\" : )\\d+", "" + (end + 86_400_000));
    run.stored = LedgerJson.read(text.replaceAll("(?<=: )18(?=\\d{11})", "19"));
    run.beforeStep = () -> {};
    run.provider.deathRate = 0;

    assertThat(run.coordinate(false)).isEmpty();
    assertThat(run.isDone()).isTrue();
    assertThat(run.warnings).singleElement().asString().contains("Set the clock");
  }

  @Test
  void stopsWhenNothingProgresses() {
    FakeRun run = run(USUAL.with("patience", "2m"), 100, new FleetTarget(4, 4000, 0.5), 4000);
    run.useful = () -> run.done > 100 ? 0 : 4;
    assertThat(run.coordinate(false).orElseThrow().message())
        .startsWith("No replication has finished for 2m");
    assertThat(run.provider.running()).isEmpty();
  }

  @Test
  void refusalsAreReportedAndCostNothing() {
    for (FleetException.Kind kind : FleetException.Kind.values()) {
      FakeRun run = run(USUAL, 100, new FleetTarget(4, 4000, 0.5), 4000);
      run.provider.faults = Set.of(Fault.REFUSAL);
      run.provider.refusalKind = kind;
      Renter.Halt halt = run.coordinate(false).orElseThrow();
      assertThat(halt).isEqualTo(new Renter.Halt(false, "Refused for " + kind + "."));
      boolean permanent = FleetException.refused(kind, "", null).isPermanent();
      assertThat(run.provider.launches).isEqualTo(permanent ? 1 : 3);
      assertThat(run.stored.committed()).isZero();
    }
  }

  @Test
  void aReleaseThatCannotBeConfirmedIsChargedInFull() {
    FakeRun run = run(USUAL.with("nodes", 1), 1, FleetTarget.unplanned(1), 100);
    run.provider.faults = Set.of(Fault.LIST_FAILS);
    assertThat(run.coordinate(false)).isEmpty();
    assertThat(run.warnings).singleElement().asString().contains("1 node could not be confirmed");
    assertThat(run.stored.committed().doubleValue()).isBetween(0.998, 1.0);
  }

  /** The work takes a minute, but for one replication of 25 minutes. The first lease is 810 s. */
  private static FakeRun withSlowReplication(Study fleet, double budget) {
    FakeRun run = run(fleet.with("patience", "1h"), budget, new FleetTarget(1, 120, 0.5), 120);
    run.slowMillis = 1_500_000;
    return run;
  }

  private static double amountIn(Renter.Halt halt) {
    return Double.parseDouble(halt.message().replaceFirst(".* (\\d+\\.\\d+)( or more)?\\.$", "$1"));
  }

  /** Eight nodes work for a minute, and then one of them for over eight. */
  private static FakeRun endgame(Study fleet) {
    FakeRun run = run(fleet, 100, new FleetTarget(8, 2000, 0.5), 2000);
    run.lastStage = true;
    run.busy = () -> run.done < 960 ? 8 : 1;
    assertThat(run.coordinate(false)).isEmpty();
    return run;
  }

  private static List<Double> lifetimes(FakeRun run) {
    return run.provider.machines.stream()
        .map(machine -> (machine.worksUntil - machine.billedFrom) / 1e3)
        .sorted()
        .toList();
  }

  private static FakeRun run(Study fleet, double budget, FleetTarget target, long total) {
    return new FakeRun(Rentals.of(fleet, budget), target, total, new SplittableRandom(1));
  }
}
