package dev.winnow.library.internal.report;

import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.study.Baseline;
import dev.winnow.study.Confirmation;
import dev.winnow.study.Result;

/** Where the replications went: systems grouped by fate, then by the digits of their count. */
final class EffortChart {
  private static final int MOST_DIGITS = 19;

  private static final class Group {
    long systems;
    long replications;
    long least = Long.MAX_VALUE;
    long most;

    void add(long n) {
      systems++;
      replications += n;
      least = Math.min(least, n);
      most = Math.max(most, n);
    }

    String each() {
      if (most == 0) {
        return "not simulated";
      }
      String range = least == most ? "" : Words.count(least).concat(" to ");
      return range.concat(Figures.counted(most, "replication")).concat(systems > 1 ? " each" : "");
    }
  }

  private final Group selected = new Group();
  private final Group[] survivors = groups();
  private final Group[] ruledOut = groups();
  private final Group all = new Group();
  private long survivorCount;

  void add(long n, boolean survives, boolean isSelected) {
    int digits = 0;
    for (long rest = n; rest > 0; rest /= 10) {
      digits++;
    }
    (isSelected ? selected : survives ? survivors[digits] : ruledOut[digits]).add(n);
    all.add(n);
    survivorCount += survives ? 1 : 0;
  }

  /** A confirmation that failed, or ended after one replication, is counted but not shown. */
  boolean addsUpTo(Result result) {
    long pairs = result.baseline().map(Baseline::pairs).orElse(0L);
    long rest =
        confirming(result)
            - (pairs > 0 ? 2 * pairs : result.confirmation().map(Confirmation::n).orElse(0L));
    return all.systems == result.systems()
        && survivorCount == result.survivorCount()
        && rest >= 0
        && (rest <= 1 || result.status() == Result.Status.FAILED);
  }

  Html draw(Result result) {
    long total = result.replications();
    if (total == 0) {
      return new Html();
    }
    Html rows = new Html();
    add(
        rows,
        "first",
        AnswerHeader.hasPick(result) ? "The selected system" : "The leader",
        selected,
        total);
    for (int digits = MOST_DIGITS; digits >= 0; digits--) {
      Group group = survivors[digits];
      add(
          rows,
          "kept",
          Figures.counted(group.systems, selected.systems > 0 ? "other survivor" : "survivor"),
          group,
          total);
    }
    for (int digits = MOST_DIGITS; digits >= 0; digits--) {
      Group group = ruledOut[digits];
      add(rows, "out", Words.count(group.systems).concat(" ruled out"), group, total);
    }
    if (confirming(result) > 0) {
      Group confirmation = new Group();
      confirmation.add(confirming(result));
      boolean paired = result.baseline().filter(today -> today.pairs() > 0).isPresent();
      add(
          rows,
          "first",
          paired ? "Comparison with the baseline" : "Confirmation",
          confirmation,
          total);
    }
    Html content = new Html().add("<ul class=\"effort\">\n{}</ul>\n", rows);
    content.add("<p class=\"caption\">Shares of {}.", Figures.counted(total, "replication"));
    if (result.wastedReplications() > 0) {
      content.add(
          " Another {} were simulated but not used.", Words.count(result.wastedReplications()));
    }
    return Page.section("effort", "Where the effort went", content.add("</p>\n"));
  }

  private long confirming(Result result) {
    return result.replications() - all.replications;
  }

  private static void add(Html rows, String kind, String who, Group group, long total) {
    if (group.systems == 0) {
      return;
    }
    double share = (double) group.replications / (double) total;
    rows.add(
        """
        <li class="{}"><span>{} <small>{}</small></span><b>{}</b>\
        <svg aria-hidden="true"><rect width="{}%" height="100%"/></svg></li>
        """,
        kind,
        who,
        group.each(),
        share > 0 && share < 0.005 ? "<1%" : Figures.percent(share),
        100 * share);
  }

  private static Group[] groups() {
    Group[] groups = new Group[MOST_DIGITS + 1];
    for (int i = 0; i < groups.length; i++) {
      groups[i] = new Group();
    }
    return groups;
  }
}
