package dev.winnow.cli.internal.screen;

import dev.winnow.library.Screening;
import dev.winnow.study.WinnowException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a data file leaves unclear. A picocli mixin. */
public final class DataOptions {
  enum Mark {
    POINT,
    COMMA
  }

  @Option(
      names = "--column",
      paramLabel = "ROLE=NAME",
      description =
          "The column that gives the value, system, replication, step, n, mean, sd, variance or"
              + " se, or that is to be ignored (ignore=NAME). Repeatable.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Read only these rows. Repeatable.")
  List<String> where = new ArrayList<>();

  @Option(
      names = "--steps",
      paramLabel = "HOW",
      description = "mean or last: what to take from the time steps of each run.")
  Screening.@Nullable Steps steps;

  @Option(
      names = "--n",
      paramLabel = "N",
      description = "The number of replications behind each row of a summary.")
  @Nullable Long n;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of an .xlsx workbook.")
  @Nullable String sheet;

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description = "long, wide, rows or summary. Default: told from the file.")
  Screening.@Nullable Layout layout;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma: how to read 1.234 and 1,234.")
  @Nullable Mark decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The file's code page, such as windows-1251.")
  @Nullable Charset encoding;

  public void applyTo(Screening screening) {
    columns.forEach(pair -> split(pair, "--column", "ROLE=NAME", screening::column));
    where.forEach(pair -> split(pair, "--where", "COLUMN=VALUE", screening::where));
    Optional.ofNullable(steps).ifPresent(screening::steps);
    Optional.ofNullable(n).ifPresent(screening::n);
    Optional.ofNullable(sheet).ifPresent(screening::sheet);
    Optional.ofNullable(layout).ifPresent(screening::layout);
    Optional.ofNullable(decimal)
        .ifPresent(mark -> screening.decimal(mark == Mark.POINT ? '.' : ','));
    Optional.ofNullable(encoding).ifPresent(screening::encoding);
  }

  private static void split(String pair, String flag, String form, BiConsumer<String, String> use) {
    String[] parts = pair.split("=", 2);
    if (parts.length < 2) {
      throw WinnowException.badInput(flag + " " + pair + ": expected " + form + ".");
    }
    use.accept(parts[0], parts[1]);
  }
}
