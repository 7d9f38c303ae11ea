package dev.winnow.library.internal.text;

import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.procedure.common.GuaranteeKind;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Candidate;
import dev.winnow.study.Interval;
import dev.winnow.study.Objective;
import dev.winnow.study.Output;
import dev.winnow.study.OutputMean;
import dev.winnow.study.Remaining;
import dev.winnow.study.Result;
import dev.winnow.study.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** What the terminal and the report say of a result in the same words. */
public final class Phrases {
  private Phrases() {}

  /** Returns the words that complete "The run ...". */
  public static String ending(Result result) {
    if (result.stoppedBy().isEmpty()) {
      return result.status().name().toLowerCase(Locale.ROOT);
    }
    return switch (result.stoppedBy().orElseThrow()) {
      case REPLICATIONS -> "stopped at the replication limit";
      case TIME -> "stopped at the time limit";
      case MONEY -> "stopped at the money limit";
      case CANCEL -> "was cancelled";
    };
  }

  /** Tells whether the model gave one number, to which the study gave no name and no unit. */
  public static boolean isBare(Result result) {
    return result.outputs().size() == 1
        && label(result.outputs().get(0)).equals(Problem.BARE_OUTPUT)
        && !result.outputs().get(0).isLimited();
  }

  /** Returns the outputs that have a goal or a limit, which come first. */
  public static List<Output> asked(List<Output> outputs) {
    return outputs.stream().filter(output -> output.isGoal() || output.isLimited()).toList();
  }

  /** Returns "cost (EUR)". */
  public static String label(Output output) {
    return output.name() + output.unit().map(unit -> " (" + unit + ")").orElse("");
  }

  /** Returns "wait (min) at most 5", or the label of an output without a limit. */
  public static String labelWithLimit(Output output) {
    return output.isLimited() ? label(output) + " " + limit(output) : label(output);
  }

  /** Returns "at most 0.1", "at least 0.9" or "from 1 to 2". */
  public static String limit(Output output) {
    List<String> ends = limits(output).mapToObj(Words::number).toList();
    return ends.size() == 2
        ? "from " + ends.get(0) + " to " + ends.get(1)
        : (output.atMost().isPresent() ? "at most " : "at least ") + ends.get(0);
  }

  /** Returns an output's limits, the lower first. */
  public static DoubleStream limits(Output output) {
    return DoubleStream.concat(output.atLeast().stream(), output.atMost().stream());
  }

  /** Returns the title of an axis of sample means. */
  public static String meanTitle(Result result, int output) {
    return isBare(result) ? "Sample mean" : "Mean " + label(result.outputs().get(output));
  }

  /** Returns a system's figures for an output by its number, which are NaN if it has none. */
  public static OutputMean meanOf(Candidate system, Result result, int output) {
    return output == 0
        ? OutputMean.of(system.n(), system.mean(), system.stdError())
        : system
            .outputs()
            .getOrDefault(
                result.outputs().get(output).name(), OutputMean.of(0, Double.NaN, Double.NaN));
  }

  /** Tells whether a system's sample means are within every limit. */
  public static boolean meetsLimits(Candidate system, Result result) {
    List<Output> outputs = result.outputs();
    return new Goal(outputs)
        .isMetBy(output -> outputs.get(output).orient(meanOf(system, result, output).mean()));
  }

  /** Returns the words that complete "The aim was ...". */
  public static String aim(Result result) {
    List<String> goals = new ArrayList<>();
    List<String> limits = new ArrayList<>();
    for (Output output : result.outputs()) {
      if (output.isGoal()) {
        String best = output.goal().orElseThrow() == Objective.MINIMIZE ? "lowest" : "highest";
        String statistic = result.statistic();
        String name = statistic.equals("mean") ? " " + label(output) : ", " + label(output);
        goals.add("the " + best + " " + statistic + (isBare(result) ? "" : name));
      }
      if (output.isLimited()) {
        limits.add(labelWithLimit(output));
      }
    }
    String within = String.join(" and ", limits);
    if (goals.isEmpty()) {
      return "every system with a mean " + within;
    }
    return String.join(" and ", goals) + (limits.isEmpty() ? "" : ", with " + within);
  }

