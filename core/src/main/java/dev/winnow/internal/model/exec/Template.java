package dev.winnow.internal.model.exec;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Text with placeholders such as <code>{seed}</code>. A value goes in as it is, and is not read
 * again.
 *
 * <p>A brace that starts no name is just a brace, so JSON needs no escapes. Two opening braces are
 * one. People close those with one brace or, from habit, with two; the count of braces tells which.
 *
 * @param pieces the text before each name, and after the last
 */
record Template(List<String> pieces, List<String> names) {
  private static final Pattern BRACED = Pattern.compile("\\{([^{}\\r\\n]{1,200})}");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

  /** Takes for a placeholder each of the {@code known} names, and whatever looks like a name. */
  static Template parse(String text, List<String> known) {
    Parser singly = new Parser(text, known, false);
    return (singly.balance >= 0 ? singly : new Parser(text, known, true)).template();
  }

  String fill(Function<String, String> values) {
    StringBuilder text = new StringBuilder(pieces.get(0));
    for (int i = 0; i < names.size(); i++) {
      text.append(values.apply(names.get(i))).append(pieces.get(i + 1));
    }
    return text.toString();
  }

  private static final class Parser {
    private final List<String> pieces = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final StringBuilder piece = new StringBuilder();

    /** For each open brace, whether it was written twice. */
    private final Deque<Boolean> open = new ArrayDeque<>();

    private int balance;

    Parser(String text, List<String> known, boolean closedTwice) {
      Matcher braced = BRACED.matcher(text);
      int at = 0;
      while (at < text.length()) {
        char next = text.charAt(at);
        if (next == '{'
            && braced.region(at, text.length()).lookingAt()
            && (known.contains(braced.group(1)) || NAME.matcher(braced.group(1)).matches())) {
          pieces.add(piece.toString());
          piece.setLength(0);
          names.add(braced.group(1));
          at = braced.end();
        } else {
          boolean twice = at + 1 < text.length() && text.charAt(at + 1) == next;
          at += take(next, twice, closedTwice) ? 2 : 1;
        }
      }
    }

    /** Tells whether the character stands for two. */
    private boolean take(char next, boolean twice, boolean closedTwice) {
      piece.append(next);
      if (next == '{') {
        balance++;
        open.push(twice);
        return twice;
      }
      if (next == '}') {
        balance--;
        return Boolean.TRUE.equals(open.poll()) && twice && closedTwice;
      }
      return false;
    }

    Template template() {
      pieces.add(piece.toString());
      return new Template(List.copyOf(pieces), List.copyOf(names));
    }
  }
}
