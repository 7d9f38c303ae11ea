package dev.winnow.library.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/** What every report shares. Its policy allows the one style sheet, by hash, and nothing else. */
final class Page {
  private static final int MOST_NOTES = 30;
  private static final int LONGEST_NOTE = 1000;

  private Page() {}

  static String of(String title, Html body) {
    String style = style();
    return new Html()
        .add(
            """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
            style-src 'sha256-{}'; base-uri 'none'; form-action 'none'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{}</title>
            <style>{}</style>
            </head>
            <body>
            <main>
            {}</main>
            </body>
            </html>
            """,
            hash(style),
            title,
            new Html().add(style),
            body)
        .toString();
  }

  static Html section(String id, String heading, Html content) {
    return new Html().add("<section id=\"{}\">\n<h2>{}</h2>\n{}</section>\n", id, heading, content);
  }

  static Html caption(String text) {
    return new Html().add("<p class=\"caption\">{}</p>\n", text);
  }

  /** Returns one large figure for a {@code dl} of class {@code tiles}. */
  static Html tile(String name, String value) {
    return new Html().add("<div><dt>{}</dt><dd>{}</dd></div>\n", name, value);
  }

  /** Returns an entry for a paragraph of class {@code legend}. */
  static Html key(String kind, String meaning) {
    return new Html().add("<span><i class=\"key {}\"></i>{}</span> ", kind, meaning);
  }

  static Html legend(Html keys) {
    return new Html().add("<p class=\"legend\">{}</p>\n", keys);
  }

  /** Returns a box at the top of the page; its kind is empty, or none, or alert. */
  static Html box(String id, String kind, String heading, Html content) {
    return new Html()
        .add(
            "<div id=\"{}\" class=\"claim {}\">\n<h2>{}</h2>\n{}</div>\n",
            id,
            kind,
            heading,
            content);
  }

  static Html paragraph(String text) {
    return new Html().add("<p>{}</p>\n", Html.cut(text, LONGEST_NOTE));
  }

  static Html notes(List<String> notes) {
    Html items = new Html();
    for (String note : notes.subList(0, Math.min(notes.size(), MOST_NOTES))) {
      items.add(
          note.startsWith("Warning") ? "<li class=\"warning\">{}</li>\n" : "<li>{}</li>\n",
          Html.cut(note, LONGEST_NOTE));
    }
    if (notes.size() > MOST_NOTES) {
      items.add("<li>And {} more notes, in the folder.</li>\n", notes.size() - MOST_NOTES);
    }
    return notes.isEmpty() ? items : new Html().add("<ul class=\"notes\">\n{}</ul>\n", items);
  }

  /** Browsers hash the style with line feeds alone, whatever the checkout made of them. */
  private static String style() {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String style) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(style.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
