package dev.winnow.library.internal.text;

import dev.winnow.study.Result;
import java.util.Locale;

/** What the terminal and the report say of a result in the same words. */
public final class Phrases {
  private Phrases() {}

  /** Returns the words that complete "The run ...". */
  public static String ending(Result result) {
    if (result.stoppedBy().isEmpty()) {
      return result.status().name().toLowerCase(Locale.ROOT);
    }
    return switch (result.stoppedBy().orElseThrow()) {
      case REPLICATIONS -> "stopped at the replication limit";
      case TIME -> "stopped at the time limit";
      case MONEY -> "stopped at the money limit";
      case CANCEL -> "was cancelled";
    };
  }
}
