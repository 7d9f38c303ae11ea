package dev.winnow.internal.procedure.combined;

import dev.winnow.internal.procedure.common.BuiltinProcedure;
import dev.winnow.internal.procedure.common.ChosenProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.Delegating;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.ShortList;
import dev.winnow.internal.procedure.selection.EnvelopeProcedure;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.State;
import dev.winnow.procedure.Table;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * A screening that is asked for a {@link ShortList} within delta. Screening can neither cut a field
 * of ties to size nor show that a survivor is good. So it only keeps the best, and {@code envelope}
 * makes the list from its survivors, as the second half of {@link ScreenSelect}.
 *
 * @param claim what holds of the finished list
 */
public record ShortListing(DetailedProcedure delegate, Guarantee claim) implements Delegating {
  private static final String GUARANTEE = ShortList.GUARANTEE.name();
  private static final String MAX_SURVIVORS = ShortList.MAX_SURVIVORS.name();

  /** Returns the screening's type with the options of a short list. */
  public static ProcedureType type(
      ProcedureType screening, BiFunction<String, Map<String, Object>, ChosenProcedure> chooser) {
    Map<String, Option<?>> declared = new LinkedHashMap<>();
    screening.options().forEach(option -> declared.put(option.name(), option));
    boolean stopsAtSize = declared.containsKey(MAX_SURVIVORS);
    declared.putIfAbsent(MAX_SURVIVORS, ShortList.MAX_SURVIVORS);
    declared.putIfAbsent(GUARANTEE, ShortList.GUARANTEE);
    BiFunction<Options, Setting, DetailedProcedure> factory =
        (options, setting) -> {
          double delta = options.get(Common.TOLERANCE);
          ShortList list = ShortList.of(options, delta);
          if (!ShortList.isAsked(options) || (delta == 0 && stopsAtSize)) {
            return DetailedProcedure.of(screening.create(options, setting));
          }
          refuseConflicts(screening.name(), options);
          Map<String, Object> halves = halves(screening, options, stopsAtSize && !list.onlyGood());
          return new ShortListing(
              chooser.apply("procedure", halves).create(setting),
              list.guarantee(options.get(Common.ALPHA), delta));
        };
    return new BuiltinProcedure(
        screening.name(),
        screening.summary(),
        List.copyOf(declared.values()),
        factory,
        screening.traits());
  }

  private static void refuseConflicts(String name, Options options) {
    if (options.get(Common.TOLERANCE) == 0) {
      throw options.error(
          ShortList.MAX_SURVIVORS,
          name + " looks once, so it cannot cut its list to size. Set delta, or use bipass.");
    }
    Common.refuseCrn(options, "the bands that make a short list take systems to be independent");
    Map<String, Object> values = options.toMap();
    if (values.containsKey("atLeast")
        || ((Number) values.getOrDefault("top", 1)).longValue() > 1
        || "set-wise".equals(values.get(GUARANTEE))) {
      throw options.error(
          options.has(ShortList.MAX_SURVIVORS) ? ShortList.MAX_SURVIVORS : ShortList.GUARANTEE,
          "a short list leaves good systems out, so it cannot go with top, atLeast or"
              + " guarantee: set-wise. Remove one or the other.");
    }
  }

  /** Returns the section of a screen-select that does the work. */
  private static Map<String, Object> halves(
      ProcedureType screening, Options options, boolean screenToSize) {
    Map<String, Object> screen = new LinkedHashMap<>(options.toMap());
    screen.put("name", screening.name());
    Map<String, Object> select = new LinkedHashMap<>(Map.of("name", "envelope"));
    // A first stage that was lengthened against skew must guard the list too.
    select.put(Common.N0.name(), Math.max(EnvelopeProcedure.USUAL_N0, options.get(Common.N0)));
    select.put(Common.N0_MAX.name(), options.get(Common.N0_MAX));
    options.find(ShortList.MAX_SURVIVORS).ifPresent(most -> select.put(MAX_SURVIVORS, most));
    if (ShortList.ONLY_GOOD.equals(screen.remove(GUARANTEE))) {
      select.put(GUARANTEE, ShortList.ONLY_GOOD);
    }
    screen.keySet().removeAll(List.of("alpha", "delta", "crn"));
    if (!screenToSize || screen.containsKey("nMax")) {
      screen.remove(MAX_SURVIVORS);
    }
    Map<String, Object> both = new LinkedHashMap<>(Map.of("screen", screen, "select", select));
    both.put("name", "screen-select");
    both.put("alpha", options.get(Common.ALPHA));
    both.put("delta", options.get(Common.TOLERANCE));
    return both;
  }

  @Override
  public Guarantee guarantee(Table table, State state, boolean completed) {
    return completed ? claim : delegate.guarantee(table, state, false);
  }
}
