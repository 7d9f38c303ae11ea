package dev.winnow.model;

/** Takes the outputs of one replication. Valid only during that replication. */
@FunctionalInterface
public interface Outputs {
  /**
   * Gives one output, in the user's own units and sign. NaN stands for "none this time", which only
   * an output without a goal or a limit may be.
   */
  void put(String name, double value);

  /** Gives an output that is 1 if something happened and 0 if not. */
  default void put(String name, boolean happened) {
    put(name, happened ? 1 : 0);
  }
}
