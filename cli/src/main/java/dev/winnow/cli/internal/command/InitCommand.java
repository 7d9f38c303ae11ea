package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.init.Starter;
import dev.winnow.cli.internal.schema.StudySchema;
import dev.winnow.internal.text.Words;
import dev.winnow.study.WinnowException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code winnow init}. */
@Command(name = "init", description = "Write a small study and model that run as they are.")
public final class InitCommand implements Runnable {
  private static final String SCHEMA = "study.schema.json";

  private final Console console;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "KIND",
      description = "python (the default), java, r, or exec for a program that runs once.")
  String kind = Starter.PYTHON.word();

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "DIR",
      description = "Where to write them. Default: here.")
  @Nullable String directory;

  public InitCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Optional<Starter> named =
        Stream.of(Starter.values()).filter(one -> one.word().equalsIgnoreCase(kind)).findFirst();
    if (named.isEmpty()) {
      refuseUnlessFolder();
    }
    Map<String, String> files = named.orElse(Starter.PYTHON).files();
    String name = named.isEmpty() ? kind : Objects.requireNonNullElse(directory, "");
    try {
      Path folder = Path.of(name);
      write(folder, files);
      String study = Words.shellWord(folder.resolve(Starter.STUDY).toString());
      console.tell(
          "Wrote %s and %s. Next:\n  winnow check %s\n  winnow run %s"
              .formatted(String.join(", ", files.keySet()), SCHEMA, study, study));
    } catch (IOException | InvalidPathException e) {
      throw WinnowException.badInput(
          name + " cannot be written to, or is no folder. Check the disk, or name another.");
    }
  }

  /** A word on its own is the folder, unless it is a kind with a slip in it. */
  private void refuseUnlessFolder() {
    List<String> words = Stream.of(Starter.values()).map(Starter::word).toList();
    String advice = Words.suggest(kind, words);
    if (directory != null || (kind.matches("\\p{L}{4,}") && advice.startsWith("Did you mean"))) {
      throw WinnowException.badInput("unknown kind of model " + Words.quote(kind) + ". " + advice);
    }
  }

  private static void write(Path folder, Map<String, String> files) throws IOException {
    for (String name : files.keySet()) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw WinnowException.badInput(
            folder.resolve(name) + " exists already, so nothing was written. Name another folder.");
      }
    }
    Files.createDirectories(folder.toAbsolutePath());
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(
          folder.resolve(file.getKey()), file.getValue(), StandardOpenOption.CREATE_NEW);
    }
    Files.writeString(folder.resolve(SCHEMA), StudySchema.toJson() + "\n");
  }
}
