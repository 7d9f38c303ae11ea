package dev.winnow.internal.result;

import dev.winnow.study.Guarantee;
import dev.winnow.study.Result.Status;
import dev.winnow.study.Result.StopReason;
import org.jspecify.annotations.Nullable;

/** How a run ended, and the guarantee that holds. */
public record Ending(
    Status status, @Nullable StopReason stoppedBy, @Nullable String error, Guarantee guarantee) {

  public static Ending failed(String error) {
    return new Ending(
        Status.FAILED, null, error, Guarantee.none("The run failed, so no guarantee holds."));
  }
}
