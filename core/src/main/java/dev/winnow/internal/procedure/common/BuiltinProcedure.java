package dev.winnow.internal.procedure.common;

import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/** The type of a procedure that comes with Winnow. */
public record BuiltinProcedure(
    String name,
    String summary,
    List<Option<?>> options,
    BiFunction<Options, Setting, DetailedProcedure> factory,
    Set<Trait> traits)
    implements ProcedureType {

  public BuiltinProcedure(
      String name,
      String summary,
      List<Option<?>> options,
      BiFunction<Options, Setting, DetailedProcedure> factory) {
    this(name, summary, options, factory, Set.of());
  }

  public BuiltinProcedure with(Trait... declared) {
    return new BuiltinProcedure(name, summary, options, factory, Set.of(declared));
  }

  @Override
  public DetailedProcedure create(Options values, Setting setting) {
    return factory.apply(values, setting);
  }
}
