package dev.winnow.cloud.internal.plan;

import dev.winnow.cloud.internal.money.CostModel;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.text.Money;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;

/**
 * Makes a {@link Plan}: measures the model with a {@link Pilot}, traces the procedure in scenarios
 * that fit those measurements, and replays each trace on each size of fleet.
 */
public record Planner(ResolvedStudy study, Rental rental) {
  private static final int MOST_SCENARIOS = 20;
  private static final int LEAST_SCENARIOS = 3;
  private static final long MOST_DRAWS = 5_000_000;

  private static final int EVERY_SIZE_UP_TO = 16;
  private static final int SIZES_PER_DOUBLING = 8;

  /** The share of the time and of the money that planning aims at, and that it may not pass. */
  private static final double USUAL_SHARE = 0.02;

  private static final double MOST_SHARE = 0.25;

  /** Runs a pilot on threads of this JVM, and plans with what is left. */
  public Plan plan(RemainingLimits limits, int threads) throws InterruptedException {
    long start = System.nanoTime();
    Duration wanted = share(limits, USUAL_SHARE, rental.settings().pilot());
    Duration longest = share(limits, MOST_SHARE, Duration.ofMillis(CostModel.FOREVER));
    PilotSample sample = Pilot.run(study, threads, wanted, longest);
    Duration effort = Duration.ofNanos(Math.max(wanted.toNanos(), 2_000_000_000));
    long millis = (System.nanoTime() - start) / 1_000_000;
    BigDecimal spent = limits.spent().add(rental.costs().coordinator(millis));
    return plan(
        new RemainingLimits(limits.budget(), spent, limits.secondsLeft() - millis / 1e3),
        sample,
        effort);
  }

  /**
   * Plans from a pilot that has been paid for.
   *
   * @param effort the real time after which no more is traced
   */
  public Plan plan(RemainingLimits limits, PilotSample sample, Duration effort)
      throws InterruptedException {
    List<Integer> sizes = sizes();
    List<Trace> traces = traces(sample, deliverable(limits, sample, sizes), effort);
    boolean openEnded =
        2 * traces.stream().filter(trace -> trace.end() == Trace.End.OPEN).count() > traces.size();
    List<Prediction> predictions =
        sizes.stream().map(nodes -> Prediction.of(nodes, rental, limits, sample, traces)).toList();
    List<Prediction> affordable =
        predictions.stream().filter(p -> p.nodes() == 1 || canLaunch(limits, p.nodes())).toList();
    SizeChoice choice = choose(affordable, openEnded, limits);

    List<String> warnings = new ArrayList<>(choice.warning().stream().toList());
    if (traces.stream().anyMatch(trace -> trace.end() == Trace.End.CUT)) {
      warnings.add(
          "The procedure could not be followed to its end, so the run will take longer than predicted. A longer fleet.pilot follows it further.");
    }
    int seen = sample.systems().size();
    if (seen < Math.min(Pilot.FAIR_SAMPLE, study.problem().systems().count())) {
      warnings.add(
          "The pilot saw only %d of the systems, so the prediction is rougher than its ranges. A longer fleet.pilot sees more."
              .formatted(seen));
    }
    if (sample.unfinishedSeconds() > 0) {
      warnings.add(
          "The pilot gave up on some replications after %d s. The prediction leaves such slow ones out, so the run may take far longer."
              .formatted((long) Math.ceil(sample.unfinishedSeconds())));
    }
    if (openEnded) {
      firstStageWarning(affordable, limits, sample).ifPresent(warnings::add);
    }
    return new Plan(
        affordable.stream().map(Prediction::option).toList(),
        choice.nodes(),
        choice.reason(),
        List.copyOf(warnings),
        openEnded,
        (long) traces.stream().mapToDouble(Trace::replications).average().orElseThrow(),
        limits.budget(),
        new Plan.Measured(
            sample.systems().size(),
            sample.replications(),
            sample.seconds(),
            rental.costs().coordinator((long) (1e3 * sample.seconds())),
            sample.secondsEach(),
            traces.size()));
  }

