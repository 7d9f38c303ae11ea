package dev.winnow.cli.internal.console;

import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.study.Progress;
import dev.winnow.study.Result;
import dev.winnow.study.Run;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** One line that is redrawn on a terminal; elsewhere plain lines, at growing intervals. */
public final class ProgressLine implements AutoCloseable {
  private static final Duration REDRAW = Duration.ofMillis(200);
  private static final double FIRST_LINE_SECONDS = 2;
  private static final double LONGEST_GAP_SECONDS = 60;
  private static final int RATE_SAMPLES = 25;
  private static final int WIDTH = 79;
  private static final int LONGEST_NAME = 24;
  static final String ERASE = "\r\033[K";

  private final Console console;
  private final Deque<Progress> recent = new ArrayDeque<>();
  private double nextLineSeconds = FIRST_LINE_SECONDS;
  private boolean drawn;

  ProgressLine(Console console) {
    this.console = console;
  }

  /** Shows a run's progress until it ends. */
  public static Result follow(Console console, Run run) throws InterruptedException {
    try (ProgressLine line = new ProgressLine(console)) {
      Optional<Result> result = run.result(REDRAW);
      while (result.isEmpty()) {
        line.show(run.progress());
        result = run.result(REDRAW);
      }
      return result.orElseThrow();
    }
  }

  void show(Progress progress) {
    remember(progress);
    String text = Console.printable(describe(progress, rate()));
    if (console.live()) {
      console.err().print(ERASE + fit(text));
      console.err().flush();
      drawn = true;
    } else if (progress.seconds() >= nextLineSeconds) {
      console.tell(text);
      nextLineSeconds = progress.seconds() + Math.min(progress.seconds(), LONGEST_GAP_SECONDS);
    }
  }

  /** Returns the line for a run that does so many replications a second, the main things first. */
  public static String describe(Progress progress, double rate) {
    List<String> parts = new ArrayList<>();
    parts.add(
        Words.count(progress.survivors()) + " of " + Words.count(progress.systems()) + " left");
    parts.add(Figures.brief((double) progress.replications()) + " reps");
    if (progress.workers() == 0) {
      parts.add("waiting for workers");
    } else if (progress.secondsLeft().isPresent()) {
      parts.add(roughTime(progress.secondsLeft().getAsDouble()) + " to go");
    } else if (progress.secondsLeftInStage().orElse(0) >= FIRST_LINE_SECONDS) {
      parts.add(roughTime(progress.secondsLeftInStage().orElse(0)) + "+ to go");
    }
    progress.leader().ifPresent(name -> parts.add("best " + shorten(name)));
    progress.reachedDelta().ifPresent(delta -> parts.add("delta " + roundedUp(delta)));
    if (!progress.stage().isEmpty()) {
      parts.add(progress.stage());
    }
    if (progress.limitUsed() > 0) {
      parts.add(Figures.percent(progress.limitUsed()) + " of limit");
    }
    if (progress.workers() > 0) {
      parts.add(Figures.brief(rate) + " reps/s");
      parts.add(Figures.percent(progress.utilization()) + " busy");
    }
    return Figures.time(progress.seconds()) + ": " + String.join(", ", parts);
  }

  private static String roughTime(double seconds) {
    if (seconds < 100) {
      return (long) Math.ceil(seconds) + " s";
    }
    return seconds < 6000 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
  }

  /** Up, so that it claims no more than holds. */
  private static String roundedUp(double delta) {
    if (delta < Double.MIN_NORMAL) {
      return "0";
    }
    return Double.isFinite(delta)
        ? Words.number(
            BigDecimal.valueOf(delta).round(new MathContext(2, RoundingMode.UP)).doubleValue())
        : "unknown";
  }

  private static String shorten(String name) {
    return name.length() <= LONGEST_NAME ? name : name.substring(0, LONGEST_NAME - 3) + "...";
  }

  /** Leaves out the parts that do not fit a terminal's line. */
  private static String fit(String text) {
    int cut = text.lastIndexOf(", ", WIDTH);
    return text.length() <= WIDTH ? text : text.substring(0, cut < 0 ? WIDTH : cut);
  }

  @Override
  public void close() {
    if (drawn) {
      console.err().print(ERASE);
      console.err().flush();
    }
  }

  /** Keeps the last few changes, so that the rate is steady when replications take minutes. */
  private void remember(Progress progress) {
    if (recent.isEmpty() || recent.getLast().replications() != progress.replications()) {
      recent.addLast(progress);
    }
    if (recent.size() > RATE_SAMPLES) {
      recent.removeFirst();
    }
  }

  private double rate() {
    Progress first = recent.getFirst();
    Progress last = recent.getLast();
    double span = last.seconds() - first.seconds();
    return span > 0
        ? Math.max(0, last.replications() - first.replications()) / span
        : last.replications() / Math.max(last.seconds(), 1e-3);
  }
}
