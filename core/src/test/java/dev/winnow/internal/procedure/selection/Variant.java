package dev.winnow.internal.procedure.selection;

import dev.winnow.study.Study;
import dev.winnow.testing.Trial;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A procedure with the options that change its logic, and the guarantee that it should give. */
record Variant(String name, String type, List<Object> options) {
  static Stream<Variant> all() {
    return Stream.of(
        of("rinott", "pgs"),
        of("nsgs", "pgs"),
        of("gsp", "pgs", "batch", 4, "nMax", 25),
        of("paulson", "pcs"),
        of("paulson", "pcs", "variances", "pooled"),
        of("paulson", "pgs", "good", true),
        of("paulson", "pgs", "good", true, "variances", "pooled"),
        of("kn", "pcs"),
        of("kn", "pcs", "crn", true),
        of("kn", "pcs", "variances", "marginal"),
        of("iz-free", "pgs"),
        of("envelope", "pgs", "n0", 10),
        of("aps", "pcs"),
        of("kt", "pcs", "groupSize", 2),
        of("divide-and-conquer", "pcs"),
        of("bootstrap", "pgs", "resamples", 99),
        of("bootstrap", "pgs", "resamples", 99, "crn", true));
  }

  static Stream<Variant> inReplicationOrder() {
    return all().filter(variant -> !variant.name.equals("aps"));
  }

  static Stream<Variant> eliminating() {
    return all().filter(variant -> !Set.of("rinott", "bootstrap").contains(variant.name));
  }

  private static Variant of(String name, String type, Object... options) {
    return new Variant(name, type, List.of(options));
  }

  Study study(double delta) {
    return Trial.study(name, options.toArray()).with("procedure.delta", delta);
  }

  boolean has(String word) {
    return options.contains(word);
  }

  @Override
  public String toString() {
    return name + options;
  }
}
