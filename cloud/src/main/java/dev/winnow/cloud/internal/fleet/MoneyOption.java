package dev.winnow.cloud.internal.fleet;

import dev.winnow.study.Option;

/** A key of a study whose value is an amount of money. */
final class MoneyOption {
  private static final double LARGEST = 1e12;

  private MoneyOption() {}

  static Option<Double> of(String name, String description) {
    return Option.number(name, description)
        .where(amount -> amount >= 0, "0 or more")
        .where(amount -> amount <= LARGEST, "at most 1e12");
  }
}
