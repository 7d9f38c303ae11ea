package dev.winnow.internal.model;

import dev.winnow.internal.text.Words;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Where a study's relative paths start.
 *
 * @param path absolute and normalised
 */
public record StudyFolder(Path path) {
  /** The remedy for a study that looks for its files where they no longer are. */
  public static final String IF_MOVED =
      "If the project has moved, add --set directory=FOLDER, with its full new path.";

  public static StudyFolder of(Study study) {
    return new StudyFolder(study.directory().toAbsolutePath().normalize());
  }

  /** Returns the place that some text names, if it can be a path at all. */
  public Optional<Path> resolve(String name) {
    try {
      return Optional.of(path.resolve(name).normalize());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Refuses a folder that is gone, on behalf of a program that runs or has its files there. */
  public void requireExists() {
    if (!Files.isDirectory(path)) {
      throw new StudyException(
          "directory", "the study's folder, " + path + ", is gone. " + IF_MOVED);
    }
  }

  /** Returns a readable file or folder, or blames a key of the study. */
  public Path existing(String key, String name) {
    Optional<Path> place = resolve(name).filter(found -> !name.isBlank() && Files.exists(found));
    if (place.isEmpty()) {
      throw new StudyException(
          key,
          "%s names \"%s\", which does not exist. Relative paths start at %s.%s"
              .formatted(
                  key,
                  name,
                  path,
                  Files.isDirectory(path)
                      ? " --set directory=FOLDER changes that."
                      : " That folder is gone. " + IF_MOVED));
    }
    if (!Files.isReadable(place.get())) {
      throw new StudyException(key, place.get() + " cannot be read. Check its permissions.");
    }
    return place.get();
  }

  /** Returns a readable file that is not a folder, or blames a key of the study. */
  public Path file(String key, String name) {
    Path file = existing(key, name);
    if (!Files.isRegularFile(file)) {
      throw new StudyException(
          key,
          key + " names " + Words.quote(name) + ", which is not a file. Name the file itself.");
    }
    return file;
  }

  public boolean contains(Path place) {
    return place.startsWith(path);
  }

  /** Returns the way from here to a place inside, with forward slashes. */
  public String nameOf(Path place) {
    return place.equals(path)
        ? "."
        : path.relativize(place).toString().replace(File.separatorChar, '/');
  }
}
