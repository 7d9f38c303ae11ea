package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.text.Durations;
import dev.winnow.internal.text.Money;
import dev.winnow.internal.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The size to rent and why, by the two formulations in section 3 of Hunter and Nelson. */
record SizeChoice(int nodes, String reason, Optional<String> warning) {
  /** A chance of finishing from which on no warning is due, and beyond which none is sought. */
  private static final double LIKELY = 0.85;

  private static final double WORTH_TRYING = 0.5;

  /** So small a loss of replications is worth an earlier answer. */
  private static final double NEARLY_ALL = 0.98;

  /** The predictions are by rising number of nodes. */
  static SizeChoice of(
      List<Prediction> predictions,
      boolean openEnded,
      RemainingLimits limits,
      BigDecimal timeValuePerHour) {
    double chance =
        predictions.stream().mapToDouble(p -> p.option().chanceToFinish()).max().orElse(0);
    Optional<String> warning =
        openEnded || chance >= LIKELY
            ? Optional.empty()
            : Optional.of(shortfall(predictions, limits, chance));
    if (openEnded || chance < WORTH_TRYING) {
      return new SizeChoice(
          mostReplications(predictions),
          "it is the quickest of the fleets that buy the most replications, to within 2%",
          warning);
    }
    double perSecond = timeValuePerHour.doubleValue() / 3600;
    Prediction best =
        predictions.stream()
            .filter(p -> p.option().chanceToFinish() >= Math.min(chance, LIKELY))
            .min(Comparator.comparingDouble(p -> p.cost().mean() + perSecond * p.seconds().mean()))
            .orElseThrow();
    boolean limited = predictions.stream().anyMatch(p -> p.option().chanceToFinish() < LIKELY);
    String reason =
        "it has the least sum of cost and waiting, at %s an hour%s"
            .formatted(
                Money.format(timeValuePerHour),
                limited ? ", among the fleets most likely to finish within the limits" : "");
    return new SizeChoice(best.nodes(), reason, warning);
  }

  private static int mostReplications(List<Prediction> predictions) {
    List<Plan.Option> options = predictions.stream().map(Prediction::option).toList();
    double most = options.stream().mapToDouble(o -> o.replications().mean()).max().orElse(0);
    return options.stream()
        .filter(option -> option.replications().mean() >= NEARLY_ALL * most)
        .min(Comparator.comparingDouble(option -> most == 0 ? 0 : option.seconds().mean()))
        .orElseThrow()
        .nodes();
  }

  private static String shortfall(
      List<Prediction> predictions, RemainingLimits limits, double chance) {
    String odds =
        "The run %s to finish within its limits: it does in %s of the scenarios."
            .formatted(
                chance < WORTH_TRYING ? "is unlikely" : "may fail",
                chance == 0 ? "none" : Words.percent(Math.rint(100 * chance) / 100));
    Optional<Prediction> inTime =
        predictions.stream()
            .filter(p -> p.seconds().high() <= limits.secondsLeft())
            .min(Comparator.comparingDouble(p -> p.cost().high()));
    if (inTime.isPresent()) {
      return odds + " A limits.money of " + money(inTime.orElseThrow()) + " would likely do.";
    }
    Prediction fastest =
        predictions.stream().min(Comparator.comparingDouble(p -> p.seconds().high())).orElseThrow();
    long seconds = (long) Math.min(3e8, Math.ceil(fastest.seconds().high()));
    Duration time =
        seconds < 600 ? Duration.ofSeconds(seconds) : Duration.ofMinutes(seconds / 60 + 1);
    return odds
        + " The quickest fleet allowed would likely need a limits.time of %s and a limits.money of %s."
            .formatted(Durations.format(time), money(fastest));
  }

  /** Two digits, rounded up, since the estimate has no more. */
  private static String money(Prediction prediction) {
    BigDecimal high = BigDecimal.valueOf(prediction.cost().high());
    return Money.format(high.round(new MathContext(2, RoundingMode.UP)));
  }
}
