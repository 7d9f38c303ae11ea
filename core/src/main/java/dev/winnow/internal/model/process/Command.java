package dev.winnow.internal.model.process;

import dev.winnow.internal.model.StudyFolder;
import dev.winnow.internal.text.Words;
import dev.winnow.study.StudyException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A program that exists, with its arguments and the folder that it runs in.
 *
 * @param words the program's absolute path, then its arguments as the study gave them
 */
public record Command(List<String> words, Path folder) {
  private static final String KEY = "model.command";
  private static final Pattern SCRIPT = Pattern.compile("(?i)[^-].*\\.(py|r|jl|m?js|rb|pl|sh)");
  private static final List<String> SUFFIXES =
      File.separatorChar == '\\' ? List.of(".exe", "") : List.of("");

  static Command check(List<String> given, StudyFolder folder) {
    List<String> words = new ArrayList<>(given);
    words.set(0, program(KEY, given.get(0), folder).toString());
    if (words.size() > 1 && SCRIPT.matcher(words.get(1)).matches()) {
      folder.file(KEY, words.get(1));
    }
    return new Command(List.copyOf(words), folder.path());
  }

  /** Looks in each folder of PATH; the relative ones start at {@code folder}. */
  static Optional<Path> onPath(String name, StudyFolder folder) {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "/usr/bin:/bin");
    return Arrays.stream(path.split(File.pathSeparator, -1))
        .filter(entry -> !entry.isEmpty())
        .flatMap(entry -> SUFFIXES.stream().map(suffix -> entry + File.separator + name + suffix))
        .flatMap(place -> folder.resolve(place).stream())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** Finds a program on the PATH or by its path, or blames a key of the study. */
  public static Path program(String key, String name, StudyFolder folder) {
    if (!name.contains("/") && !name.contains(File.separator)) {
      return onPath(name, folder).orElseThrow(() -> notOnPath(key, name, folder));
    }
    Path file = folder.file(key, name);
    if (!Files.isExecutable(file)) {
      throw new StudyException(
          key, file + " is not executable. Put its interpreter before it, or run chmod +x on it.");
    }
    return file;
  }

  private static StudyException notOnPath(String key, String name, StudyFolder folder) {
    String remedy = "Install it, or give its path.";
    if (folder.resolve(name).filter(Files::isRegularFile).isPresent()) {
      remedy = "For the file in the study's folder, write ./" + name + " or name its interpreter.";
    } else if (name.contains(" ")) {
      remedy = "Put a comma between the words, as in [python3, model.py].";
    }
    return new StudyException(
        key, "the program " + Words.quote(name) + " was not found on the PATH. " + remedy);
  }
}