  private SizeChoice choose(
      List<Prediction> predictions, boolean openEnded, RemainingLimits limits) {
    BigDecimal value = rental.settings().timeValuePerHour();
    SizeChoice free = SizeChoice.of(predictions, openEnded, limits, value);
    int fixed = rental.settings().nodes().orElse(0);
    List<Prediction> only = predictions.stream().filter(p -> p.nodes() == fixed).toList();
    if (only.isEmpty()) {
      return free;
    }
    String otherwise = fixed == free.nodes() ? "" : "; the planner would take " + free.nodes();
    return new SizeChoice(
        fixed,
        "fleet.nodes fixes it" + otherwise,
        SizeChoice.of(only, openEnded, limits, value).warning());
  }

  private List<Trace> traces(PilotSample sample, double deliverable, Duration effort)
      throws InterruptedException {
    long deadline = System.nanoTime() + effort.toNanos();
    List<Trace> traces = new ArrayList<>();
    FittedPilot pilot = FittedPilot.of(study, sample);
    long draws = 0;
    while (traces.size() < (draws < MOST_DRAWS ? MOST_SCENARIOS : LEAST_SCENARIOS)) {

      Tracer tracer = new Tracer(study, pilot, traces.size());
      Trace trace = tracer.trace(deliverable, deadline);
      boolean late = System.nanoTime() - deadline > 0;
      if (traces.isEmpty() || !late) {
        traces.add(trace);
      }
      if (late) {
        break;
      }
      draws += tracer.draws();
    }
    return traces;
  }

  /**
   * Twice what the best fleet could do, since later replications may be quicker than the pilot's.
   */
  private double deliverable(RemainingLimits limits, PilotSample sample, List<Integer> sizes) {
    double nodeSeconds =
        sizes.stream().mapToDouble(n -> n * limits.seconds(rental.costs(), n)).max().orElse(0);
    return 2 * nodeSeconds * rental.settings().processorsPerNode() / sample.secondsEach();
  }

  private Optional<String> firstStageWarning(
      List<Prediction> options, RemainingLimits limits, PilotSample sample) {
    double least = (double) study.newProcedure().minimumReplications();
    if (options.stream().anyMatch(p -> p.option().replications().low() >= least)) {
      return Optional.empty();
    }
    Trace.Stage first = new Trace.Stage(least, least * sample.secondsEach(), least, true);
    List<Trace> traces = List.of(new Trace(List.of(first), Trace.End.DONE));
    double cost =
        sizes().stream()
            .mapToDouble(n -> Prediction.of(n, rental, limits, sample, traces).cost().high())
            .min()
            .orElseThrow();
    return Optional.of(
        "The limits are unlikely to cover even a first look at every system, which costs about "
            + Money.format(BigDecimal.valueOf(cost))
            + ". A run that clearly cannot pay for it is refused.");
  }

  private boolean canLaunch(RemainingLimits limits, int nodes) {
    return limits.money().map(left -> left.compareTo(rental.leastFor(nodes)) >= 0).orElse(true);
  }

  private List<Integer> sizes() {
    int most = rental.settings().maxNodes();
    TreeSet<Integer> sizes = new TreeSet<>(List.of(most, rental.settings().nodes().orElse(1)));
    for (int nodes = 1; nodes < most; ) {
      sizes.add(nodes);
      nodes += nodes < EVERY_SIZE_UP_TO ? 1 : Integer.highestOneBit(nodes) / SIZES_PER_DOUBLING;
    }
    return List.copyOf(sizes);
  }

  /** Returns the time in which the coordinator uses a share of either limit, or a shorter one. */
  private Duration share(RemainingLimits limits, double share, Duration most) {
    double seconds = share * limits.seconds(rental.costs(), 0);
    return Duration.ofNanos((long) Math.min((double) most.toNanos(), 1e9 * seconds));
  }
}
