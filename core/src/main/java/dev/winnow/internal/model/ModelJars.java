package dev.winnow.internal.model;

import dev.winnow.internal.text.Words;
import dev.winnow.study.StudyException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** What the entries of {@code model.jar} stand for. Jars come in the order of their names. */
public final class ModelJars {
  private static final String KEY = "model.jar";

  private ModelJars() {}

  /** Returns the class path: each jar, and each folder followed by the jars that lie in it. */
  public static List<Path> classPath(List<String> entries, StudyFolder folder) {
    List<Path> places = new ArrayList<>();
    for (Path place : named(entries, folder)) {
      places.add(place);
      if (Files.isDirectory(place)) {
        places.addAll(jarsIn(place, "*"));
      }
    }
    return places;
  }

  /** Returns the jars and folders, with each pattern such as {@code lib/*.jar} filled in. */
  public static List<Path> named(List<String> entries, StudyFolder folder) {
    return entries.stream().flatMap(entry -> expand(entry, folder)).toList();
  }

  private static Stream<Path> expand(String entry, StudyFolder folder) {
    int slash = entry.lastIndexOf('/');
    String pattern = entry.substring(slash + 1);
    if (!pattern.contains("*") || folder.resolve(entry).filter(Files::exists).isPresent()) {
      return Stream.of(folder.existing(KEY, entry));
    }
    Path parent = folder.existing(KEY, slash < 0 ? "." : entry.substring(0, slash + 1));
    List<Path> jars = jarsIn(parent, pattern);
    if (jars.isEmpty()) {
      throw new StudyException(
          KEY,
          "%s names %s, which matches no jar in %s. Build or copy the jars first."
              .formatted(KEY, Words.quote(entry), parent));
    }
    return jars.stream();
  }

  private static List<Path> jarsIn(Path folder, String pattern) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, pattern)) {
      return StreamSupport.stream(files.spliterator(), false)
          .filter(ModelJars::isJar)
          .sorted()
          .toList();
    } catch (IOException | PatternSyntaxException e) {
      throw new StudyException(
          KEY, "the jars in " + folder + " cannot be listed (" + e + "). Name them one by one.");
    }
  }

  /** A Mac leaves a hidden {@code ._name.jar}, which is no jar, beside those that it copies. */
  private static boolean isJar(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".jar") && !name.startsWith(".") && Files.isRegularFile(file);
  }
}
