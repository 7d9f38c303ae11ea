package dev.winnow.internal.result;

import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import dev.winnow.study.Warning;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says where a result's own data speak against normal outputs, and what to do about it. */
public enum Assumptions {
  /** For a procedure that takes outputs to be normal. */
  NORMAL(
      "The procedure assumes normal outputs, so its stated probability may be too high. Use auto with a delta, which allows for this, or let each replication average many runs.",
      "use auto with a delta, and kind: binary for that output,",
      "use auto with a delta, and with its probability as procedure.rarest"),
  /** For one that states no probability, as with a fixed budget. */
  UNSTATED(
      "Means of such outputs settle slowly, so the ranking is less sure than the standard errors suggest. Take more replications, or let each average many runs.",
      "use auto with a delta, and kind: binary for that output,",
      "use auto with a delta, and with its probability as procedure.rarest"),
  /** For one that widens its bounds by the skew that it sees, and has exact ones within a range. */
  WIDENED(
      "The procedure widened its bounds for the skew that it saw, but its guarantee is approximate. Set procedure.rarest to the probability of the rarest event that matters, or declare the output's kind or range for exact bounds.",
      "declare kind: binary for that output",
      "set procedure.rarest no higher than its probability"),
  /** For a screening of data that exist already. */
  SCREENING(
      "Screening assumes normal outputs, so its stated probability may be too high. Take more replications, and screen the means of batches of them.",
      "run the model with auto and kind: binary for that output",
      "take more replications");

  /** Of two values, one is rare below this share. */
  private static final double RARE_SHARE = 0.1;

  /** From here on, what can stay unseen has a probability below 1%. */
  private static final int ENOUGH_REPLICATIONS = 300;

  private static final int LEADERS_SEARCHED = 20;
  private static final int MOST_NAMED = 3;

  private final String remedy;
  private final String binaryRemedy;
  private final String unseenRemedy;

  Assumptions(String remedy, String binaryRemedy, String unseenRemedy) {
    this.remedy = remedy;
    this.binaryRemedy = binaryRemedy;
    this.unseenRemedy = unseenRemedy;
  }

  /**
   * Adds the warnings and notes on the shape of each random output that has a goal or a limit.
   *
   * @param paired whether systems share random numbers
   */
  public void check(Result.Builder result, Standings standings, boolean paired) {
    Evidence evidence = standings.evidence();
    int[] outputs =
        outputs(
            evidence,
            output -> isRandom(output) && !(this == WIDENED && Double.isFinite(output.low())));
    for (int number : outputs) {
      OutputShape shape =
          OutputShape.of(
              evidence.systems().count(), system -> evidence.samples().of(system, number), paired);
      Output output = evidence.goal().outputs().get(number);
      if (shape.isTwoValued()) {
        reportTwoValues(result, output, shape);
      } else {
        reportTails(result, output, shape, evidence.systems());
      }
    }
    int[] leaders = standings.leaders(2);
    // A screening that leaves several systems has picked none.
    boolean picks = this == SCREENING ? leaders.length == 1 : leaders.length > 0;
    if (outputs.length > 0 && picks) {
      noteUnseen(result, evidence.samples().of(leaders[0], outputs[0]).count());
    }
  }

  /** Warns if another system gave the same outputs as one of the best. */
  public static Optional<Warning> identicalSystems(Standings standings, boolean paired) {
    Evidence evidence = standings.evidence();
    int[] twins =
        outputs(evidence, Assumptions::isRandom).length == 0
            ? new int[0]
            : Twins.of(evidence, searched(standings), outputs(evidence, output -> true), paired);
    if (twins.length == 0) {
      return Optional.empty();
    }
    String names =
        Arrays.stream(twins)
            .limit(MOST_NAMED)
            .mapToObj(system -> Words.quote(evidence.systems().name(system)))
            .collect(Collectors.joining(twins.length == 2 ? " and " : ", "));
    String more =
        twins.length > MOST_NAMED ? " and " + Words.count(twins.length - MOST_NAMED) + " more" : "";
    return Optional.of(
        Warning.of(
            "identical-systems",
            "Warning: the systems %s%s gave identical outputs. Check that the model uses the variables in which they differ; if they are the same design, keep one."
                .formatted(names, more)));
  }

