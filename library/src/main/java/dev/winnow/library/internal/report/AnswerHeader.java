package dev.winnow.library.internal.report;

import dev.winnow.internal.procedure.common.GuaranteeKind;
import dev.winnow.internal.text.Money;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.library.internal.text.Gains;
import dev.winnow.library.internal.text.Phrases;
import dev.winnow.study.Baseline;
import dev.winnow.study.Candidate;
import dev.winnow.study.Confirmation;
import dev.winnow.study.Cost;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Output;
import dev.winnow.study.OutputMean;
import dev.winnow.study.Result;
import dev.winnow.study.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The top of a report: what was found, and no more certainty than the guarantee gives. */
final class AnswerHeader {
  private static final int MOST_WARNINGS = 30;
  private static final int LONGEST_ERROR = 4000;
  private static final int LONGEST_STATEMENT = 1000;

  private AnswerHeader() {}

  /** Tells whether the run chose a system, where otherwise one merely has the best mean. */
  static boolean hasPick(Result result) {
    return result.selected().isPresent()
        && result.status() != Result.Status.FAILED
        && (GuaranteeKind.of(result.guarantee()).isAboutPick()
            || result.estimate().isPresent()
            || (result.status() == Result.Status.COMPLETED && !hasGuarantee(result)));
  }

  /** Takes the commands that would finish the run, if there are any. */
  static Html draw(Result result, Html continuation) {
    Html html = new Html();
    html.add(
        "<header>\n<p class=\"brand\"><b>Winnow</b> {} {}</p>\n<h1>{}</h1>\n",
        result.hasSeed() ? "run" : "screening",
        Html.name(result.runId()),
        headline(result));
    html.add(warnings("unsampled", result.warnings().stream().filter(Phrases::leads)));
    html.add("<p class=\"lead\">{}</p>\n", lead(result));
    if (result.error().isPresent()) {
      html.add("<pre class=\"error\">{}</pre>\n", Html.cut(result.error().get(), LONGEST_ERROR));
    }
    html.add(guarantee(result));
    html.add(warnings("warnings", result.warnings().stream().filter(w -> !Phrases.leads(w))));
    html.add(shortfall(result, continuation)).add(gain(result));
    result.confirmation().ifPresent(fresh -> html.add(confirmation(fresh, hasPick(result))));
    return html.add("<dl class=\"tiles\">\n{}</dl>\n</header>\n", tiles(result));
  }

  private static Html warnings(String id, Stream<Warning> warnings) {
    List<Html> texts =
        warnings.limit(MOST_WARNINGS).map(warning -> Page.paragraph(sentence(warning))).toList();
    Html content = new Html();
    texts.forEach(content::add);
    return texts.isEmpty() ? content : Page.box(id, "alert", "Warning", content);
  }

  private static String sentence(Warning warning) {
    String text = warning.text().replaceFirst("^Warning: ", "");
    boolean plainWord = text.matches("(?s)(the|a|an|some|no|two) .*");
    return plainWord ? Character.toUpperCase(text.charAt(0)) + text.substring(1) : text;
  }

  private static Html shortfall(Result result, Html continuation) {
    List<String> sentences = Phrases.shortfall(result);
    return sentences.isEmpty()
        ? new Html()
        : Page.box(
            "remaining",
            "none",
            "How far it got",
            Page.paragraph(String.join(" ", sentences)).add(continuation));
  }

  private static Html gain(Result result) {
    List<String> gains = Gains.sentences(result);
    if (gains.isEmpty() && !Gains.isBaselineSelected(result)) {
      return new Html();
    }
    Baseline baseline = result.baseline().orElseThrow();
    Html content =
        gains.isEmpty()
            ? new Html().add("<p>The baseline is itself the selected system.</p>\n")
            : new Html()
                .add(
                    "<p>Compared with <b>{}</b>: {}</p>\n",
                    Html.name(baseline.system().name()),
                    Html.cut(gains.get(0), LONGEST_STATEMENT));
    boolean better = baseline.improvement().filter(gain -> gain.low() > 0).isPresent();
    return Page.box("gain", better ? "" : "none", "Against today's design", content);
  }

