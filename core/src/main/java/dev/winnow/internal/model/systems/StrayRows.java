package dev.winnow.internal.model.systems;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of a designs file that no label gives away, and yet may be no design: a second
 * header, and totals. Any of them could be a design, so none is ever taken out.
 */
final class StrayRows {
  private static final int MOST_HEADERS = 3;
  private static final int MOST_FOOTERS = 3;
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\d]");
  private static final Pattern BRACKETED = Pattern.compile("\\(.*\\)|\\[.*]");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)(in |per |1?/)?(ms|s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|d|days?|weeks?|months?|years?"
              + "|[mck]?m[23²³]?|ft|k?g|t|lbs?|m?l|[km]?wh?|°[cf]|k?(\\p{Sc}|eur|usd|gbp|chf)|%|percent|#"
              + "|pcs|pieces|units?|items|people|persons|count|number|int|integer|float|double|real)\\.?"
              + "(( per |/).+)?|.+/(s|min|h|hr|hour|day|week|year)");

  /**
   * A row in doubt.
   *
   * @param what what it seems to be, to follow "the row"
   * @param clear whether a design is too unlikely to run with no more than a note
   * @param remedy how to show that it is a design
   */
  record Doubt(int row, String what, boolean clear, String remedy) {}

  private final Designs designs;
  private final List<Column> columns;
  private final int[] numeric;
  private final Set<String> header;

  StrayRows(Designs designs, List<Column> columns) {
    this.designs = designs;
    this.columns = columns;
    numeric = all().filter(c -> columns.get(c).hasNumbers()).toArray();
    header = designs.variables().stream().map(StrayRows::bare).collect(Collectors.toSet());
  }

  /** Returns at most one doubt of each kind, a clear one if there is any. */
  List<Doubt> find() {
    List<Doubt> headers = new ArrayList<>();
    boolean atTop = true;
    boolean belowHeaders = true;
    for (int row = 0; row < designs.count(); row++) {
      atTop = atTop && row < MOST_HEADERS && !hasNumber(row);
      if (atTop || (!hasNumber(row) && (names(row, 0) || (headers.isEmpty() && hasWord(row))))) {
        Optional<Doubt> doubt = asHeader(row, atTop, belowHeaders);
        doubt.filter(d -> d.clear || headers.isEmpty()).ifPresent(headers::add);
        belowHeaders = belowHeaders && doubt.filter(Doubt::clear).isPresent();
      }
    }
    int footers = Math.max(2, designs.count() - MOST_FOOTERS);
    List<Doubt> totals =
        IntStream.concat(
                all().filter(this::labels).map(c -> columns.get(c).firstGap()).filter(r -> r > 1),
                IntStream.range(footers, designs.count()))
            .mapToObj(this::asTotal)
            .flatMap(Optional::stream)
            .toList();
    return Stream.of(headers, totals).flatMap(found -> gravest(found).stream()).toList();
  }

  private static Optional<Doubt> gravest(List<Doubt> doubts) {
    return doubts.stream().filter(Doubt::clear).findFirst().or(() -> doubts.stream().findFirst());
  }

  /** A missing label makes a row of units only right below the headers: lower down it is a gap. */
  private Optional<Doubt> asHeader(int row, boolean atTop, boolean belowHeaders) {
    if (all().allMatch(c -> names(row, c))) {
      return Optional.of(
          new Doubt(row, "repeats the header", numeric.length > 0, "rename the columns"));
    }
    List<String> words = words(row, IntStream.of(numeric));
    List<String> cells = words(row, all());
    boolean bracketed = !cells.isEmpty() && cells.stream().allMatch(BRACKETED.asMatchPredicate());
    boolean unnamed = belowHeaders && words.size() == cells.size() && words.size() < columns.size();
    boolean units = words.stream().allMatch(BRACKETED.asMatchPredicate().or(StrayRows::isUnit));
    // Beside a name, a single "min" or "h" may be a setting.
    boolean telling = words.size() > 1 || words.size() == cells.size();
    boolean dashes = cells.isEmpty() && all().anyMatch(c -> designs.value(row, c) != null);
    if (atTop && (bracketed || dashes || (!words.isEmpty() && (unnamed || (units && telling))))) {
      return Optional.of(
          new Doubt(row, "seems to give units", numeric.length > 0, "move it further down"));
    }
    return words.isEmpty()
        ? Optional.empty()
        : Optional.of(new Doubt(row, "has words where others have numbers", false, ""));
  }

  private static boolean isUnit(String word) {
    return UNIT.matcher(word).matches();
  }

  /** A header's cell may differ in case and punctuation, or be that of another column. */
  private boolean names(int row, int column) {
    return designs.value(row, column) instanceof String cell && header.contains(bare(cell));
  }

  private static String bare(String name) {
    return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /**
   * Designs add up by chance too: 1, 2 and 3, the last corner of a factorial design, or a centre
   * point. So figures alone are clear only as sums, in two columns that are not in proportion.
   */
  private Optional<Doubt> asTotal(int row) {
    boolean nameless = words(row, all()).isEmpty();
    boolean blank = nameless && all().anyMatch(c -> labels(c) && columns.get(c).firstGap() == row);
    List<Figure> figures = new ArrayList<>();
    boolean agree = true;
    for (int i = 0; i < numeric.length && (agree || blank); i++) {
      if (designs.value(row, numeric[i]) instanceof Number own) {
        Figure figure = figure(row, numeric[i], own);
        agree &= figure.isSum() || figure.isMean();
        figures.add(figure);
      }
    }
    List<Figure> sums = figures.stream().filter(f -> f.isSum() && f.value > f.greatest).toList();
    boolean strong =
        row > 2 && sums.stream().map(f -> (float) (f.greatest / f.sum)).distinct().count() > 1;
    boolean telling = !sums.isEmpty() || figures.stream().anyMatch(f -> f.varies);
    boolean odd =
        sums.stream().anyMatch(f -> row > 2 || !f.isThirdStep())
            || figures.stream().anyMatch(f -> f.wholes && f.value != Math.rint(f.value));
    boolean misplaced = !words(row, IntStream.of(numeric)).isEmpty();
    boolean clear = agree && ((nameless && strong) || (blank && telling));
    boolean possible =
        agree ? strong || (odd && (nameless || misplaced)) : blank && !sums.isEmpty();
    return clear || possible
        ? Optional.of(
            new Doubt(
                row,
                "seems to hold the totals or means of those above",
                clear,
                "move it to the top"))
        : Optional.empty();
  }

  /** A number, which rounding may have moved by the slack, and those above it. */
  private record Figure(
      double value,
      double slack,
      int count,
      double sum,
      double greatest,
      boolean varies,
      boolean wholes) {
    boolean isSum() {
      return count > 1 && Math.abs(value - sum) <= slack;
    }

    boolean isMean() {
      return count > 1 && Math.abs(value - sum / count) <= slack;
    }

    boolean isThirdStep() {
      return Math.abs(2 * value - 3 * greatest) <= 1e-9 * value;
    }
  }

  private Figure figure(int row, int column, Number own) {
    int count = 0;
    double sum = 0;
    double greatest = Double.NEGATIVE_INFINITY;
    boolean varies = false;
    boolean wholes = true;
    for (int above = 0; above < row; above++) {
      if (designs.value(above, column) instanceof Number number) {
        double value = number.doubleValue();
        varies |= count++ > 0 && value != greatest;
        wholes &= value == Math.rint(value);
        greatest = Math.max(greatest, value);
        sum += value;
      }
    }
    double value = own.doubleValue();
    double rounding =
        value == Math.rint(value) ? 0 : 0.505 * Math.pow(10, -Designs.decimal(own).scale());
    return new Figure(
        value, rounding + 1e-12 * Math.abs(sum), count, sum, greatest, varies, wholes);
  }

  /** Tells whether a total's label would be in this column. */
  private boolean labels(int column) {
    return column == 0 || !columns.get(column).hasNumbers();
  }

  private boolean hasNumber(int row) {
    for (int column : numeric) {
      if (columns.get(column).isNumber(row)) {
        return true;
      }
    }
    return false;
  }

  private boolean hasWord(int row) {
    return numeric.length > 0 && !words(row, IntStream.of(numeric)).isEmpty();
  }

  private List<String> words(int row, IntStream among) {
    return among
        .filter(c -> !columns.get(c).isNumber(row) && !isBlank(designs.value(row, c)))
        .mapToObj(c -> Objects.toString(designs.value(row, c)))
        .toList();
  }

  private static boolean isBlank(@Nullable Object value) {
    return value == null || value.equals("-") || value.equals("–");
  }

  private IntStream all() {
    return IntStream.range(0, columns.size());
  }
}
