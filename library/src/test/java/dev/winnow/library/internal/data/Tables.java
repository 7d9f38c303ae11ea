package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.Hints;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads a file with flags as they would be typed. */
final class Tables {
  private Tables() {}

  static Data read(Path file, String flags) {
    Map<String, List<String>> given = new HashMap<>();
    for (String flag : flags == null ? new String[0] : (" " + flags).split(" --")) {
      String[] parts = flag.strip().replace("'", "").split(" ", 2);
      if (parts.length == 2) {
        given.computeIfAbsent(parts[0], unused -> new ArrayList<>()).add(parts[1]);
      }
    }
    Function<String, Optional<String>> one =
        name ->
            Optional.ofNullable(given.get(name)).map(all -> all.get(0).toUpperCase(Locale.ROOT));
    ReadOptions options =
        new ReadOptions(
            one.apply("layout").map(ReadOptions.Layout::valueOf).orElse(null),
            given.getOrDefault("column", List.of()),
            given.getOrDefault("where", List.of()),
            one.apply("steps").map(ReadOptions.Steps::valueOf).orElse(null),
            one.apply("n").map(Long::valueOf).orElse(null),
            Hints.NONE);
    List<String> outputs = options.named(Role.VALUE);
    return DataFile.read(file, options, new Request(outputs, Math.max(1, outputs.size()), false));
  }

  /** Returns each system's first output as "name n mean", to four decimals. */
  static List<String> systems(Data data) {
    return IntStream.range(0, data.systems().count())
        .mapToObj(
            system -> {
              Moments.Sample sample = data.samples().of(system, 0);
              String mean = Words.number(Math.round(sample.mean() * 1e4) / 1e4);
              return data.systems().name(system) + " " + sample.count() + " " + mean;
            })
        .toList();
  }
}