  private static Html headline(Result result) {
    Html html = new Html();
    if (result.status() == Result.Status.FAILED) {
      return html.add("The run failed");
    } else if (result.warnings().stream().anyMatch(Phrases::leads)) {
      return html.add("Stopped before an answer");
    } else if (Phrases.answerSet(result).isPresent()) {
      return html.add("{}", Phrases.answerSet(result).orElseThrow());
    } else if (result.survivorCount() == 0) {
      return html.add("No system survived");
    } else if (result.replications() == 0 || !(hasPick(result) || hasGuarantee(result))) {
      return html.add("Stopped before an answer");
    }
    Html name = Html.name(result.selected().orElse(result.survivors().get(0)).name());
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

  private static Html lead(Result result) {
    Html html = new Html();
    if (result.selected().isPresent() && result.status() != Result.Status.FAILED) {
      Candidate leader = result.selected().orElseThrow();
      String means = Html.cut(means(leader, result), LONGEST_STATEMENT);
      if (result.survivorCount() == 1 || hasPick(result)) {
        html.add(
            Phrases.isBare(result) ? "Its sample mean is {}. " : "On average it gave {}. ", means);
      } else {
        html.add(
            "The leader is <b>{}</b>, with {}{}. ",
            Html.name(leader.name()),
            Phrases.isBare(result) ? "a sample mean of " : "on average ",
            means);
      }
    } else if (!result.nearest().isEmpty() && result.status() != Result.Status.FAILED) {
      Candidate nearest = result.nearest().get(0);
      html.add(
          "Nearest to the limits is <b>{}</b>, with on average {}. ",
          Html.name(nearest.name()),
          Html.cut(means(nearest, result), LONGEST_STATEMENT));
    }
    html.add("The aim was {}.", Html.cut(Phrases.aim(result), LONGEST_STATEMENT));
    if (result.hasSeed() && result.stoppedBy().isPresent()) {
      html.add(" The run {}.", Phrases.ending(result));
    }
    return html;
  }

  /** Returns "cost 105.2 EUR, unmet 0.07", or the figure alone for a bare number. */
  private static String means(Candidate system, Result result) {
    List<String> parts = new ArrayList<>();
    for (Output output : Phrases.asked(result.outputs())) {
      OutputMean mean = Phrases.meanOf(system, result, parts.size());
      parts.add(
          (Phrases.isBare(result) ? "" : output.name() + " ")
              + Figures.figure(Figures.pattern(List.of(mean)), mean.mean())
              + output.unit().map(unit -> " " + unit).orElse(""));
    }
    return String.join(", ", parts);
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
          "<p class=\"caption\">{}{}It concerns true values, not estimates, and {}.</p>\n",
          GuaranteeKind.EFER.describes(result.guarantee())
              ? "If there is just one such system, that is its chance of surviving. "
              : "",
          hasPick(result) || result.survivorCount() < 2
              ? ""
              : "The guarantee does not rank the survivors. ",
          result.basis().equals(Optional.of(Guarantee.Basis.EXACT))
              ? "assumes nothing about the shape of the outputs beyond what the study declares"
              : "rests on the assumptions of the procedure");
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

  private static Html tiles(Result result) {
    Html tiles = new Html();
    tiles.add(Page.tile("Systems", Words.count(result.systems())));
    tiles.add(Page.tile("Survivors", Words.count(result.survivorCount())));
    tiles.add(Page.tile("Replications", Words.count(result.replications())));
    tiles.add(Page.tile("Procedure", Html.cut(result.procedure(), 40)));
    if (result.hasSeed()) {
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
    return !GuaranteeKind.NONE.describes(result.guarantee());
  }
}
