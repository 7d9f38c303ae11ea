package dev.winnow.library.internal.report;

import dev.winnow.internal.text.Durations;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A command that takes a stopped run further.
 *
 * @param purpose what it is for, as the start of a sentence
 */
public record Continuation(String purpose, CommandRecord command) {
  /** A forecast is rough, and a limit costs nothing unless it is reached. */
  private static final double ROOM = 2;

  /** The growth for which, with that room, a limit is twice what was used. */
  private static final double DOUBLING = 1 / ROOM;

  /** Leaders that looked apart may tie after all, but seldom take more than this times as long. */
  private static final double MOST_UNFORESEEN = 10;

  private static final double MOST_REPLICATIONS = 1e15;
  private static final double LONGEST_SECONDS = 3650 * 86_400.0;

  /**
   * Returns the ways on: a higher limit, and where the run has reached one, a wider delta.
   *
   * @param study the run's own, with its defaults filled in
   * @param nextStage the replications that its present stage needs in all, or 0 if unknown
   */
  public static List<Continuation> of(Result result, Study study, Path folder, long nextStage) {
    if (result.stoppedBy().isEmpty()) {
      return List.of();
    }
    double used = (double) Math.max(1, result.replications());
    double stage = Math.max(0, (double) nextStage - used) / used;
    double rest = result.remaining().map(left -> (double) left.replications() / used).orElse(0.0);
    boolean foreseen = result.remaining().filter(left -> !left.isLowerBound()).isPresent();
    double atWorst = Math.min(ifTied(result), MOST_UNFORESEEN * rest);
    double growth = Math.max(foreseen ? Math.max(stage, atWorst) : DOUBLING, rest);
    List<String> higher = limits(result, study, growth);
    String purpose =
        higher.isEmpty() ? "To continue from the checkpoint" : foreseen ? "To finish" : "To go on";
    List<Continuation> ways = new ArrayList<>();
    ways.add(
        new Continuation(
            purpose + (higher.isEmpty() ? "" : " with a higher limit"), resume(folder, higher)));
    if (result.reachedDelta().isPresent() && result.selected().isPresent()) {
      String delta = Words.number(Figures.roundedUp(result.reachedDelta().getAsDouble(), 2));
      List<String> changes = new ArrayList<>(List.of(deltaKey(result) + "=" + delta));
      // The present stage must be finished first, and now and then it calls for another.
      changes.addAll(
          nextStage == 0 ? higher : limits(result, study, Math.min(growth, Math.max(1, stage))));
      ways.add(new Continuation("To settle for a wider delta", resume(folder, changes)));
    }
    return ways;
  }

  /** Returns the growth that the run needs if its leaders tie: effort goes with 1 / delta². */
  private static double ifTied(Result result) {
    double delta = result.guarantee().delta();
    double ratio = delta > 0 ? result.reachedDelta().orElse(0) / delta : 0;
    return ratio * ratio - 1;
  }

  private static String deltaKey(Result result) {
    Output goal = result.outputs().get(0);
    return goal.delta().isPresent() ? "outputs." + goal.name() + ".delta" : "procedure.delta";
  }

  /** Raises each limit that would stop the run before it has grown by this share. */
  private static List<String> limits(Result result, Study study, double growth) {
    Map<?, ?> limits = study.toMap().get("limits") instanceof Map<?, ?> given ? given : Map.of();
    Result.StopReason reason = result.stoppedBy().orElseThrow();
    double factor = 1 + ROOM * growth;
    List<String> changes = new ArrayList<>();

    double replications =
        Figures.roundedUp(
            Math.min(MOST_REPLICATIONS, factor * (double) Math.max(1, result.replications())), 2);
    boolean byDefault = limits.isEmpty() && reason == Result.StopReason.REPLICATIONS;
    if (byDefault || isBelow(limits.get("replications"), replications)) {
      changes.add("limits.replications=" + (long) replications);
    }
    double seconds = Math.min(LONGEST_SECONDS, factor * result.seconds());
    if (limits.get("time") instanceof String time
        && Durations.parse(time).toMillis() < 1e3 * seconds) {
      changes.add("limits.time=" + roundTime(seconds));
    }
    double money = result.cost().map(cost -> factor * cost.spent().doubleValue()).orElse(0.0);
    if (limits.get("money") instanceof Number budget) {
      money =
          reason == Result.StopReason.MONEY
              ? Math.max(money, factor * budget.doubleValue())
              : money;
      if (isBelow(budget, money)) {
        changes.add("limits.money=" + Words.number(Figures.roundedUp(money, 2)));
      }
    }
    return changes;
  }

  private static boolean isBelow(@Nullable Object limit, double needed) {
    return limit instanceof Number number && number.doubleValue() < needed;
  }

  private static String roundTime(double seconds) {
    int unit = seconds <= 300 ? 1 : seconds <= 5 * 3600 ? 60 : 3600;
    return Durations.format(Duration.ofSeconds(unit * (long) Math.ceil(seconds / unit)));
  }

  private static CommandRecord resume(Path folder, List<String> changes) {
    String name = folder.toString();
    List<String> arguments =
        new ArrayList<>(List.of("resume", name.startsWith("-") ? "./" + name : name));
    changes.forEach(change -> arguments.addAll(List.of("--set", change)));
    return new CommandRecord(arguments);
  }
}
