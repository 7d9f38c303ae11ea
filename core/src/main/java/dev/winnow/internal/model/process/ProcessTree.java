package dev.winnow.internal.model.process;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * A child process and its descendants. They are killed through their handles, because {@link
 * Process#destroy} would first close the pipes, and block on one that is being written.
 */
public record ProcessTree(Process process) {
  /** Returns the processor time of the processes now alive, as far as the system tells it. */
  Duration cpuTime() {
    return members().stream()
        .flatMap(member -> member.info().totalCpuDuration().stream())
        .reduce(Duration.ZERO, Duration::plus);
  }

  List<ProcessHandle> members() {
    return process.isAlive()
        ? Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList()
        : List.of();
  }

  /** Says how the process ended, which it must have. */
  public String describeExit() {
    int code = process.exitValue();
    String exit = "exited with code " + code;
    return switch (code - 128) {
      case 6 -> exit + " (aborted)";
      case 9 -> exit + " (killed, perhaps for lack of memory)";
      case 11 -> exit + " (segmentation fault)";
      default -> exit;
    };
  }

  static void closeInput(Process process) {
    try {
      process.getOutputStream().close();
    } catch (IOException ignored) {
      // The other end has gone already.
    }
  }
}
