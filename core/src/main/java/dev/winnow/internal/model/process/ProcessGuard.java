package dev.winnow.internal.model.process;

import dev.winnow.internal.model.StudyFolder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Starts a model's processes, one at a time, so that neither they, nor what they start, nor their
 * scratch folder outlives it or this JVM. Thread-safe.
 *
 * <p>Where there is {@code setsid}, each child leads a process group of its own, so Ctrl-C in the
 * terminal does not look like a crash. Beside it waits a shell that reads the groups' numbers from
 * this JVM, and kills one when it reads the next line or the pipe closes. That reaches orphans,
 * which are nobody's descendants any more, and works even if the JVM is killed outright. The script
 * is a constant; the user's command never meets a shell. Elsewhere a shutdown hook kills the
 * descendants.
 */
public final class ProcessGuard implements AutoCloseable {
  private static final String SCRIPT =
      """
      end() { [ -z "$group" ] || kill -s KILL -- "-$group"; }
      group=''
      while read -r next; do end; group=$next; done
      end
      [ ! -e "$0" ] || command -p rm -rf -- "$0"
      """;
  private static final Optional<Path> SETSID =
      Command.onPath("setsid", new StudyFolder(Path.of("").toAbsolutePath()));
  private static final long REAPING_MILLIS = 1_000;

  private final Path scratch = Scratch.create("winnow-");
  private final Thread hook = new Thread(this::clear, "winnow-model-killer");
  private final @Nullable Process shell;
  private @Nullable ProcessTree current;

  public ProcessGuard() throws IOException {
    try {
      shell = SETSID.isPresent() ? startShell(SETSID.get()) : null;
      if (shell == null) {
        Runtime.getRuntime().addShutdownHook(hook);
      }
    } catch (IOException | IllegalStateException e) {
      Scratch.delete(scratch);
      throw new IOException(e.getMessage(), e);
    }
  }

  public Path scratch() {
    return scratch;
  }

  /** Starts a process whose {@code TMPDIR} and {@code WINNOW_SCRATCH} are the folder given. */
  public synchronized ProcessTree start(ProcessBuilder builder, Path temporary) throws IOException {
    List<String> words = new ArrayList<>(builder.command());
    SETSID.ifPresent(setsid -> words.add(0, setsid.toString()));
    // Otherwise each Python process orders its sets of strings differently.
    builder.environment().putIfAbsent("PYTHONHASHSEED", "0");
    builder.environment().remove("WINNOW_SECRET"); // What a model prints is logged.
    builder.environment().put("TMPDIR", temporary.toString());
    builder.environment().put("WINNOW_SCRATCH", temporary.toString());
    current = new ProcessTree(builder.command(words).start());
    tell(Long.toString(current.process().pid()));
    return current;
  }

  /** Kills the latest process and all that it has started. */
  public synchronized void kill() {
    if (current != null) {
      current.members().forEach(ProcessHandle::destroyForcibly);
      tell("");
    }
  }

  /** Kills, waits a moment for the deaths, and removes the scratch folder. */
  @Override
  public void close() {
    clear();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException ignored) {
      // The JVM is shutting down, and the hook is running.
    }
  }

  private synchronized void clear() {
    kill();
    if (current != null) {
      awaitExit(current.process());
    }
    Scratch.delete(scratch);
    if (shell != null) {
      ProcessTree.closeInput(shell);
      awaitExit(shell);
    }
  }

  private Process startShell(Path setsid) throws IOException {
    return new ProcessBuilder(setsid.toString(), "/bin/sh", "-c", SCRIPT, scratch.toString())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private void tell(String line) {
    if (shell != null) {
      try {
        OutputStream pipe = shell.getOutputStream();
        pipe.write((line + "\n").getBytes(StandardCharsets.US_ASCII));
        pipe.flush();
      } catch (IOException ignored) {
        // The shell has ended, and its last group with it.
      }
    }
  }

  /** Workers are stopped by an interrupt, which must not cut the cleaning short. */
  private static void awaitExit(Process process) {
    boolean interrupted = Thread.interrupted();
    try {
      process.waitFor(REAPING_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
