package dev.winnow.library.internal.folder;

import com.fasterxml.jackson.core.io.NumberOutput;
import org.jspecify.annotations.Nullable;

/** Writes the cells of a run folder's tables, so that text stays text and numbers stay exact. */
public final class CsvCells {
  private CsvCells() {}

  static void appendValue(StringBuilder row, @Nullable Object value) {
    if (value instanceof Double real) {
      appendNumber(row, real);
    } else if (value instanceof Long || value instanceof Boolean) {
      row.append(value);
    } else if (value != null) {
      appendText(row, value.toString());
    }
  }

  /** The shortest digits that read back exactly, and the same ones on every JVM. */
  static void appendNumber(StringBuilder row, double value) {
    if (Double.isFinite(value)) {
      row.append(NumberOutput.toString(value, true));
    }
  }

  /** An apostrophe makes a spreadsheet show as text what it would otherwise evaluate. */
  static void appendText(StringBuilder row, String text) {
    String cell = isFormula(text) ? "'" + text : text;
    if (needsQuotes(cell)) {
      row.append('"').append(cell.replace("\"", "\"\"")).append('"');
    } else {
      row.append(cell);
    }
  }

  /** Returns the text that a cell was written for, without such an apostrophe. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean isFormula(String text) {
    String start = text.stripLeading();
    return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
  }

  private static boolean needsQuotes(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == ',' || c == ';' || c == '"' || c < ' ') {
        return true;
      }
    }
    return false;
  }
}
