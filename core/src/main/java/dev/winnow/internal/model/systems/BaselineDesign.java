package dev.winnow.internal.model.systems;

import dev.winnow.internal.model.Systems;
import dev.winnow.internal.text.Words;
import dev.winnow.study.StudyException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A study's {@code baseline}: the values of enough variables to single out one system, or a
 * system's label, or the values of all variables for a design that is to be added.
 */
public final class BaselineDesign {
  private static final String KEY = "baseline";
  private static final String NAME = "name";

  private final Map<String, Object> given;

  public BaselineDesign(Map<String, Object> given) {
    this.given = given;
  }

  /** Returns the systems, with the baseline after them if it is not among them. */
  public Systems addedTo(Systems systems) {
    if (find(systems) >= 0) {
      return systems;
    }
    List<String> variables = systems.variables();
    List<String> lacking =
        variables.stream().filter(name -> !given.containsKey(name) && !name.equals(NAME)).toList();
    if (!lacking.isEmpty() || isLabel(systems)) {
      throw noSuchDesign(
          systems, "Name one of them, or add a design by giving " + list(variables) + ".");
    }
    List<Object> values = new ArrayList<>();
    for (String variable : variables) {
      Object value = given.getOrDefault(variable, KEY);
      boolean real = example(systems, variable) instanceof Double;
      values.add(real && value instanceof Long whole ? Double.valueOf((double) whole) : value);
    }
    Systems.checkCount(systems.count() + 1.0, KEY);
    return new WithBaseline(systems, values);
  }

  /** Returns its position among systems to which nothing can be added. */
  public int in(Systems systems) {
    int system = find(systems);
    if (system < 0) {
      throw noSuchDesign(systems, "This problem has its own systems, so name one of them.");
    }
    return system;
  }

  private int find(Systems systems) {
    IntStream matches = IntStream.range(0, systems.count());
    if (isLabel(systems)) {
      String label = String.valueOf(given.get(NAME));
      matches = matches.filter(system -> systems.name(system).equals(label));
    } else {
      check(systems);
      for (Map.Entry<String, Object> entry : given.entrySet()) {
        int variable = systems.variables().indexOf(entry.getKey());
        matches = matches.filter(system -> same(entry.getValue(), systems.value(system, variable)));
      }
    }
    int[] found = matches.limit(2).toArray();
    if (found.length > 1 && !given.keySet().containsAll(systems.variables())) {
      throw new StudyException(
          KEY,
          "baseline %s fits several systems, such as %s and %s. Give %s."
              .formatted(
                  Words.quote(given),
                  systems.name(found[0]),
                  systems.name(found[1]),
                  list(systems.variables())));
    }
    return found.length == 0 ? -1 : found[0];
  }

  /** A bare word in the study reads as {@code {name: word}}. */
  private boolean isLabel(Systems systems) {
    return given.size() == 1 && given.containsKey(NAME) && !systems.variables().contains(NAME);
  }

  private void check(Systems systems) {
    List<String> variables = systems.variables();
    if (given.isEmpty()) {
      throw new StudyException(KEY, "baseline is empty. Give " + list(variables) + ".");
    }
    given.forEach(
        (variable, value) -> {
          String key = KEY + "." + variable;
          if (!variables.contains(variable)) {
            throw new StudyException(
                key,
                "baseline names no design: the systems have no variable %s. %s"
                    .formatted(Words.quote(variable), Words.suggest(variable, variables)));
          }
          if (value instanceof Map || value instanceof List) {
            throw new StudyException(
                key, key + " is " + Words.quote(value) + ", but a design has one value. Give one.");
          }
        });
  }

  private static boolean same(Object wanted, @Nullable Object value) {
    return value != null && Designs.show(wanted).equals(Designs.show(value));
  }

  /** Returns a value of the variable, having checked that the baseline's is of a kind with it. */
  private @Nullable Object example(Systems systems, String variable) {
    int place = systems.variables().indexOf(variable);
    Object own = given.get(variable);
    return own == null
        ? null
        : IntStream.range(0, systems.count())
            .mapToObj(system -> systems.value(system, place))
            .filter(Objects::nonNull)
            .filter(
                v -> v instanceof Number ? own instanceof Number : v.getClass() == own.getClass())
            .findFirst()
            .orElseThrow(
                () ->
                    new StudyException(
                        KEY + "." + variable,
                        "baseline.%s is %s, unlike its values in the systems, such as %s. Correct it."
                            .formatted(variable, Words.quote(own), systems.name(0))));
  }

  private StudyException noSuchDesign(Systems systems, String remedy) {
    return new StudyException(
        KEY,
        "baseline %s names no design. The systems go from %s to %s. %s"
            .formatted(
                Words.quote(given), systems.name(0), systems.name(systems.count() - 1), remedy));
  }

  private static String list(List<String> variables) {
    return "every variable: " + String.join(", ", variables);
  }

  /** Last, so that the others keep their numbers and with them their random streams. */
  private record WithBaseline(Systems others, List<Object> added) implements Systems {
    @Override
    public int count() {
      return others.count() + 1;
    }

    @Override
    public List<String> variables() {
      return others.variables();
    }

    @Override
    public @Nullable Object value(int system, int variable) {
      return system < others.count() ? others.value(system, variable) : added.get(variable);
    }

    @Override
    public String name(int system) {
      if (system < others.count()) {
        return others.name(system);
      }
      if (variables().contains(NAME) && others.name(0).equals(others.values(0).get(NAME))) {
        return Designs.show(added.get(variables().indexOf(NAME)));
      }
      StringJoiner name = new StringJoiner(",");
      values(system).forEach((variable, value) -> name.add(variable + "=" + Designs.show(value)));
      return name.toString();
    }

    @Override
    public List<String> notes() {
      List<String> notes = new ArrayList<>(others.notes());
      notes.add("The baseline, " + name(others.count()) + ", has been added to the systems.");
      return notes;
    }
  }
}
