package dev.winnow.procedure;

/**
 * What a kind of procedure can do. A study that asks for more is refused. Releases may add traits.
 */
public enum Trait {
  /** It screens and keeps the best system, so it can be the first half of screen-select. */
  KEEPS_THE_BEST,
  /** It selects one system to a given delta, so it can be the second half of screen-select. */
  SELECTS,
  /** It honours limits on outputs, with a goal or without. */
  LIMITS,
  /** It honours two to four goals, and returns the Pareto set. */
  SEVERAL_GOALS
}
