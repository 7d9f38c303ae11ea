package dev.winnow.library.internal.data;

import dev.winnow.internal.csv.CellParser;
import dev.winnow.internal.csv.Totals;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Recognises a column that was worked out from those to its left: a total, mean, difference or
 * ratio.
 */
final class DerivedColumns {
  private static final int MOST_PAIRED = 20;
  private static final int MOST_ROWS = 200;
  private static final Pattern WORDS = Pattern.compile("[ _.(]");
  private static final Pattern EXTREME = Pattern.compile("(best|worst|lowest|highest).*");
  private static final List<DoubleBinaryOperator> COMPARISONS =
      List.of(
          (a, b) -> a - b,
          (a, b) -> a / b,
          (a, b) -> (a - b) / b,
          (a, b) -> (a - b) / a,
          (a, b) -> 100 * (a - b) / b,
          (a, b) -> 100 * (a - b) / a);

  private DerivedColumns() {}

  /** Goes by a plain name such as Total, or else by the numbers: a system may be called Delta. */
  static boolean isDerived(Column column, List<Column> left) {
    if (Totals.isTotal(column.name())
        || Totals.isTotal(column.bareName())
        || Stream.of(Role.SD, Role.VARIANCE, Role.SE).anyMatch(column::isNamed)) {
      return true;
    }
    if (left.size() < 2 || (left.size() > MOST_PAIRED && !isSuspect(column))) {
      return false;
    }
    int terms = left.size();
    if (matches(column, row -> across(left, row).getAverage(), 1)
        || matches(column, row -> across(left, row).getSum(), terms)
        || (isSuspect(column)
            && (matches(column, row -> across(left, row).getMin(), 1)
                || matches(column, row -> across(left, row).getMax(), 1)))) {
      return true;
    }
    for (Column one : left.subList(0, Math.min(terms, MOST_PAIRED))) {
      for (Column other : left) {
        for (DoubleBinaryOperator compare :
            one.equals(other) ? List.<DoubleBinaryOperator>of() : COMPARISONS) {
          if (matches(
              column, row -> compare.applyAsDouble(one.number(row), other.number(row)), 2)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Tells whether a column that stands first is called a total, and is that of the rest. */
  static boolean leads(List<Column> columns) {
    return isSuspect(columns.get(0))
        && isDerived(columns.get(0), columns.subList(1, columns.size()));
  }

  private static boolean isSuspect(Column column) {
    return Totals.mayBeTotal(WORDS.matcher(column.name()).replaceAll(" "))
        || EXTREME.matcher(column.bareName()).matches();
  }

  private static DoubleSummaryStatistics across(List<Column> columns, int row) {
    return columns.stream()
        .mapToDouble(c -> c.number(row))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /**
   * The match must be too close for chance: the more rows, and the wider the column's spread beside
   * its rounding, the surer. A telling name lowers the bar.
   */
  private static boolean matches(Column column, IntToDoubleFunction formula, int terms) {
    if (!(Math.abs(column.number(0) - formula.applyAsDouble(0))
        <= (terms + 1) * CellParser.rounding(column.cell(0)) + 1e-9)) {
      return false;
    }
    double slack = (terms + 1) * column.rounding() + 1e-9;
    DoubleSummaryStatistics spread = new DoubleSummaryStatistics();
    for (int row = 0; row < Math.min(MOST_ROWS, column.size()); row++) {
      if (Double.isFinite(column.number(row))) {
        if (!(Math.abs(column.number(row) - formula.applyAsDouble(row))
            <= slack + 1e-9 * Math.abs(column.number(row)))) {
          return false;
        }
        spread.accept(column.number(row));
      }
    }
    double grain = column.hasFractions() ? 2 * slack : 1;
    double surprise =
        (double) spread.getCount() * Math.log1p((spread.getMax() - spread.getMin()) / grain);
    return surprise
        > (isSuspect(column) || column.name().matches("(?i)ratio|.+(/|-|\u2212| minus | vs ).+")
            ? 1
            : 9);
  }
}