  /** Returns what the survivors are, if they are an answer in themselves. */
  public static Optional<String> answerSet(Result result) {
    String count = Words.count(result.survivorCount());
    String systems = Words.count(result.systems());
    if (result.status() != Result.Status.COMPLETED) {
      return Optional.empty();
    }
    return Optional.ofNullable(
        switch (GuaranteeKind.of(result.guarantee())) {
          case PARETO -> "The Pareto set has " + count + " of the " + systems + " systems";
          case TOP -> "The top " + count + " of " + systems + " systems";
          case FEASIBLE_SET ->
              result.survivorCount() == 0
                  ? "No system meets the limits"
                  : count
                      + " of "
                      + systems
                      + (result.survivorCount() == 1 ? " systems meets" : " systems meet")
                      + " the limits";
          case NONE -> apparentSet(result, count, systems);
          default -> null;
        });
  }

  /** A fixed budget ends with the same kinds of answer, but cannot vouch for them. */
  private static @Nullable String apparentSet(Result result, String count, String systems) {
    int goals = new Goal(result.outputs()).goals();
    if (result.selected().isEmpty() && !result.nearest().isEmpty()) {
      return "No system appears to meet the limits";
    } else if (goals == 1) {
      boolean few = result.survivorCount() > 1 && result.survivorCount() < result.systems();
      return few ? "The estimated top " + count + " of " + systems + " systems" : null;
    }
    return goals == 0
        ? count + " of " + systems + " systems appear to meet the limits"
        : "The estimated Pareto set has " + count + " of the " + systems + " systems";
  }

  /** Tells whether a warning comes before the answer: one about systems that were never tried. */
  public static boolean leads(Warning warning) {
    return warning.code().equals("unsampled");
  }

  /** Returns the notes that are not warnings. */
  public static List<String> remarks(Result result) {
    List<String> warnings = result.warnings().stream().map(Warning::text).toList();
    return result.notes().stream().filter(note -> !warnings.contains(note)).toList();
  }

  /** Returns the sentence that says what the leaders' distances from the best are worth. */
  public static String distances(Interval any) {
    return "With probability at least "
        + Words.percent(any.confidence())
        + ", every system's true distance behind the best lies in its interval, all at once.";
  }

  /** Returns what a delta is measured from. */
  private static String yardstick(Result result) {
    boolean limited = result.outputs().stream().anyMatch(Output::isLimited);
    String which =
        GuaranteeKind.of(result.guarantee()) == GuaranteeKind.TOP_SUBSET
            ? "the last of the true top few, or better"
            : "the best";
    return limited ? which + ", among the systems that meet the limits" : which;
  }

  /** Returns how near a run that was cut short has come, in up to two sentences. */
  public static List<String> shortfall(Result result) {
    List<String> sentences = new ArrayList<>();
    result
        .reachedDelta()
        .ifPresent(
            delta ->
                sentences.add(
                    "So far the pick is within "
                        + Words.number(Figures.roundedUp(delta, 3))
                        + " of "
                        + yardstick(result)
                        + ", at the confidence that was asked for."));
    result
        .remaining()
        .filter(left -> !left.isLowerBound() || left.replications() > result.replications() / 100)
        .map(Phrases::remaining)
        .ifPresent(sentences::add);
    return sentences;
  }

  private static String remaining(Remaining left) {
    String time =
        Double.isNaN(left.seconds())
            ? ""
            : ", or " + Figures.time(left.seconds()) + " at this pace";
    if (left.isLowerBound()) {
      return "The present stage needs %s%s, and more stages may follow."
          .formatted(Figures.counted(left.replications(), "more replication"), time);
    }
    long rounded = (long) Figures.roundedUp((double) left.replications(), 2);
    return "Finishing would take about "
        + Figures.counted(rounded, "more replication")
        + time
        + ".";
  }
}
