package dev.winnow.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, taken apart into its fenced blocks, links, headings and inline code. */
record ManualPage(String name) {
  static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();
  static final String OF_THE_ARCHIVE = "cli/src/assembly/README.md";

  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^(?: *<!-- test: ([^\n]*) -->\n)?( *)```(\\w*)\n(.*?)^\\2```");

  /** A fenced block, and the comment above it that says how to test it, if there is one. */
  record Block(String language, String text, String mark) {
    boolean isMarked(String start) {
      return mark.startsWith(start);
    }

    /** Returns the rest of a mark that begins so. */
    String after(String start) {
      return mark.substring(start.length()).strip();
    }
  }

  static Stream<ManualPage> all() throws IOException {
    try (Stream<Path> docs = Files.list(PROJECT.resolve("docs"))) {
      List<String> pages = docs.map(page -> "docs/" + page.getFileName()).sorted().toList();
      return Stream.concat(
              Stream.of("README.md", "CONTRIBUTING.md", OF_THE_ARCHIVE), pages.stream())
          .filter(name -> name.endsWith(".md"))
          .map(ManualPage::new);
    }
  }

  List<Block> blocks() {
    return BLOCK
        .matcher(text())
        .results()
        .map(
            found ->
                new Block(
                    found.group(3), found.group(4), Objects.requireNonNullElse(found.group(1), "")))
        .toList();
  }

  /** Returns the text outside the fenced blocks. */
  String prose() {
    return BLOCK.matcher(text()).replaceAll("");
  }

  List<String> links() {
    return inProse("]\\(([^)\\s]+)\\)").toList();
  }

  List<String> inlineCode() {
    return inProse("`([^`]+)`").map(code -> code.replaceAll("\\s+", " ")).toList();
  }

  /** Returns the anchors of the headings, as GitHub makes them. */
  List<String> anchors() {
    return inProse("(?m)^#+ (.*)")
        .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", ""))
        .map(heading -> heading.replace(' ', '-'))
        .toList();
  }

  /** Returns the file that a link's path leads to. The archive's README lies at its top. */
  Path target(String path) {
    if (path.isEmpty()) {
      return PROJECT.resolve(name);
    }
    Path folder = name.equals(OF_THE_ARCHIVE) ? PROJECT : PROJECT.resolve(name).getParent();
    return folder.resolve(path).normalize();
  }

  private Stream<String> inProse(String pattern) {
    return Pattern.compile(pattern).matcher(prose()).results().map(found -> found.group(1));
  }

  private String text() {
    try {
      return Files.readString(PROJECT.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
