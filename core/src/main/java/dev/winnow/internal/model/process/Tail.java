package dev.winnow.internal.model.process;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;

/** The last lines that a process wrote, fit to be shown in a terminal. Thread-safe. */
public final class Tail {
  private static final int MOST_LINES = 15;
  private static final int LONGEST_LINE = 400;
  private static final Pattern CONTROLS = Pattern.compile("\\e\\[[0-9;]*[A-Za-z]|\\p{Cc}");

  private final Deque<String> lines = new ArrayDeque<>();
  private long count;

  /** Returns a line as text, without its middle if it is long. */
  static String text(byte[] bytes, int offset, int length) {
    if (length <= LONGEST_LINE) {
      return new String(bytes, offset, length, StandardCharsets.UTF_8);
    }
    int half = LONGEST_LINE / 2;
    return text(bytes, offset, half) + " ... " + text(bytes, offset + length - half, half);
  }

  /** Returns text without colours and control characters. */
  public static String plain(String text) {
    return CONTROLS.matcher(text).replaceAll(" ").stripTrailing();
  }

  /** Returns the last lines of some text. */
  public static Tail of(String text) {
    Tail tail = new Tail();
    for (String line : (Iterable<String>) text.lines()::iterator) {
      byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
      tail.add(text(bytes, 0, bytes.length));
    }
    return tail;
  }

  synchronized void add(String line) {
    if (!line.isBlank()) {
      count++;
      lines.add(line);
      if (lines.size() > MOST_LINES) {
        lines.remove();
      }
    }
  }

  synchronized long count() {
    return count;
  }

  /** Returns the lines under a heading, on new lines; nothing if there are none. */
  public synchronized String under(String heading) {
    StringBuilder text = new StringBuilder(lines.isEmpty() ? "" : "\n" + heading);
    lines.forEach(line -> text.append("\n  ").append(plain(line)));
    return text.toString();
  }
}
