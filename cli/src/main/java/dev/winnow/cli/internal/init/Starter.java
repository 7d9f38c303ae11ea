package dev.winnow.cli.internal.init;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** One small study, with its model in each of the forms that users have. */
public enum Starter {
  PYTHON(
      "model.py",
      """
      command: [python3, model.py]       # started once, and asked for many replications
      # files: [mypackage, data.csv]     # what it imports or reads here, for a cluster's nodes
      """),
  JAVA(
      "Shop.java",
      "source: Shop.java                  # compiled on the spot; name its libraries in jar"),
  R(
      "model.R",
      """
      command: [Rscript, model.R]        # started once, and asked for many replications
      # files: [more.R, data.csv]        # what it sources or reads here, for a cluster's nodes
      """),
  EXEC(
      "shop.awk",
      """
      # Run once for each replication, in a new folder. No shell reads it.
      exec: [awk, -v, "order={order}", -v, "price={price}", -v, "cost={cost}",
             -v, "seed={seed31}", -f, shop.awk]
      files: [shop.awk]                  # copied to that folder
      # templates: [settings.ini]        # copied with {order} and the like filled in
      read:
        # file: results.txt              # without this, what the program prints
        patterns: {profit: 'profit: (\\S+)', soldOut: 'sold out: (\\S+)'}
      """);

  public static final String STUDY = "study.yaml";

  private final String modelFile;
  private final String modelKeys;

  Starter(String modelFile, String modelKeys) {
    this.modelFile = modelFile;
    this.modelKeys = modelKeys;
  }

  /** Returns the word for it on the command line. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the text of each file by its name. */
  public Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>();
    files.put(STUDY, resource(STUDY).replace("MODEL\n", modelKeys.indent(2)));
    files.put(modelFile, resource(modelFile));
    return files;
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Starter.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
