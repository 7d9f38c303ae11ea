package dev.winnow.internal.model.systems;

import dev.winnow.internal.csv.CellParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One variable of a designs file: nine bytes a row, and one object for each category. */
final class Column {
  private static final byte WHOLE = 0;
  private static final byte WHOLE_WITH_POINT = 1;
  private static final byte REAL = 2;
  private static final byte CATEGORY = 3;
  private static final byte GAP = 4;

  private final List<Object> categories = new ArrayList<>();
  private final Map<Object, Integer> codes = new HashMap<>();
  private final boolean literal;
  private byte[] kinds = new byte[16];
  private long[] bits = new long[16];
  private int size;
  private boolean hasWholes;
  private boolean hasReals;
  private int firstGap = -1;

  /** Whether it has a label such as 098, which shows that 100 is a label too. */
  private boolean padded;

  /** If literal, a whole number stays one beside labels such as 098. */
  Column(boolean literal) {
    this.literal = literal;
  }

  /** Takes a Long, Double, Boolean or String, or null for a setting that does not apply. */
  void add(@Nullable Object value) {
    if (size == bits.length) {
      kinds = Arrays.copyOf(kinds, size + size / 2);
      bits = Arrays.copyOf(bits, kinds.length);
    }
    hasWholes |= value instanceof Long;
    hasReals |= value instanceof Double;
    if (value == null) {
      firstGap = hasGaps() ? firstGap : size;
      put(GAP, 0);
    } else if (value instanceof Long whole) {
      put(WHOLE, whole);
    } else if (value instanceof Double real && real == real.longValue()) {
      put(WHOLE_WITH_POINT, real.longValue());
    } else if (value instanceof Double real) {
      put(REAL, Double.doubleToLongBits(real));
    } else {
      int code = codes.computeIfAbsent(value, unseen -> categories.size());
      if (code == categories.size()) {
        categories.add(value);
        padded |= !literal && value instanceof String text && CellParser.isPadded(text);
      }
      put(CATEGORY, code);
    }
  }

  @Nullable Object get(int row) {
    return switch (kinds[row]) {
      case GAP -> null;
      case WHOLE -> padded ? String.valueOf(bits[row]) : Long.valueOf(bits[row]);
      case WHOLE_WITH_POINT -> Double.valueOf((double) bits[row]);
      case REAL -> Double.valueOf(Double.longBitsToDouble(bits[row]));
      default -> categories.get((int) bits[row]);
    };
  }

  /** Tells whether two rows are equal; 2 equals 2.0. */
  boolean same(int row, int other) {
    return bits[row] == bits[other]
        && (kinds[row] == kinds[other] || (isWhole(row) && isWhole(other)));
  }

  /** Returns the same for rows that are the {@link #same}. */
  long hash(int row) {
    return bits[row];
  }

  boolean hasNumbers() {
    return hasReals || (hasWholes && !padded);
  }

  boolean hasGaps() {
    return firstGap >= 0;
  }

  /** Returns the first row without a value, or -1. */
  int firstGap() {
    return firstGap;
  }

  boolean isNumber(int row) {
    return kinds[row] == REAL || isWhole(row);
  }

  List<Object> categories() {
    return categories;
  }

  Collection<Object> examples() {
    Collection<Object> examples = new LinkedHashSet<>(categories);
    for (int row = 0; row < size && (padded || examples.size() == categories.size()); row++) {
      Object value = get(row);
      if (value != null) {
        examples.add(value);
      }
    }
    return examples;
  }

  private boolean isWhole(int row) {
    return kinds[row] == WHOLE || kinds[row] == WHOLE_WITH_POINT;
  }

  private void put(byte kind, long value) {
    kinds[size] = kind;
    bits[size++] = value;
  }
}
