package dev.winnow.cloud.internal.fleet;

import dev.winnow.internal.text.Money;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A study's {@code fleet.price}: the rates, and the provider's terms as the study amends them. */
public record Price(BigDecimal perNodeHour, BigDecimal coordinatorPerHour, BillingTerms terms) {
  private static final Duration LONGEST_TERM = Duration.ofDays(31);

  private static final Option<Double> PER_NODE_HOUR =
      MoneyOption.of("perNodeHour", "what one node costs for an hour");
  private static final Option<Double> COORDINATOR =
      MoneyOption.of("coordinatorPerHour", "what the coordinator costs for an hour").byDefault(0.0);
  private static final Option<Duration> MINIMUM = term("minimum", "the least time billed");
  private static final Option<Duration> INCREMENT =
      term("increment", "the step in which time is billed")
          .where(step -> step.toMillis() > 0, "at least 1ms");
  private static final Option<Duration> STARTUP = term("startup", "the time until a node works");
  private static final Option<Duration> SHUTDOWN =
      term("shutdown", "the longest that a node is billed after it is told to end");

  static final List<Option<?>> OPTIONS =
      List.of(PER_NODE_HOUR, MINIMUM, INCREMENT, STARTUP, SHUTDOWN, COORDINATOR);

  static Price of(Map<String, Object> section, BillingTerms usual) {
    Options given = Options.of("fleet.price", "a price", section, OPTIONS);
    return new Price(
        Money.of(given.get(PER_NODE_HOUR)),
        Money.of(given.get(COORDINATOR)),
        new BillingTerms(
            given.find(MINIMUM).orElse(usual.minimum()),
            given.find(INCREMENT).orElse(usual.increment()),
            given.find(STARTUP).orElse(usual.startup()),
            given.find(SHUTDOWN).orElse(usual.shutdown()),
            usual.listingDelay()));
  }

  private static Option<Duration> term(String name, String description) {
    return Option.duration(name, description)
        .where(time -> time.compareTo(LONGEST_TERM) <= 0, "at most 31d")
        .where(time -> time.toNanos() % 1_000_000 == 0, "a whole number of milliseconds");
  }
}
