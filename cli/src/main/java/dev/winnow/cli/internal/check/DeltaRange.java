package dev.winnow.cli.internal.check;

import dev.winnow.cli.internal.check.Observations.Shape;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.text.Trees;
import dev.winnow.study.Delta;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import dev.winnow.study.Study;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The deltas to forecast: around the study's own, or else fractions of the noise. */
final class DeltaRange {
  private static final Option<Delta> DELTA = Option.delta("delta", "the procedure's delta");

  /** A delta for the first goal, or NaN if there is no goal, and whether it is the study's. */
  record Step(double delta, boolean own) {}

  private final ResolvedStudy study;
  private final Output goal;
  private final Optional<Delta> own;

  DeltaRange(ResolvedStudy study) {
    this.study = study;
    goal = study.outputs().get(0);
    // A screening procedure spells out a delta of 0.
    Optional<Object> shared =
        Optional.<Object>ofNullable(
                Trees.field(study.study().toMap(), "procedure", Map.class).get(DELTA.name()))
            .filter(value -> !(value instanceof Number number && number.doubleValue() == 0));
    own = goal.delta().or(() -> shared.map(DeltaRange::parse));
  }

  /** Returns the study, or one for {@code auto} with some delta if it has none for its one goal. */
  ResolvedStudy studyWithDelta() {
    if (own.isPresent() || study.outputs().stream().filter(Output::isGoal).count() != 1) {
      return study;
    }
    Study keys = study.study().with("limits", null).with("schedule", null);
    if (!study.procedureName().equals("auto")) {
      keys = keys.with("procedure", "auto");
    }
    return ResolvedStudy.of(keys.with("procedure.delta", 1).with("procedure.crn", null));
  }

  /** Takes what has been seen of the first goal. */
  List<Step> steps(Shape seen) {
    if (!goal.isGoal()) {
      return List.of(new Step(Double.NaN, false));
    }
    double best = goal.orient(1) > 0 ? seen.highest() : seen.lowest();
    double usual = own.map(d -> d.isPercentage() ? round(d.at(best), 2) : d.value()).orElse(0.0);
    if (usual > 0) {
      return Stream.of(4.0, 2.0, 1.0, 0.5, 0.25)
          .map(factor -> new Step(factor * usual, factor == 1))
          .toList();
    }
    double scale =
        Stream.of(seen.sd(), seen.highest() - seen.lowest())
            .filter(size -> size > 0)
            .findFirst()
            .orElse(1.0);
    return Stream.of(1.0, 0.5, 0.2, 0.1, 0.05)
        .map(share -> new Step(round(share * scale, 1), false))
        .toList();
  }

  private static Delta parse(Object value) {
    return Options.of("procedure", "procedure", Map.of(DELTA.name(), value), List.of(DELTA))
        .get(DELTA);
  }

  private static double round(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).doubleValue();
  }
}
