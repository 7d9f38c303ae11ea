package dev.winnow.testing;

import dev.winnow.internal.procedure.Procedures;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.study.Option;
import dev.winnow.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A procedure with some options: every built-in one as it comes, and each of its other forms. */
public record Variant(String name, List<Object> options) {
  public static final long LIMIT = 70_000;

  private static final double DELTA = 0.5;

  private static Variant of(String name, Object... options) {
    return new Variant(name, Arrays.asList(options));
  }

  public static Stream<Variant> all() {
    Stream<Variant> forms =
        Stream.of(
            of("bipass", "boundary", "published"),
            of("bipass", "asynchronous", true),
            of("bipass", "top", 2),
            of("bipass", "nMax", 95),
            of("sttb", "crn", true),
            of("dsttb", "guarantee", "set-wise"),
            of("paulson", "good", true),
            of("paulson", "variances", "pooled"),
            of("kn", "variances", "marginal"),
            of("kn", "variances", "pairwise", "crn", true),
            of("bootstrap", "crn", true),
            of("iz-free", "delta", DELTA),
            of("iz-free", "delta", DELTA, "guarantee", "only-good"),
            of("envelope", "maxSurvivors", 2),
            of("envelope", "guarantee", "only-good"),
            of("bipass", "maxSurvivors", 2),
            of("bipass", "delta", DELTA, "maxSurvivors", 2),
            of("dsttb", "delta", DELTA, "guarantee", "only-good"),
            of("kg", "delta", DELTA, "stopAt", 0.95),
            of("evi", "stopAt", 0.95),
            of("ocba", "narrow", false),
            of("halving", "reuse", false, "byVariance", true),
            of("fbkt", "reuse", false),
            of("score", "crn", true),
            of("halving", "reuse", false, "crn", true),
            of("screen-select", "screen", "sttb", "select", "kn"),
            of("screen-select", "screen", Map.of("name", "bipass", "asynchronous", true)));
    return Stream.concat(Procedures.builtIn().stream().map(type -> of(type.name())), forms);
  }

  public static Stream<Variant> deterministic() {
    return all().filter(v -> !v.name.equals("aps") && !v.toString().contains("asynchronous"));
  }

  /** A study for outputs of this unit around this origin: delta is half a unit. */
  public Study study(double unit, double origin) {
    Study study = Trial.study(name, options.toArray()).with("limits.replications", LIMIT);
    if (requires("delta") || options.contains("delta")) {
      study = study.with("procedure.delta", DELTA * unit);
    }
    return requires("standard") ? study.with("procedure.standard", origin) : study;
  }

  public Study study() {
    return study(1, 0);
  }

  private boolean requires(String key) {
    return option(key).filter(known -> known.defaultValue().isEmpty()).isPresent();
  }

  private Optional<Option<?>> option(String key) {
    ProcedureType type = Procedures.choose("procedure", Map.of("name", name)).type();
    return type.options().stream().filter(known -> known.name().equals(key)).findFirst();
  }

  @Override
  public String toString() {
    return options.isEmpty() ? name : name + " " + options;
  }
}
