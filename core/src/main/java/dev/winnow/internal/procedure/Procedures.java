package dev.winnow.internal.procedure;

import dev.winnow.internal.procedure.budget.Cei;
import dev.winnow.internal.procedure.budget.Equal;
import dev.winnow.internal.procedure.budget.Evi;
import dev.winnow.internal.procedure.budget.Fbkt;
import dev.winnow.internal.procedure.budget.Halving;
import dev.winnow.internal.procedure.budget.KnowledgeGradient;
import dev.winnow.internal.procedure.budget.Ocba;
import dev.winnow.internal.procedure.budget.Score;
import dev.winnow.internal.procedure.combined.ScreenSelect;
import dev.winnow.internal.procedure.combined.ShortListing;
import dev.winnow.internal.procedure.common.ChosenProcedure;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.screening.BiPass;
import dev.winnow.internal.procedure.screening.Dsttb;
import dev.winnow.internal.procedure.screening.Pss;
import dev.winnow.internal.procedure.screening.Sttb;
import dev.winnow.internal.procedure.selection.Aps;
import dev.winnow.internal.procedure.selection.Bootstrap;
import dev.winnow.internal.procedure.selection.DivideAndConquer;
import dev.winnow.internal.procedure.selection.EnvelopeProcedure;
import dev.winnow.internal.procedure.selection.Gsp;
import dev.winnow.internal.procedure.selection.IzFree;
import dev.winnow.internal.procedure.selection.Kn;
import dev.winnow.internal.procedure.selection.Knockout;
import dev.winnow.internal.procedure.selection.Nsgs;
import dev.winnow.internal.procedure.selection.Paulson;
import dev.winnow.internal.procedure.selection.Rinott;
import dev.winnow.internal.text.Words;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.study.Delta;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import dev.winnow.study.StudyException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Finds procedures by name: the built-in ones, then those on the class path. */
public final class Procedures {
  private static final Option<String> NAME = Option.text("name", "the procedure");
  private static final String SECTION = "procedure";
  private static final String DEFAULT_NAME = "auto";

  private static final List<ProcedureType> BUILT_IN =
      List.of(
          Auto.TYPE,
          ShortListing.type(BiPass.TYPE, Procedures::choose),
          Pss.TYPE,
          ShortListing.type(Sttb.TYPE, Procedures::choose),
          ShortListing.type(Dsttb.TYPE, Procedures::choose),
          Rinott.TYPE,
          Nsgs.TYPE,
          Paulson.TYPE,
          Kn.TYPE,
          Aps.TYPE,
          Gsp.TYPE,
          DivideAndConquer.TYPE,
          Knockout.TYPE,
          Bootstrap.TYPE,
          IzFree.TYPE,
          EnvelopeProcedure.TYPE,
          ScreenSelect.type(Procedures::choose),
          Equal.TYPE,
          Ocba.TYPE,
          Cei.TYPE,
          KnowledgeGradient.TYPE,
          Evi.TYPE,
          Score.TYPE,
          Halving.TYPE,
          Fbkt.TYPE);

  private static final String LISTERS = "Use envelope, iz-free, bipass, sttb or dsttb";

  /** The options that users try on any procedure, with why one that lacks them refuses. */
  private static final Map<String, String> REFUSALS =
      Map.of(
          "top",
          "cannot return the top few systems. Use auto",
          "maxSurvivors",
          "has no rule for stopping at a list of a given size. " + LISTERS,
          "guarantee",
          "is proven for its own guarantee alone. " + LISTERS + " for only-good",
          "stopAt",
          "keeps no posterior to stop on. Use kg, ocba, cei or evi");

  private Procedures() {}

  /** Tells whether a study's {@code procedure} section leaves the choice to {@code auto}. */
  public static boolean isAuto(Map<String, Object> section) {
    return name(section).equalsIgnoreCase(DEFAULT_NAME);
  }

  private static String name(Map<String, Object> section) {
    return section.entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(NAME.name()))
        .map(entry -> entry.getValue().toString())
        .findFirst()
        .orElse(DEFAULT_NAME);
  }

  public static List<ProcedureType> builtIn() {
    return BUILT_IN;
  }

  /** Returns the built-in procedures and the users' own. */
  public static List<ProcedureType> all() {
    List<ProcedureType> all = new ArrayList<>(builtIn());
    try {
      ServiceLoader.load(ProcedureType.class).forEach(all::add);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new StudyException(
          "procedure.name",
          "a procedure on the class path cannot be loaded (" + e + "). Rebuild or remove its jar.");
    }
    return all;
  }

  /** Checks a section that names a procedure and gives its options. */
  public static ChosenProcedure choose(String path, Map<String, Object> section) {
    ProcedureType type = find(path, name(section));
    section.keySet().forEach(key -> refuseIfLacking(path, type, key));
    List<Option<?>> declared = new ArrayList<>(List.of(NAME));
    declared.addAll(type.options());
    return new ChosenProcedure(
        type, Options.of(path, "procedure " + type.name(), section, declared));
  }

  /**
   * Chooses a study's procedure, which must honour what its outputs ask. As under {@code auto}, a
   * goal's own delta comes before the procedure's.
   */
  public static ChosenProcedure choose(Map<String, Object> section, List<Output> outputs) {
    ChosenProcedure chosen = choose(SECTION, section);
    chosen.requireHonours(outputs);
    ProcedureType type = chosen.type();
    List<Output> goals = outputs.stream().filter(Output::isGoal).toList();
    if (isAuto(section)
        || !BUILT_IN.contains(type)
        || goals.size() != 1
        || goals.get(0).delta().isEmpty()) {
      return chosen;
    }
    Delta delta = goals.get(0).delta().orElseThrow();
    String name = Common.DELTA.name();
    boolean takesDelta = type.options().stream().anyMatch(option -> option.name().equals(name));
    if (!takesDelta || delta.isPercentage()) {
      throw new StudyException(
          "outputs." + goals.get(0).name() + "." + name,
          "procedure %s %s, or use auto."
              .formatted(
                  type.name(),
                  takesDelta
                      ? "cannot take delta as a percentage. Give it in the output's unit"
                      : "has no use for a delta. Remove it"));
    }
    Map<String, Object> withDelta = new LinkedHashMap<>(chosen.toMap());
    withDelta.put(name, delta.value());
    return choose(SECTION, withDelta);
  }

  private static void refuseIfLacking(String path, ProcedureType type, String key) {
    if (type.options().stream().anyMatch(option -> option.name().equalsIgnoreCase(key))) {
      return;
    }
    REFUSALS.forEach(
        (option, reason) -> {
          if (option.equalsIgnoreCase(key)) {
            throw new StudyException(
                path + "." + option,
                "procedure %s %s, or remove %s.".formatted(type.name(), reason, option));
          }
        });
  }

  private static ProcedureType find(String path, String name) {
    return Stream.of(true, false)
        .flatMap(builtIn -> (builtIn ? builtIn() : all()).stream())
        .filter(type -> type.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> unknown(path, name));
  }

  private static StudyException unknown(String path, String name) {
    List<String> names = all().stream().map(ProcedureType::name).toList();
    return new StudyException(
        path + ".name",
        "unknown procedure " + Words.quote(name) + ". " + Words.suggest(name, names));
  }
}
