package dev.winnow.study;

import java.util.List;
import java.util.Map;

/** What repeated runs of a study showed, as {@code winnow evaluate} prints it. */
public interface Evaluation {
  /** Returns the number of runs. */
  int runs();

  /** Returns the number of runs that a limit ended. */
  int stoppedRuns();

  /**
   * Returns each average over the runs with its 95% interval, by its name in the JSON document,
   * such as {@code pcs}, {@code pgs} or {@code meanReplications}. Accuracy needs the true means,
   * which only built-in problems have.
   */
  Map<String, Interval> measures();

  /** Returns the choices that were made for the user, and why accuracy is missing if it is. */
  List<String> notes();

  /** Returns the document that {@code winnow evaluate --json} prints. */
  String toJson();
}
