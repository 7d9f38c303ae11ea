package dev.winnow.library.internal.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Watches the columns that are constant in the first rows of a long file. The slowest factor of a
 * large experiment is one of them. So is an output that is rarely anything but 0, which gives
 * itself away by changing again soon.
 */
final class LateFactors {
  private final Rows rows;
  private final List<Column> settings;
  private final Column[] watched;
  private final String[] current;
  private final long[] changedAt;
  private final int shortestBlock;
  private long count;

  LateFactors(Rows rows, List<Column> keyed, Columns columns) {
    settings = columns.given(Role.SYSTEM);
    this.rows = rows;
    watched = keyed.stream().filter(column -> !column.varies()).toArray(Column[]::new);
    current = Arrays.stream(watched).map(column -> column.cell(0)).toArray(String[]::new);
    changedAt = new long[watched.length];
    shortestBlock = columns.size() / 10;
  }

  void watch(DataRow row) {
    count++;
    for (int i = 0; i < watched.length; i++) {
      Column column = watched[i];
      if (!row.cell(column.position()).equals(current[i])) {
        if (changedAt[i] > 0 && count - changedAt[i] < shortestBlock && !isSurely(column)) {
          throw rows.error(
              row.line(),
              "column %s is constant in the first rows, and then changes often. If it is an output, add %s. If it is a setting, name every such column with --column system=NAME."
                  .formatted(column, Role.IGNORE.flag(column.name())));
        }
        current[i] = row.cell(column.position());
        changedAt[i] = count;
      }
    }
  }

  /** Decides, once every row is read, which columns name the systems. */
  void name(FileSystems systems, Factors factors, Columns columns) {
    List<Column> changed =
        IntStream.range(0, watched.length)
            .filter(i -> changedAt[i] > 0)
            .mapToObj(i -> watched[i])
            .toList();
    List<Column> late =
        changed.stream()
            .filter(factors.unseen()::contains)
            .filter(systems.keyed()::contains)
            .toList();
    if (factors.given()) {
      if (!late.isEmpty() && !systems.differIn(factors.columns())) {
        throw rows.error(
            "column %s splits a system into groups. If it is a setting, add %s. If not, add %s."
                .formatted(
                    late.get(0),
                    Role.SYSTEM.flag(late.get(0).name()),
                    Role.IGNORE.flag(late.get(0).name())));
      }
      systems.show(factors.columns());
      return;
    }
    List<Column> varying =
        systems.keyed().stream()
            .filter(column -> column.varies() || changed.contains(column))
            .sorted(Comparator.comparingInt(Column::position))
            .toList();
    if (varying.isEmpty() && !factors.columns().get(0).isNamed(Role.SYSTEM)) {
      throw rows.error(
          "no setting varies, so the file holds a single system and there is nothing to compare. Check the file.");
    }
    Optional<Column> label =
        varying.stream()
            .filter(column -> !late.isEmpty() && (column.isNamed(Role.SYSTEM) || column.isText()))
            .filter(column -> systems.differIn(List.of(column)))
            .findFirst();
    systems.show(label.map(List::of).orElse(varying.isEmpty() ? factors.columns() : varying));
    Measures.refuseAsFactor(columns, systems.shown());
  }

  private boolean isSurely(Column column) {
    return column.isNamed(Role.SYSTEM) || settings.contains(column);
  }
}
