package dev.winnow.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Pieces of messages and guarantees. */
public final class Words {
  private static final int LONGEST_QUOTE = 60;

  private Words() {}

  /** Shows a user's value on one line, cut short if it is long. */
  public static String quote(Object value) {
    String text = Json.compact(value);
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
  }

  /** Returns "a, b or c". */
  public static String either(List<String> words) {
    int last = words.size() - 1;
    return last <= 0
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + " or " + words.get(last);
  }

  /** Returns a sentence that offers the nearest known word, or all of them if none is near. */
  public static String suggest(String word, List<String> known) {
    if (known.isEmpty()) {
      return "It takes none.";
    }
    String nearest =
        known.stream().min(Comparator.comparingInt(name -> distance(word, name))).orElseThrow();
    return distance(word, nearest) <= Math.max(1, Math.min(word.length(), nearest.length()) / 2)
        ? "Did you mean \"" + nearest + "\"?"
        : "Use " + either(known) + ".";
  }

  /** Returns "1,200,000". */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Returns "0.25" or "3", to twelve digits at most. */
  public static String number(double value) {
    BigDecimal decimal = new BigDecimal(value, new MathContext(12)).stripTrailingZeros();
    return Math.abs(decimal.scale()) > 15 ? decimal.toString() : decimal.toPlainString();
  }

  /** Returns "97.5%" for 0.975. */
  public static String percent(double share) {
    return number(100 * share) + "%";
  }

  /** Edit distance without regard to case, in which swapping two neighbours is one edit. */
  /** Returns an argument as a POSIX shell needs it, in quotes unless it is plain. */
  public static String shellWord(String word) {
    return word.matches("[\\w./=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private static int distance(String first, String second) {
    String a = first.substring(0, Math.min(first.length(), LONGEST_QUOTE)).toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
