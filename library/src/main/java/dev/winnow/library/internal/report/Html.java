package dev.winnow.library.internal.report;

/**
 * Markup under construction. Templates are constants of this package, and all that fills their
 * holes is escaped, so no path leads from a user's text to markup.
 */
final class Html {
  private static final String HOLE = "{}";
  private static final int SHORT_NAME = 24;
  private static final int LONGEST_NAME = 120;

  private final StringBuilder markup = new StringBuilder();

  /**
   * Appends a template with each {@code {}} filled in turn. A Double is a coordinate, and gets two
   * decimals; other Html goes in as it is; anything else is text.
   */
  Html add(String template, Object... values) {
    int from = 0;
    for (Object value : values) {
      int hole = template.indexOf(HOLE, from);
      markup.append(template, from, hole);
      if (value instanceof Html inner) {
        markup.append(inner.markup);
      } else if (value instanceof Double coordinate) {
        markup.append((double) Math.round(100 * coordinate) / 100);
      } else {
        escape(value.toString());
      }
      from = hole + HOLE.length();
    }
    markup.append(template, from, template.length());
    return this;
  }

  Html add(Html inner) {
    markup.append(inner.markup);
    return this;
  }

  /** Returns a user's label, cut short and kept from reordering the words around it. */
  static Html name(String label) {
    String shown = cut(label, LONGEST_NAME);
    Html name = new Html().add("<bdi>");
    // A long list of variables wraps between them, and not within a number.
    String[] parts = shown.length() > SHORT_NAME ? shown.split("(?<=,)", -1) : new String[] {shown};
    for (int i = 0; i < parts.length; i++) {
      name.add(i == 0 ? "{}" : "<wbr>{}", parts[i]);
    }
    return name.add("</bdi>");
  }

  static String cut(String text, int longest) {
    if (text.length() <= longest) {
      return text;
    }
    int end = Character.isHighSurrogate(text.charAt(longest - 2)) ? longest - 2 : longest - 1;
    return text.substring(0, end).concat("…");
  }

  @Override
  public String toString() {
    return markup.toString();
  }

  private void escape(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> markup.append("&amp;");
        case '<' -> markup.append("&lt;");
        case '>' -> markup.append("&gt;");
        case '"' -> markup.append("&quot;");
        case '\'' -> markup.append("&#39;");
        default -> markup.append(isHidden(c) ? '\uFFFD' : c);
      }
    }
  }

  /** Controls, and the marks that would make text read in another order than it has. */
  private static boolean isHidden(char c) {
    return (Character.isISOControl(c) && c != '\n' && c != '\t')
        || (c >= 0x202A && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }
}
