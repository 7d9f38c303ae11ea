package dev.winnow.cloud.internal.scale;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.Rentals;
import dev.winnow.cloud.internal.money.Lease;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.cloud.internal.scale.FakeProvider.Fault;
import dev.winnow.study.Study;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The provider's own bill stays within the budget, whatever fails and whenever, and money is never
 * spent twice on the same lost work without the lease growing.
 */
class BudgetPropertyTest {
  private static final int SCENARIOS = 10_000;
  private static final int MOST_COORDINATORS = 4;
  private static final BigDecimal HOUR = BigDecimal.valueOf(3_600_000);

  private record Outcome(List<String> violations, List<Object> events) {}

  @Test
  void theBillNeverPassesTheBudgetAndNoNodeIsLeft() {
    List<Outcome> outcomes = IntStream.range(0, SCENARIOS).mapToObj(i -> play(i, 0)).toList();
    assertThat(outcomes.stream().flatMap(o -> o.violations.stream()).limit(10)).isEmpty();

    Map<Object, Integer> counts = new HashMap<>();
    outcomes.forEach(o -> Set.copyOf(o.events).forEach(e -> counts.merge(e, 1, Integer::sum)));
    List<Object> expected = new ArrayList<>(List.of(Fault.values()));
    expected.addAll(
        List.of(
            "done",
            "out of money",
            "gave up",
            "nearly all spent",
            "taken over",
            "lease grew",
            "confirmed"));
    assertThat(expected)
        .allSatisfy(event -> assertThat(counts.get(event)).as("" + event).isGreaterThan(200));
  }

  @Test
  void aProviderThatBreaksItsTermsIsCaught() {
    assertThat(IntStream.range(0, 100).mapToObj(i -> play(i, 20_000)))
        .anySatisfy(o -> assertThat(o.violations).anyMatch(v -> v.contains("over the budget")));
  }

  private static Outcome play(long seed, long overrun) {
    SplittableRandom random = new SplittableRandom(seed);
    Study fleet = fleet(random);
    Duration delay = Duration.ofMillis(random.nextLong(4000));
    Rental unlimited = Rentals.of(fleet, 0, delay);
    int nodes = unlimited.settings().nodes().orElse(1 + random.nextInt(5));
    double budget =
        unlimited.leastFor(nodes).doubleValue()
            * (0.5 + (random.nextInt(4) == 0 ? 30 : 4) * random.nextDouble());
    long total = 1 + random.nextInt(300);
    FleetTarget target =
        random.nextInt(3) == 0
            ? FleetTarget.unplanned(nodes)
            : new FleetTarget(nodes, 1 + random.nextLong(2 * total), 0.5);
    FakeRun run = new FakeRun(Rentals.of(fleet, budget, delay), target, total, random);
    disturb(run, random);
    run.provider.overrun = overrun;

    Outcome outcome = new Outcome(new ArrayList<>(), new ArrayList<>());
    for (int term = 0; term < MOST_COORDINATORS; term++) {
      coordinate(run, random.nextBoolean(), seed, outcome);
      checkBill(run, seed, outcome);
      if (run.isDone() || random.nextInt(3) == 0) {
        break;
      }
      outcome.events.add("taken over");
      run.provider.now += random.nextLong(random.nextBoolean() ? 3000 : 100_000);
      budget *= random.nextBoolean() ? 1 : 1 + random.nextDouble();
      run.rental = Rentals.of(fleet, budget, delay);
    }
    outcome.events.addAll(run.provider.happened);
    if (run.leasesTooShort > 0) {
      outcome.violations.add(
          "scenario " + seed + " paid again for work that its lease cannot hold");
    } else if (run.leasesAfterLoss > 0) {
      outcome.events.add("lease grew");
    }
    if (run.confirm > 0 && run.isDone()) {
      outcome.events.add("confirmed");
    }
    return outcome;
  }

  private static void coordinate(FakeRun run, boolean sameCluster, long seed, Outcome outcome) {
    run.warnings.clear();
    int coordinators = run.stored.coordinators().size();
    try {
      Optional<Renter.Halt> halt = run.coordinate(sameCluster);
      outcome.events.add(halt.map(h -> h.outOfMoney() ? "out of money" : "gave up").orElse("done"));
    } catch (FakeProvider.Death death) {
      return;
    }
    boolean warned = run.warnings.stream().anyMatch(w -> w.contains("could not be confirmed"));
    boolean tookOver = run.stored.coordinators().size() > coordinators && run.stored.isClosed();
    for (FakeProvider.Machine left : run.provider.running()) {
      Optional<Lease> open =
          run.stored.open().stream().filter(l -> l.token().equals(left.node.token())).findAny();
      boolean unseen = open.filter(lease -> lease.state() == Lease.State.UNKNOWN).isPresent();
      if (open.isEmpty() || (tookOver && !warned && !unseen)) {
        outcome.violations.add("scenario " + seed + " left " + left.node);
      }
    }
  }

  private static void checkBill(FakeRun run, long seed, Outcome outcome) {
    BigDecimal perHour = run.rental.settings().price().coordinatorPerHour();
    BigDecimal bill =
        run.provider.scaledBill().add(perHour.multiply(BigDecimal.valueOf(run.coordinatorMillis)));
    BigDecimal budget = run.rental.budget().orElseThrow().multiply(HOUR);
    if (bill.compareTo(budget) > 0) {
      outcome.violations.add("scenario " + seed + " is over the budget: " + bill + " > " + budget);
    } else if (bill.compareTo(run.stored.committed().multiply(HOUR)) > 0) {
      outcome.violations.add("scenario " + seed + " is over its ledger");
    } else if (bill.doubleValue() > 0.9 * budget.doubleValue()) {
      outcome.events.add("nearly all spent");
    }
  }

  private static Study fleet(SplittableRandom random) {
    return Study.empty()
        .with("provider", "paper")
        .with(random.nextInt(3) == 0 ? "nodes" : "maxNodes", 1 + random.nextInt(6))
        .with("timeValuePerHour", random.nextInt(200))
        .with("price.perNodeHour", (1 + random.nextInt(999)) / 100.0)
        .with("price.coordinatorPerHour", random.nextInt(2) * random.nextInt(500) / 100.0)
        .with("price.minimum", random.nextInt(2) * random.nextInt(20) + "s")
        .with("price.increment", List.of("1ms", "1s", "7s").get(random.nextInt(3)))
        .with("price.startup", random.nextInt(4000) + "ms")
        .with("price.shutdown", random.nextInt(4000) + "ms");
  }

  private static void disturb(FakeRun run, SplittableRandom random) {
    Set<Fault> faults = EnumSet.allOf(Fault.class);
    faults.removeIf(fault -> random.nextBoolean());
    run.provider.faults = faults;
    run.provider.faultRate = random.nextDouble(random.nextInt(4) == 0 ? 1 : 0.3);
    run.provider.deathRate = faults.contains(Fault.DEATH) ? random.nextDouble(0.1) : 0;
    FleetException.Kind[] kinds = FleetException.Kind.values();
    run.provider.refusalKind = kinds[random.nextInt(kinds.length)];
    run.lastStage = random.nextBoolean();
    run.confirm = random.nextInt(3) == 0 ? run.total / 2 : 0;
    run.slowMillis = random.nextInt(3) == 0 ? random.nextLong(3000, 120_000) : 0;
    run.slowFrom = random.nextDouble(0.4) * (double) (run.total - 1);
    int late = 1 + random.nextInt(6);
    run.busy = () -> run.done > 0.7 * run.total ? late : Integer.MAX_VALUE;
  }
}
