package dev.winnow.internal.result;

import dev.winnow.study.FailedReplication;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Result.Status;
import dev.winnow.study.Result.StopReason;
import org.jspecify.annotations.Nullable;

/** How a run ended, and the guarantee that holds. */
public record Ending(
    Status status,
    @Nullable StopReason stoppedBy,
    @Nullable String error,
    Guarantee guarantee,
    @Nullable FailedReplication failure) {

  public Ending(
      Status status, @Nullable StopReason stoppedBy, @Nullable String error, Guarantee guarantee) {
    this(status, stoppedBy, error, guarantee, null);
  }

  public static Ending failed(String error) {
    return failed(error, null);
  }

  public static Ending failed(String error, @Nullable FailedReplication failure) {
    return new Ending(
        Status.FAILED,
        null,
        error,
        Guarantee.none("The run failed, so no guarantee holds."),
        failure);
  }
}
