package dev.winnow.cli.internal.screen;

import dev.winnow.internal.csv.InputException;
import dev.winnow.internal.csv.TableReader;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Objective;
import dev.winnow.study.WinnowException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A data file, read and found fit for screening.
 *
 * @param outputs a row for each system, if the outputs are paired
 * @param notes how the file was understood, and any warnings
 */
record DataFile(Samples samples, double @Nullable [][] outputs, List<String> notes) {

  static DataFile read(Path path, DataOptions options, Objective objective, boolean paired) {
    try (TableReader table =
        options.layout == Layout.Kind.WIDE
            ? TableReader.openAsItIs(path, options.hints())
            : TableReader.open(path, options.hints())) {
      Layout layout = LayoutFinder.find(table, options.layout, options.columns);
      if (paired && layout.kind() == Layout.Kind.SUMMARY) {
        throw WinnowException.badInput(
            "--paired needs each replication's output, and "
                + path
                + " is a summary. Leave it out.");
      }
      Pairs pairs = paired ? new Pairs() : null;
      DataReader reader = new DataReader(table, layout, objective, pairs);
      Samples samples = reader.read();
      check(path, samples);

      List<String> notes = new ArrayList<>(List.of(describe(table, layout, paired)));
      unused(table, layout).ifPresent(notes::add);
      notes.addAll(table.notes());
      if (reader.gaps() > 0) {
        notes.add(
            "Empty or NA cells, taken as no replication: " + Words.count(reader.gaps()) + ".");
      }
      lookAlikes(samples).ifPresent(notes::add);
      withoutVariance(samples).ifPresent(notes::add);
      return new DataFile(samples, pairs == null ? null : pairs.table(path, samples), notes);
    } catch (InputException e) {
      throw WinnowException.badInput(e.getMessage() + DataOptions.flagFor(e.doubt()));
    }
  }

  private static void check(Path path, Samples samples) {
    for (int system = 0; system < samples.count(); system++) {
      Moments.Sample sample = samples.sample(system);
      if (sample.count() < 2 || !Double.isFinite(sample.squares())) {
        String cause =
            sample.count() < 2
                ? (sample.count() == 0 ? "no outputs" : "only one output")
                    + ", and screening needs two of each system. Check its name, add more or remove it."
                : "outputs too large to square. Rescale them.";
        throw new InputException(
            path,
            samples.firstLine(system),
            "system " + Words.quote(samples.name(system)) + " has " + cause);
      }
    }
  }

  private static String describe(TableReader table, Layout layout, boolean paired) {
    String systems =
        layout.systems().isEmpty() ? "the first column" : Columns.names(table, layout.systems());
    String figures = Columns.names(table, layout.figures());
    String pairing =
        layout.kind() == Layout.Kind.WIDE
            ? "row"
            : layout.replication() == Layout.NONE
                ? "their order within each system"
                : Columns.names(table, List.of(layout.replication()));
    String reading =
        switch (layout.kind()) {
          case LONG -> "a long file: systems from " + systems + ", outputs from " + figures;
          case WIDE -> "a wide file, with the systems " + figures;
          case SUMMARY ->
              "a summary: systems from %s; n, mean and %s from %s"
                  .formatted(systems, layout.variance() ? "variance" : "sd", figures);
        };
    return "Read as " + reading + (paired ? "; outputs are paired by " + pairing : "") + ".";
  }

  private static Optional<String> unused(TableReader table, Layout layout) {
    Set<Integer> used = new HashSet<>(layout.figures());
    used.addAll(layout.systems());
    List<Integer> unused =
        IntStream.range(0, table.columns().size()).boxed().filter(c -> !used.contains(c)).toList();
    if (unused.isEmpty()) {
      return Optional.empty();
    }
    boolean mayMatter =
        layout.kind() == Layout.Kind.LONG && !unused.equals(List.of(layout.replication()));
    return Optional.of(
        "Not taken as systems or outputs: "
            + Columns.names(table, unused)
            + (mayMatter
                ? ". If a column tells systems apart, name each with --column system=NAME."
                : "."));
  }

  private static Optional<String> lookAlikes(Samples samples) {
    Map<String, String> seen = new HashMap<>();
    for (int system = 0; system < samples.count(); system++) {
      String name = samples.name(system);
      String other = seen.put(name.toLowerCase(Locale.ROOT), name);
      if (other != null) {
        return Optional.of(
            "%s and %s differ only in letter case, and were taken as two systems."
                .formatted(Words.quote(other), Words.quote(name)));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> withoutVariance(Samples samples) {
    int[] constant =
        IntStream.range(0, samples.count()).filter(i -> samples.sample(i).squares() == 0).toArray();
    if (constant.length == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "Systems whose outputs never vary, such as %s, were taken as exact (%s in all). If they merely missed a rare event, the guarantee does not hold."
            .formatted(Words.quote(samples.name(constant[0])), Words.count(constant.length)));
  }
}
