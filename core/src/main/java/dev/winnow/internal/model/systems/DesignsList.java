package dev.winnow.internal.model.systems;

import dev.winnow.internal.text.Trees;
import dev.winnow.internal.text.Words;
import dev.winnow.study.StudyException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Designs written out in the study. A variable called {@code name} also names its system. */
final class DesignsList implements Designs {
  private static final String KEY = "systems.list";
  private static final String NAME = "name";

  private final List<String> variables;
  private final List<Column> columns;
  private final int count;

  /** Takes at least one design. */
  DesignsList(List<Map<String, Object>> designs) {
    variables = List.copyOf(designs.get(0).keySet());
    columns = Stream.generate(() -> new Column(false)).limit(variables.size()).toList();
    count = designs.size();
    Map<List<String>, Integer> seen = new HashMap<>();
    for (int system = 0; system < count; system++) {
      add(system, designs.get(system));
      Integer earlier = seen.put(identity(system), system);
      if (earlier != null) {
        throw error(
            system, "repeats design %d, %s. Remove or change one.", earlier + 1, name(system));
      }
    }
  }

  private void add(int system, Map<String, Object> design) {
    if (design.size() != variables.size() || !design.keySet().containsAll(variables)) {
      throw error(
          system,
          "sets %s, but the first sets %s. Give every design the same variables.",
          Words.quote(List.copyOf(design.keySet())),
          Words.quote(variables));
    }
    for (int variable = 0; variable < variables.size(); variable++) {
      Object value = Trees.field(design, variables.get(variable), Object.class);
      if (value instanceof List
          || value instanceof Map
          || (value instanceof Double real && !Double.isFinite(real))) {
        throw error(
            system,
            "has %s for %s. Use a finite number, true, false or text.",
            value instanceof Double ? value : Words.quote(value),
            Words.quote(variables.get(variable)));
      }
      columns.get(variable).add(value);
    }
  }

  private List<String> identity(int system) {
    return variables.contains(NAME)
        ? List.of(name(system))
        : IntStream.range(0, variables.size())
            .mapToObj(variable -> Designs.show(value(system, variable)))
            .toList();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static StudyException error(int system, String format, Object... values) {
    return new StudyException(
        KEY + "[" + system + "]",
        "design " + (system + 1) + " of " + KEY + " " + format.formatted(values));
  }

  @Override
  public String name(int system) {
    int label = variables.indexOf(NAME);
    return label < 0 ? Designs.super.name(system) : Designs.show(value(system, label));
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public List<String> variables() {
    return variables;
  }

  @Override
  public Object value(int system, int variable) {
    return Objects.requireNonNull(columns.get(variable).get(system));
  }

  @Override
  public Collection<Object> examples(int variable) {
    return columns.get(variable).examples();
  }
}
