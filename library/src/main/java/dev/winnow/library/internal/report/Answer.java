package dev.winnow.library.internal.report;

import dev.winnow.internal.procedure.common.GuaranteeKind;
import dev.winnow.internal.text.Money;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Candidate;
import dev.winnow.study.Confirmation;
import dev.winnow.study.Cost;
import dev.winnow.study.Objective;
import dev.winnow.study.Result;

/** The top of a report: what was found, and no more certainty than the guarantee gives. */
final class Answer {
  private static final int LONGEST_ERROR = 4000;
  private static final int LONGEST_STATEMENT = 1000;

  private Answer() {}

  /** Tells whether the run chose a system, where otherwise one merely has the best mean. */
  static boolean hasPick(Result result) {
    return result.selected().isPresent()
        && result.status() != Result.Status.FAILED
        && (GuaranteeKind.of(result.guarantee()).isAboutPick()
            || result.estimate().isPresent()
            || (result.status() == Result.Status.COMPLETED && !hasGuarantee(result)));
  }

  /** A screening of data has no seed, and spent no time on simulation. */
  static Html draw(Result result, boolean simulated) {
    Html html = new Html();
    html.add(
        "<header>\n<p class=\"brand\"><b>Winnow</b> {} {}</p>\n<h1>{}</h1>\n",
        simulated ? "run" : "screening",
        Html.name(result.runId()),
        headline(result));
    html.add("<p class=\"lead\">{}</p>\n", lead(result, simulated));
    if (result.error().isPresent()) {
      html.add("<pre class=\"error\">{}</pre>\n", Html.cut(result.error().get(), LONGEST_ERROR));
    }
    html.add(guarantee(result));
    result.confirmation().ifPresent(fresh -> html.add(confirmation(fresh, hasPick(result))));
    return html.add("<dl class=\"tiles\">\n{}</dl>\n</header>\n", tiles(result, simulated));
  }

  private static Html headline(Result result) {
    Html html = new Html();
    if (result.status() == Result.Status.FAILED) {
      return html.add("The run failed");
    } else if (result.survivorCount() == 0) {
      return html.add("No system survived");
    } else if (result.selected().isEmpty() || !(hasPick(result) || hasGuarantee(result))) {
      return html.add("Stopped before an answer");
    }
    Html name = Html.name(result.selected().orElseThrow().name());
    if (result.systems() == 1) {
      return html.add("{} is the only system", name);
    } else if (hasPick(result)) {
      return html.add("Selected: {}", name);
    } else if (result.survivorCount() == 1) {
      return html.add("One system is left: {}", name);
    }
    String systems = Words.count(result.systems());
    return result.survivorCount() == result.systems()
        ? html.add("None of the {} systems could be ruled out", systems)
        : html.add(
            "{} of {} systems are still in contention",
            Words.count(result.survivorCount()),
            systems);
  }

  private static Html lead(Result result, boolean simulated) {
    String best = result.objective() == Objective.MINIMIZE ? "lowest" : "highest";
    Html html = new Html();
    if (result.selected().isPresent() && result.status() != Result.Status.FAILED) {
      Candidate leader = result.selected().orElseThrow();
      String mean =
          Figures.figure(
              Figures.pattern(leader.stdError(), Math.abs(leader.mean())), leader.mean());
      if (result.survivorCount() == 1 || hasPick(result)) {
        html.add("Its sample mean is {}. ", mean);
      } else {
        html.add(
            "The leader is <b>{}</b>, with a sample mean of {}. ", Html.name(leader.name()), mean);
      }
    }
    html.add("The aim was the {} {}.", best, result.statistic());
    if (simulated && result.stoppedBy().isPresent()) {
      html.add(" The run {}.", Phrases.ending(result));
    }
    return html;
  }

  private static Html guarantee(Result result) {
    Html html = new Html();
    html.add(
        "<div id=\"guarantee\" class=\"claim{}\">\n<h2>{}</h2>\n<p>{}</p>\n",
        hasGuarantee(result) ? "" : " none",
        hasGuarantee(result) ? "The guarantee" : "No guarantee",
        Html.cut(result.guarantee().statement(), LONGEST_STATEMENT));
    result.estimate().ifPresent(estimate -> html.add("<p>{}</p>\n", estimate.statement()));
    if (hasGuarantee(result)) {
      html.add(
          "<p class=\"caption\">{}{}It concerns true values, not estimates, and rests on the"
              + " assumptions of the procedure.</p>\n",
          result.guarantee().type().equals("efer")
              ? "If there is just one such system, that is its chance of surviving. "
              : "",
          hasPick(result) || result.survivorCount() < 2
              ? ""
              : "The guarantee does not rank the survivors. ");
    }
    return html.add("</div>\n");
  }

  private static Html confirmation(Confirmation fresh, boolean picked) {
    String pattern = Figures.pattern(fresh.stdError(), Math.abs(fresh.mean()));
    return new Html()
        .add(
            """
            <div id="confirmation" class="claim">
            <h2>What to expect of {}</h2>
            <p>On {} its mean is <b>{}</b> ({} interval: {} to {}).</p>
            <p class="caption">These had no part in choosing it, so this is the figure to quote.</p>
            </div>
            """,
            picked ? "the selected system" : "the leader",
            Figures.counted(fresh.n(), "fresh replication"),
            Figures.figure(pattern, fresh.mean()),
            Words.percent(fresh.confidence()),
            Figures.figure(pattern, fresh.low()),
            Figures.figure(pattern, fresh.high()));
  }

  private static Html tiles(Result result, boolean simulated) {
    Html tiles = new Html();
    tiles.add(Page.tile("Systems", Words.count(result.systems())));
    tiles.add(Page.tile("Survivors", Words.count(result.survivorCount())));
    tiles.add(Page.tile("Replications", Words.count(result.replications())));
    tiles.add(Page.tile("Procedure", Html.cut(result.procedure(), 40)));
    if (simulated) {
      tiles.add(Page.tile("Time", Figures.time(result.seconds())));
      tiles.add(Page.tile("Utilization", Figures.percent(result.utilization())));
    }
    if (result.cost().isPresent()) {
      Cost cost = result.cost().orElseThrow();
      String name = cost.budget().map(most -> "Spent, of " + Money.format(most)).orElse("Spent");
      tiles.add(Page.tile(name, Money.format(cost.spent())));
      tiles.add(Page.tile("Most nodes", Words.count(cost.peakNodes())));
    }
    return tiles;
  }

  private static boolean hasGuarantee(Result result) {
    return !result.guarantee().type().equals("none");
  }
}
