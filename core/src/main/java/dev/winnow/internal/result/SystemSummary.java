package dev.winnow.internal.result;

import dev.winnow.internal.text.Trees;
import dev.winnow.study.Candidate;
import java.util.LinkedHashMap;
import java.util.Map;

/** A candidate, and its form in a result document. */
public record SystemSummary(
    int index, String name, Map<String, Object> variables, long n, double mean, double stdError)
    implements Candidate {

  public static SystemSummary fromTree(Object node) {
    Map<String, Object> tree = Trees.asMap(node);
    return new SystemSummary(
        Trees.field(tree, "index", Number.class).intValue(),
        Trees.field(tree, "name", String.class),
        Trees.copyMap(Trees.field(tree, "variables", Map.class), "variables"),
        Trees.field(tree, "n", Number.class).longValue(),
        ((Number) tree.getOrDefault("mean", Double.NaN)).doubleValue(),
        ((Number) tree.getOrDefault("stdError", Double.NaN)).doubleValue());
  }

  public Map<String, Object> toTree() {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("index", index);
    tree.put("name", name);
    tree.put("variables", variables);
    tree.put("n", n);
    tree.put("mean", mean);
    tree.put("stdError", stdError);
    return tree;
  }
}
