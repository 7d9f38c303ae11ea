package dev.winnow.internal.procedure.combined;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.ChosenProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.internal.procedure.common.GuaranteeKind;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.stats.Quantiles;
import dev.winnow.internal.text.Words;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Interval;
import dev.winnow.study.Objective;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.StudyException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Any screening procedure, then any selection procedure on fresh samples (Zhao, Gatica and Eckman,
 * section 5).
 *
 * <p>Guarantee: the selection's own, at confidence (1 − α1)(1 − α2) = 1 − alpha. The selection sees
 * none of the screening's outputs, so the moment of the switch may depend on them freely.
 */
public final class ScreenSelect implements DetailedProcedure {
  /** Open-ended screening ends when it has cost this share of what the selection would. */
  private static final double SCREENING_COST_SHARE = 0.3;

  private static final Option<Map<String, Object>> SCREEN =
      Option.section("screen", "the screening procedure and its options")
          .byDefault(Map.of("name", "bipass"));
  private static final Option<Map<String, Object>> SELECT =
      Option.section("select", "the selection procedure and its options")
          .byDefault(Map.of("name", "rinott"));

  private final BiFunction<String, Map<String, Object>, ChosenProcedure> chooser;
  private final Options options;
  private final Setting setting;
  private final double eachAlpha;
  private final DetailedProcedure screening;
  private @Nullable DetailedProcedure selection;

  /** Returns the type, whose halves the chooser finds from their keys and sections. */
  public static ProcedureType type(
      BiFunction<String, Map<String, Object>, ChosenProcedure> chooser) {
    return new BuiltinProcedure(
        "screen-select",
        "any screening, then any selection on fresh samples",
        List.of(Common.ALPHA, Common.DELTA, SCREEN, SELECT, Common.CRN),
        (options, setting) -> new ScreenSelect(options, setting, chooser));
  }

  private ScreenSelect(
      Options options,
      Setting setting,
      BiFunction<String, Map<String, Object>, ChosenProcedure> chooser) {
    this.chooser = chooser;
    this.options = options;
    this.setting = setting;
    eachAlpha = Quantiles.sidak(options.get(Common.ALPHA), 2);
    if (eachAlpha < Common.LEAST_ALPHA) {
      throw options.error(Common.ALPHA, "each half gets half of alpha. Use at least 2e-9.");
    }
    screening = part(SCREEN, Map.of()).create(setting);
    ChosenProcedure select = part(SELECT, Map.of("delta", options.get(Common.DELTA)));
    if (!select
        .create(new Subset(setting, Math.min(2, setting.systems())))
        .statistic()
        .equals("mean")) {
      throw options.error(
          SELECT, "screening compares means, so select must too. Remove statistic.");
    }
  }

  /** The study as the selection sees it. */
  private record Subset(Setting whole, int systems) implements Setting {
    @Override
    public Objective objective() {
      return whole.objective();
    }

    @Override
    public long seed() {
      return whole.seed();
    }

    @Override
    public boolean hasBudget() {
      return whole.hasBudget();
    }
  }

  @Override
  public void look(Table table, State state) {
    if (state.get("survivors", 0) == 0) {
      if (!isTimeToSwitch(table, state)) {
        screening.look(table, state.child("screen"));
      }
      if (table.outstanding() > 0) {
        return;
      }
      double sample = Handover.selectionSample(table, eachAlpha, options.get(Common.DELTA));
      state.set("n0", (double) Handover.firstStage(sample));
      state.set("survivors", table.survivorCount());
      Handover.restart(table);
      table.note(
          "Screening left %s of the systems after %s replications."
              .formatted(Words.count(table.survivorCount()), Words.count(table.used())));
    }
    if (state.get("survivors", 0) > 1) {
      selection(state).look(table, state.child("select"));
    }
  }

