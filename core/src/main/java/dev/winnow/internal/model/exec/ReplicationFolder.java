package dev.winnow.internal.model.exec;

import dev.winnow.internal.model.process.Scratch;
import dev.winnow.internal.model.process.Tail;
import dev.winnow.internal.text.Words;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The folder in which one replication runs, with its stdout and stderr in files beside it. */
final class ReplicationFolder implements AutoCloseable {
  private static final int MOST_READ_BYTES = 64 << 20;
  private static final int TAIL_BYTES = 1 << 16;
  private static final Pattern MISSING_FILE =
      Pattern.compile("(?i)no such file|no module named|not found|can(not|'t) (open|find)");

  private final Path path;
  private final Path stdout;
  private final Path stderr;

  ReplicationFolder(Path scratch, long number) throws IOException {
    path = Files.createDirectory(scratch.resolve(Long.toString(number)));
    stdout = scratch.resolve(number + ".stdout");
    stderr = scratch.resolve(number + ".stderr");
  }

  Path path() {
    return path;
  }

  ProcessBuilder prepare(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(path.toFile());
    builder.environment().put("PWD", path.toString());
    return builder.redirectOutput(stdout.toFile()).redirectError(stderr.toFile());
  }

  String stdout() throws IOException {
    return text(stdout);
  }

  /** Saves the folder from removal, and returns the lines that let a user look into a failure. */
  String keep(List<String> command) throws IOException {
    String printed = Tail.of(end(stdout, TAIL_BYTES)).under("Its stdout ends:");
    String errors = Tail.of(end(stderr, TAIL_BYTES)).under("Its stderr ends:");
    Path kept = Scratch.create("winnow-failed-");
    if (Files.isDirectory(path)) {
      Files.move(path, kept, StandardCopyOption.ATOMIC_MOVE);
    }
    Files.move(stdout, kept.resolve("winnow-stdout.txt"), StandardCopyOption.REPLACE_EXISTING);
    Files.move(stderr, kept.resolve("winnow-stderr.txt"), StandardCopyOption.REPLACE_EXISTING);
    return "\nThe command was: "
        + command.stream().map(Words::shellWord).collect(Collectors.joining(" "))
        + "\nIts folder is kept, on the machine that ran it: "
        + kept
        + printed
        + (errors.isEmpty() ? "\nIts stderr was empty." : errors)
        + (MISSING_FILE.matcher(errors).find()
            ? "\nIf it lacks a file of the study's folder, list that in model.files."
            : "");
  }

  @Override
  public void close() {
    List.of(path, stdout, stderr).forEach(Scratch::delete);
  }

  /** Returns a file's text, or its end if it is huge. */
  static String text(Path file) throws IOException {
    return end(file, MOST_READ_BYTES);
  }

  private static String end(Path file, int most) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      long length = in.length();
      byte[] bytes = new byte[(int) Math.min(length, most)];
      in.seek(length - bytes.length);
      in.readFully(bytes);
      int mark = bytes.length < 2 ? 0 : Short.toUnsignedInt(ByteBuffer.wrap(bytes).getShort());
      boolean wide = mark == 0xFFFE || mark == 0xFEFF;
      String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
  }
}
