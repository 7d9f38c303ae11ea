package dev.winnow.cli.internal.screen;

import dev.winnow.internal.csv.Hints;
import dev.winnow.internal.csv.InputException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a data file leaves unclear. A picocli mixin. */
public final class DataOptions {
  enum Mark {
    POINT,
    COMMA
  }

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description = "long, wide or summary. Default: told from the file.")
  Layout.@Nullable Kind layout;

  @Option(
      names = "--column",
      paramLabel = "ROLE=NAME",
      description =
          "The column that gives the system, value, replication, n, mean, sd or variance."
              + " Repeatable.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma: how to read 1.234 and 1,234.")
  @Nullable Mark decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The file's code page, such as windows-1251.")
  @Nullable Charset encoding;

  /** Returns a sentence that offers the flag for a doubt; nothing if there is none. */
  static String flagFor(InputException.@Nullable Doubt doubt) {
    if (doubt == null) {
      return "";
    }
    return switch (doubt) {
      case ENCODING -> " Or name its encoding, as in --encoding windows-1251.";
      case DECIMAL_MARK -> " Or add --decimal point or --decimal comma.";
      case SHEET -> "";
      case HEADER -> " Or, if it names a system for each column, add --layout wide.";
    };
  }

  Hints hints() {
    Character mark = decimal == null ? null : Character.valueOf(decimal == Mark.POINT ? '.' : ',');
    return new Hints(encoding, mark, null, List.of());
  }
}
