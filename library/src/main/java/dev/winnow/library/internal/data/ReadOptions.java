package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.Hints;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a data file.
 *
 * @param columns the arguments of {@code --column}
 * @param where the arguments of {@code --where}
 * @param n the number of replications behind each row of a summary
 */
public record ReadOptions(
    @Nullable Layout layout,
    List<String> columns,
    List<String> where,
    @Nullable Steps steps,
    @Nullable Long n,
    Hints hints) {
  public static final ReadOptions NONE =
      new ReadOptions(null, List.of(), List.of(), null, null, Hints.NONE);

  /** The shapes of data file, as the public API has them. */
  public enum Layout {
    LONG,
    WIDE,
    ROWS,
    SUMMARY
  }

  /** How the time steps of a run become its one output. */
  public enum Steps {
    MEAN,
    LAST
  }

  /** Returns the names that {@code --column} gives for a role. */
  public List<String> named(Role role) {
    return columns.stream()
        .filter(assignment -> Role.of(assignment) == role)
        .map(assignment -> assignment.split("=", 2)[1].strip())
        .toList();
  }
}
