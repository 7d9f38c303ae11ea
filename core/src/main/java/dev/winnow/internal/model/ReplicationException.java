package dev.winnow.internal.model;

import org.jspecify.annotations.Nullable;

/** A replication gave no output. The message completes "the model failed: ...". */
public final class ReplicationException extends Exception {
  public ReplicationException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Describes what users' code threw, and where, on one line. */
  public static String describe(Throwable thrown) {
    for (StackTraceElement frame : thrown.getStackTrace()) {
      String type = frame.getClassName();
      if (!type.startsWith("java.")
          && !type.startsWith("jdk.")
          && !type.startsWith("dev.winnow.")) {
        return thrown + " (in " + frame.getFileName() + ", line " + frame.getLineNumber() + ")";
      }
      if (type.startsWith("dev.winnow.internal.engine.")) {
        break;
      }
    }
    return thrown.toString();
  }
}
