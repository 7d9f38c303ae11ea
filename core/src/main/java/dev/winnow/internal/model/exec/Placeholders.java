package dev.winnow.internal.model.exec;

import dev.winnow.internal.model.StudyFolder;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.model.systems.Designs;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Words;
import dev.winnow.study.StudyException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that a study's command and templates may use, and their values. Thread-safe. */
final class Placeholders {
  private static final List<String> FIXED = List.of("seed", "seed31", "replication", "dir");

  private final Systems systems;
  private final Map<String, Object> parameters;
  private final StudyFolder folder;
  private final List<String> names;

  Placeholders(Systems systems, Map<String, Object> parameters, StudyFolder folder) {
    this.systems = systems;
    this.parameters = parameters;
    this.folder = folder;
    names =
        Stream.of(systems.variables(), List.copyOf(parameters.keySet()), FIXED)
            .flatMap(List::stream)
            .toList();
  }

  /** Reads some text, or blames a key; {@code place} says where the text stands. */
  Template parse(String text, String key, String place) {
    Template template = Template.parse(text, names);
    for (String name : template.names()) {
      int meanings = Collections.frequency(names, name);
      if (meanings == 0) {
        throw new StudyException(
            key,
            "%s has {%s}, which is no variable or parameter. %s For the brace itself, write {{."
                .formatted(place, name, Words.suggest(name, names)));
      }
      if (meanings > 1) {
        throw new StudyException(
            key,
            "%s has {%s}, which could mean two things. Rename your variable or parameter."
                .formatted(place, name));
      }
    }
    return template;
  }

  /** Returns the values for one replication. */
  Function<String, String> values(int system, long replication, long seed) {
    return name ->
        switch (name) {
          case "seed" -> Long.toString(seed);
          case "seed31" -> Long.toString(1 + seed % Integer.MAX_VALUE);
          case "replication" -> Long.toString(replication);
          case "dir" -> folder.path().toString();
          default -> {
            int variable = systems.variables().indexOf(name);
            yield text(variable < 0 ? parameters.get(name) : systems.value(system, variable));
          }
        };
  }

  private static String text(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    return value instanceof List || value instanceof Map
        ? Json.compact(value)
        : Designs.show(value);
  }
}