  /** A twin that was ruled out sooner has another sample, so the best of the losers count too. */
  private static int[] searched(Standings standings) {
    Evidence evidence = standings.evidence();
    int[] best = evidence.best(IntStream.range(0, evidence.systems().count()), LEADERS_SEARCHED);
    return IntStream.concat(Arrays.stream(standings.leaders(LEADERS_SEARCHED)), Arrays.stream(best))
        .distinct()
        .toArray();
  }

  private void reportTwoValues(Result.Builder result, Output output, OutputShape shape) {
    double low = Math.min(output.orient(shape.least()), output.orient(shape.greatest()));
    double high = Math.max(output.orient(shape.least()), output.orient(shape.greatest()));
    String seen = "%s was always %s or %s".formatted(subject(output), figure(low), figure(high));
    double share = shape.shareOfGreatest();
    double rarer = Math.min(share, 1 - share);
    if (rarer < RARE_SHARE) {
      double value = output.orient(share < RARE_SHARE ? shape.greatest() : shape.least());
      result.warn(
          Warning.of(
              "rare-events",
              "Warning: %s, and %s in only %s%% of replications. %s"
                  .formatted(seen, figure(value), figure(100 * rarer), remedy)));
    }
    if (low == 0 && high == 1 && output.kind() != Output.Kind.BINARY) {
      result.note("Since %s, %s to get exact bounds.".formatted(seen, binaryRemedy));
    }
  }

  private void reportTails(
      Result.Builder result, Output output, OutputShape shape, Systems systems) {
    double skewness = output.orient(shape.skewness());
    boolean rare = shape.systemWithRareEvent() >= 0;
    if (skewness != 0) {
      result.warn(
          Warning.of(
              "skewed",
              "Warning: %s has a long %s tail (skewness %s). %s"
                  .formatted(
                      subject(output),
                      skewness > 0 ? "upper" : "lower",
                      figure(skewness),
                      remedy)));
    }
    if (rare) {
      result.warn(
          Warning.of(
              "rare-events",
              "Warning: %s has rare values far from the rest, such as %s for the system %s. Other systems may have them unseen. %s"
                  .formatted(
                      subject(output),
                      figure(output.orient(shape.rareValue())),
                      Words.quote(systems.name(shape.systemWithRareEvent())),
                      skewness == 0
                          ? remedy
                          : "If they could change the answer, " + unseenRemedy + ".")));
    }
  }

  /** An event of probability p stays unseen in n replications once in 20 if (1 − p)^n = 0.05. */
  private void noteUnseen(Result.Builder result, long n) {
    if (n > 0 && n < ENOUGH_REPLICATIONS) {
      result.note(
          "The leading system has a sample of %d, which can miss an event that comes in up to %d%% of replications. If such an event could change the answer, %s."
              .formatted(
                  n, Math.round(100 * (1 - StrictMath.pow(0.05, 1.0 / (double) n))), unseenRemedy));
    }
  }

  private static boolean isRandom(Output output) {
    return output.kind() != Output.Kind.DETERMINISTIC;
  }

  private static int[] outputs(Evidence evidence, Predicate<Output> wanted) {
    List<Output> all = evidence.goal().outputs();
    return IntStream.range(0, all.size())
        .filter(number -> all.get(number).isGoal() || all.get(number).isLimited())
        .filter(number -> wanted.test(all.get(number)))
        .toArray();
  }

  private static String subject(Output output) {
    return output.name().equals(Problem.BARE_OUTPUT)
        ? "the output"
        : "the output " + Words.quote(output.name());
  }

  private static String figure(double value) {
    return Words.number(new BigDecimal(value, new MathContext(3)).doubleValue());
  }
}