  /** Checks after every tenth more replications, since a check is a pass over the survivors. */
  private boolean isTimeToSwitch(Table table, State state) {
    if (screening.needsLimit()
        && FirstStage.isDone(state.child("screen"))
        && table.used() >= state.get("nextCheck", 0)) {
      int[] survivors = table.survivors();
      double each = Arrays.stream(survivors).mapToLong(table::count).average().orElse(0);
      double enough =
          SCREENING_COST_SHARE
              * Handover.selectionSample(table, eachAlpha, options.get(Common.DELTA));
      double wait = Math.min(each / 10, enough - each) * survivors.length;
      state.set("nextCheck", each >= enough ? Double.POSITIVE_INFINITY : table.used() + wait);
    }
    return Double.isInfinite(state.get("nextCheck", 0));
  }

  private DetailedProcedure selection(State state) {
    if (selection == null) {
      double delta = options.get(Common.DELTA);
      Setting left = new Subset(setting, (int) state.get("survivors", 0));
      ChosenProcedure chosen = part(SELECT, Map.of("delta", delta));
      selection = chosen.create(left);
      if (selection.isSizedByFirstStage() && !chosen.options().has(Common.N0)) {
        selection = part(SELECT, Map.of("delta", delta, "n0", state.get("n0", 0))).create(left);
      }
    }
    return selection;
  }

  private ChosenProcedure part(Option<Map<String, Object>> which, Map<String, Object> extra) {
    Map<String, Object> section = new LinkedHashMap<>(options.get(which));
    for (String key : section.keySet()) {
      if (List.of("alpha", "delta", "crn").stream().anyMatch(key::equalsIgnoreCase)) {
        throw new StudyException(
            options.key(which) + "." + key,
            key + " belongs to screen-select as a whole. Move it up a level.");
      }
    }
    section.putIfAbsent("name", which.defaultValue().orElseThrow().getOrDefault("name", ""));
    checkKind(which, String.valueOf(section.get("name")));
    section.put("alpha", eachAlpha);
    section.putAll(extra);
    if (options.get(Common.CRN)) {
      section.put("crn", true);
    }
    return chooser.apply(options.key(which), section);
  }

  private void checkKind(Option<?> which, String name) {
    ProcedureType type = chooser.apply(options.key(which), Map.of("name", name)).type();
    boolean screens = which.equals(SCREEN);
    if (!type.traits().contains(screens ? Trait.KEEPS_THE_BEST : Trait.SELECTS)) {
      String wanted =
          screens ? "bipass, sttb or dsttb" : "a fixed-precision procedure, such as rinott";
      throw options.error(
          which, type.name() + " cannot be " + options.key(which) + ". Use " + wanted + ".");
    }
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    double alpha = options.get(Common.ALPHA);
    double survivors = state.get("survivors", 0);
    if (survivors == 0) {
      return screening.guarantee(table, state.child("screen"), false);
    }
    if (survivors == 1) {
      return Guarantees.goodSelection(alpha, options.get(Common.DELTA));
    }
    Guarantee second = selection(state).guarantee(table, state.child("select"), completed);
    if (GuaranteeKind.NONE.describes(second)
        || (!completed && table.survivorCount() == survivors)) {
      return screening.guarantee(table, state.child("screen"), true);
    }
    return Guarantees.restate(
        second, afterScreening(second.confidence()), selection(state)::qualify);
  }

  /** The selection's intervals are about the best survivor, so they need the screening to hold. */
  @Override
  public List<Interval> distancesFromBest(Table table, State state, int[] leaders) {
    if (state.get("survivors", 0) <= 1) {
      return List.of();
    }
    return selection(state).distancesFromBest(table, state.child("select"), leaders).stream()
        .map(by -> Interval.of(by.mean(), by.low(), by.high(), afterScreening(by.confidence())))
        .toList();
  }

  private double afterScreening(double ofSelection) {
    double asked = 1 - options.get(Common.ALPHA);
    double confidence = (1 - eachAlpha) * ofSelection;
    return Math.abs(confidence - asked) < 1e-12 ? asked : confidence;
  }

  @Override
  public OptionalDouble standard(Table table, State state) {
    return state.get("survivors", 0) == 0
        ? screening.standard(table, state.child("screen"))
        : OptionalDouble.empty();
  }

  @Override
  public long minimumReplications() {
    return screening.minimumReplications();
  }

  @Override
  public boolean commonRandomNumbers() {
    return options.get(Common.CRN);
  }
}
