package dev.winnow.library.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Tells a list of outputs from a list of systems. A table of one system's wait, cost and throughput
 * has just the shape of three systems, so only the words can show it.
 */
final class OutputNames {
  private static final int MOST_JUDGED = 200;
  private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern MEASURES =
      Pattern.compile(
          "(wait|delay|cost|profit|revenue|throughput|utili[sz]ation|util|probability|time|length"
              + "|count|number|arrival|served|lost|tardiness|makespan|latency|wip|score|accuracy"
              + "|loss|percentage|interval|rho|lq|wq|average|avg|mean|total)(s|ing)?");

  /** A rule is often named after what it minimises. */
  private static final Pattern RULES = Pattern.compile(".{2,}est|least|min|low|high|first|last|by");

  private OutputNames() {}

  /** Tells whether most of these names are of measures, and not all of the same one. */
  static boolean are(List<String> names) {
    List<List<String>> all = names.stream().limit(MOST_JUDGED).map(OutputNames::words).toList();
    List<Set<String>> measures =
        all.stream()
            .filter(words -> words.stream().noneMatch(RULES.asMatchPredicate()))
            .filter(words -> !words.get(words.size() - 1).equals("based"))
            .map(
                words ->
                    words.stream().filter(MEASURES.asMatchPredicate()).collect(Collectors.toSet()))
            .filter(found -> !found.isEmpty())
            .toList();
    return measures.size() >= Math.min(2.0 / 3 * all.size(), 5 + all.size() / 4.0)
        && Set.copyOf(measures).size() > 1;
  }

  private static List<String> words(String name) {
    return Arrays.stream(BETWEEN_WORDS.split(name, -1))
        .map(w -> w.toLowerCase(Locale.ROOT))
        .toList();
  }
}
