package dev.winnow.cli.internal.console;

import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.study.Progress;
import dev.winnow.study.Result;
import dev.winnow.study.Run;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** One line that is redrawn on a terminal; elsewhere plain lines, at growing intervals. */
public final class ProgressLine implements AutoCloseable {
  private static final Duration REDRAW = Duration.ofMillis(200);
  private static final double FIRST_LINE_SECONDS = 2;
  private static final double LONGEST_GAP_SECONDS = 60;
  private static final int RATE_SAMPLES = 25;
  private static final int WIDTH = 79;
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
      console.err().print(ERASE + text.substring(0, Math.min(text.length(), WIDTH)));
      console.err().flush();
      drawn = true;
    } else if (progress.seconds() >= nextLineSeconds) {
      console.tell(text);
      nextLineSeconds = progress.seconds() + Math.min(progress.seconds(), LONGEST_GAP_SECONDS);
    }
  }

  /** Returns the line for a run that does so many replications a second. */
  public static String describe(Progress progress, double rate) {
    String speed =
        progress.workers() == 0
            ? "waiting for workers"
            : Figures.brief(rate) + " reps/s, " + Figures.percent(progress.utilization()) + " busy";
    return "%s: %s of %s left, %s%s%s"
        .formatted(
            Figures.time(progress.seconds()),
            Words.count(progress.survivors()),
            Words.count(progress.systems()),
            speed,
            progress.limitUsed() > 0
                ? ", " + Figures.percent(progress.limitUsed()) + " of limit"
                : "",
            progress.stage().isEmpty() ? "" : ", " + progress.stage());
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
