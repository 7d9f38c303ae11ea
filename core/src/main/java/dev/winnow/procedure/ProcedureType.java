package dev.winnow.procedure;

import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.util.List;
import java.util.Set;

/**
 * A procedure's name, options and factory. To add one, list a public implementation with a
 * constructor without arguments in {@code META-INF/services/dev.winnow.procedure.ProcedureType}.
 */
public interface ProcedureType {
  /** Returns the value of {@code procedure.name} that chooses it. */
  String name();

  /** Returns what it does, in one line. */
  String summary();

  /** Returns the keys that it accepts beside {@code name}. */
  List<Option<?>> options();

  /**
   * Returns an instance for one run. It should be cheap: leave costly constants to the first look.
   *
   * @throws dev.winnow.study.StudyException if the options do not go together
   */
  Procedure create(Options options, Setting setting);

  /** Returns what it can do. By default it is trusted in either half of screen-select. */
  default Set<Trait> traits() {
    return Set.of(Trait.KEEPS_THE_BEST, Trait.SELECTS);
  }
}
