package dev.winnow.internal.csv;

import dev.winnow.internal.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Puts the names that the user gave above a table that may have no header of its own. */
final class GivenHeader {
  private GivenHeader() {}

  /** A header that repeats the names is kept. One that differs is refused, not taken as a row. */
  static Heading over(Path path, Heading found, List<String> names) {
    if (found.names().stream().filter(name -> !name.isEmpty()).toList().equals(names)) {
      return found;
    }
    for (char delimiter : (Heading.DELIMITERS + Heading.NO_DELIMITER).toCharArray()) {
      List<Row> rows =
          Row.split(found.text(), delimiter).stream().dropWhile(Row::isComment).toList();
      if (!rows.isEmpty() && fits(rows.get(0), names.size(), delimiter)) {
        refuseOtherHeader(path, rows);
        List<Row> all = new ArrayList<>(rows);
        long above = rows.get(0).line() - 1;
        all.add(0, new Row(names.toArray(String[]::new), above, false, false));
        return new Heading(found.text(), delimiter, all, 0);
      }
    }
    throw new InputException(
        path,
        found.rows().get(0).line(),
        "the first row does not have a cell for each of the %s columns that are named. Name every column, and remove any title."
            .formatted(names.size()));
  }

  private static boolean fits(Row row, int width, char delimiter) {
    return (width == 1) == (delimiter == Heading.NO_DELIMITER)
        && row.extent() <= width
        && row.cells().length >= width;
  }

  /** A header has words above every column of numbers. */
  private static void refuseOtherHeader(Path path, List<Row> rows) {
    Row first = rows.get(0);
    boolean numbersBelow =
        rows.size() > 1
            && IntStream.range(0, first.extent())
                .anyMatch(i -> rows.stream().skip(1).allMatch(r -> Numeral.of(r.cell(i)) != null));
    if (!first.isData() && numbersBelow) {
      throw new InputException(
          path,
          first.line(),
          "the file has a header of its own, %s, which differs from the columns that are named. Remove one of the two."
              .formatted(Words.quote(Arrays.asList(first.cells()))));
    }
  }
}
