package dev.winnow.library.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.internal.result.Evidence;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.study.Result;
import dev.winnow.study.WinnowException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Writes a folder's report.html from the other files in it, and from nothing else. */
public final class Report {
  private Report() {}

  /** For {@code winnow report}. Returns the file. */
  public static Path rewrite(Path path, Consumer<String> notes) {
    write(RunFolder.finished(path), notes, null);
    return path.resolve(RunFolder.REPORT);
  }

  /** Reads a folder's result, or says why it has none. */
  public static Result resultIn(Path path) {
    if (!Files.exists(path.resolve(RunFolder.RESULT))) {
      throw WinnowException.badInput(
          Files.exists(path.resolve(RunFolder.STUDY))
              ? "%s has no result yet. Wait for the run, or continue it with \"winnow resume\"."
                  .formatted(path)
              : "%s has no %s. Name the folder that a run was saved in."
                  .formatted(path, RunFolder.RESULT));
    }
    return new FolderFiles(path)
        .required(RunFolder.RESULT, file -> Result.fromJson(FolderFiles.text(file)));
  }

  /** For a command whose result is already saved: a failure here is told, and changes nothing. */
  public static void attempt(RunFolder folder, Consumer<String> notes) {
    attempt(folder, notes, null);
  }

  /** The same, for one that still has what it wrote to systems.csv. The report is the same. */
  public static void attempt(
      RunFolder folder, Consumer<String> notes, Evidence evidence, IntPredicate survivors) {
    attempt(folder, notes, new SystemsInMemory(evidence, survivors));
  }

  private static void attempt(
      RunFolder folder, Consumer<String> notes, @Nullable SystemTable systems) {
    try {
      write(folder, notes, systems);
    } catch (RuntimeException | OutOfMemoryError e) {
      folder.remove(RunFolder.REPORT); // Before a resume, it told of an earlier result.
      notes.accept(
          "The result is saved, but not its report: %s Then try: winnow report %s"
              .formatted(e instanceof WinnowException ? e.getMessage() : e + ".", folder.path()));
    }
  }

  /** A run with a fleet keeps its plan too, but beside a study. */
  private static boolean isPlan(Path folder) {
    return Files.exists(folder.resolve(RunFolder.PLAN))
        && !Files.exists(folder.resolve(RunFolder.STUDY))
        && !Files.exists(folder.resolve(RunFolder.RESULT));
  }

  private static void write(
      RunFolder folder, Consumer<String> notes, @Nullable SystemTable systems) {
    FolderFiles files = new FolderFiles(folder.path());
    String page =
        isPlan(folder.path())
            ? files.required(RunFolder.PLAN, file -> PlanPage.of(JsonDocument.read(file), files))
            : files.required(
                RunFolder.RESULT, file -> ResultPage.of(resultIn(folder.path()), files, systems));
    folder.write(RunFolder.REPORT, out -> out.write(page.getBytes(UTF_8)));
    files.omissions().forEach(notes);
  }
}
