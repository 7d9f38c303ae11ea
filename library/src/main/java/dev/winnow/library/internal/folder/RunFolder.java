package dev.winnow.library.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.study.WinnowException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The folder that keeps one run. Each file in it appears whole or not at all. */
public final class RunFolder implements AutoCloseable {
  public static final String STUDY = "study.json";
  public static final String RESULT = "result.json";
  public static final String SYSTEMS = "systems.csv";
  public static final String REPLICATIONS = "replications.csv";
  public static final String ELIMINATIONS = "eliminations.json";
  public static final String COMMAND = "command.json";
  public static final String REPORT = "report.html";
  public static final String LEDGER = "ledger.json";
  public static final String HISTORY = "fleet-history.json";
  public static final String PLAN = "plan.json";
  private static final List<String> FILES =
      List.of(
          STUDY,
          RESULT,
          SYSTEMS,
          REPLICATIONS,
          ELIMINATIONS,
          COMMAND,
          REPORT,
          Checkpoints.CURRENT,
          Checkpoints.PREVIOUS,
          LEDGER,
          HISTORY,
          PLAN);

  /** Writes the bytes of one file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path path;
  private final FolderLock lock;
  private final Checkpoints checkpoints;

  private RunFolder(Path path) {
    this.path = path;
    this.lock = new FolderLock(path);
    this.checkpoints = new Checkpoints(this);
  }

  public static Path defaultPath(String runId) {
    return Path.of("winnow-runs", runId);
  }

  /** Takes a folder for a new run, which proves it writable, and keeps the resolved study in it. */
  public static RunFolder create(Path path, Study study) {
    RunFolder folder = claim(path, STUDY, textOf(study));
    folder.lock.take();
    return folder;
  }

  /** Takes the folder of an earlier run, to continue it. */
  public static RunFolder open(Path path) {
    if (!Files.isRegularFile(path.resolve(STUDY))) {
      throw WinnowException.badInput(
          "%s is not a run folder: it has no %s. Name the folder that a run was saved in."
              .formatted(path, STUDY));
    }
    RunFolder folder = new RunFolder(path);
    folder.lock.take();
    return folder;
  }

  /** Returns a folder that has a result, for writing what follows from it. */
  public static RunFolder finished(Path path) {
    return new RunFolder(path);
  }

  /** Tells whether a file has a name that a run writes. */
  static boolean writes(Path file) {
    String name = String.valueOf(file.getFileName());
    return FILES.contains(name) || name.equals(FolderLock.NAME);
  }

  /** Takes a folder for a result that needed no run, and keeps the result in it. */
  public static RunFolder create(Path path, Result result) {
    return claim(path, RESULT, result.toJson());
  }

  /** Takes a folder for a plan, and keeps the plan in it. */
  public static RunFolder createForPlan(Path path, String json) {
    return claim(path, PLAN, json);
  }

  /** Creating the first file is atomic, so of two runs that want one folder only one gets it. */
  private static RunFolder claim(Path path, String firstFile, String text) {
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      for (String name : FILES) {
        if (Files.exists(path.resolve(name))) {
          throw WinnowException.badInput(
              "%s already holds %s, which will not be overwritten. Choose another folder (--out on the command line)."
                  .formatted(path, name));
        }
      }
      Files.writeString(path.resolve(firstFile), text + "\n", StandardOpenOption.CREATE_NEW);
      return new RunFolder(path);
    } catch (IOException e) {
      throw WinnowException.badInput(
          "%s: the run folder cannot be written (%s). Choose another (--out on the command line)."
              .formatted(path, reason(e)));
    }
  }

  public Path path() {
    return path;
  }

  /**
   * Gives the folder up, for a run that could not start, so that the same command can be retried.
   */
  public void release() {
    delete(path.resolve(STUDY));
    delete(path.resolve(Checkpoints.CURRENT));
  }

  @Override
  public void close() {
    lock.release();
  }

  public Checkpoints checkpoints() {
    return checkpoints;
  }

  public void writeStudy(Study study) {
    writeText(STUDY, textOf(study));
  }

  /** Spells out the directory, so that the file works in whichever folder it is kept. */
  private static String textOf(Study study) {
    return study.with("directory", study.directory().toAbsolutePath()).toJson();
  }

  public void writeResult(Result result) {
    writeText(RESULT, result.toJson());
  }

  public void writeText(String name, String text) {
    write(name, out -> out.write((text + "\n").getBytes(UTF_8)));
  }

  /** Removes a file, if it can. */
  public void remove(String name) {
    delete(path.resolve(name));
  }

  /** Writes or replaces a file. */
  public void write(String name, Content content) {
    write(name, null, content);
  }

  /** The same, and if a second name is given, the file that is replaced takes it. */
  void write(String name, @Nullable String keepAs, Content content) {
    Path partial = path.resolve(name + ".partial");
    try {
      try (OutputStream out = Files.newOutputStream(partial)) {
        content.writeTo(out);
      }
      try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      if (keepAs != null && Files.exists(path.resolve(name))) {
        Files.move(path.resolve(name), path.resolve(keepAs), StandardCopyOption.ATOMIC_MOVE);
      }
      Files.move(partial, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      delete(partial);
      throw WinnowException.failed(path.resolve(name) + " could not be written" + why(e));
    }
  }

  private String why(IOException e) {
    if (!Files.isDirectory(path)) {
      return ": the run folder is gone. It was moved or deleted while in use, or its drive is detached. Put it back, or resume the run from where the folder is now.";
    }
    return " (%s). %s, or choose another folder (--out on the command line)."
        .formatted(
            reason(e),
            e instanceof AccessDeniedException ? "Make the folder writable" : "Free some space");
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      // The failure that led here is the one to report.
    }
  }

  public static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileAlreadyExistsException) {
      return "the file " + e.getMessage() + " is in the way";
    } else if (e instanceof FileSystemException system) {
      return Objects.requireNonNullElse(system.getReason(), "no such folder");
    }
    return String.valueOf(e.getMessage());
  }
}
