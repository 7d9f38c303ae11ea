package dev.winnow.cli.internal.monitor;

import dev.winnow.internal.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One of the dashboards that Winnow ships. */
record Dashboard(Map<String, Object> json) {
  static List<Dashboard> all() throws IOException {
    List<Dashboard> all = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("../grafana/dashboards"))) {
      for (Path file : files.sorted().toList()) {
        all.add(new Dashboard(Json.readObject(Files.readString(file))));
      }
    }
    return all;
  }

  static Stream<Map<?, ?>> objects(Object list) {
    return ((List<?>) list).stream().map(item -> (Map<?, ?>) item);
  }

  Stream<Map<?, ?>> panels() {
    return objects(json.get("panels"));
  }

  Stream<Map<?, ?>> variables() {
    return objects(((Map<?, ?>) json.get("templating")).get("list"));
  }

  /** Returns the panels' queries, and for each selector one that has data if it has a choice. */
  Stream<String> queries() {
    Stream<String> selectors =
        variables()
            .filter(variable -> variable.get("type").equals("query"))
            .map(variable -> variable.get("query").toString())
            .map(
                query ->
                    query.replaceFirst(
                        "^label_values\\((\\w+)(?:\\{(.*)})?, (\\w+)\\)$", "$1{$3!=\"\",$2}"));
    return Stream.concat(
        selectors,
        panels()
            .flatMap(panel -> objects(panel.get("targets")))
            .map(target -> target.get("expr").toString()));
  }
}
