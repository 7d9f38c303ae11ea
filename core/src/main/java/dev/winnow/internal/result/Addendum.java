package dev.winnow.internal.result;

import dev.winnow.study.Cost;
import dev.winnow.study.Result;
import dev.winnow.study.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What something that followed a run, such as its fleet, adds to the result.
 *
 * @param failure why it stopped the run, which then counts as failed and keeps its guarantee
 */
public record Addendum(
    @Nullable Cost cost, List<String> notes, List<Warning> warnings, @Nullable String failure) {
  public static final Addendum NONE = new Addendum(null, List.of(), List.of(), null);

  void addTo(Result.Builder result, Ending ending) {
    if (cost != null) {
      result.cost(cost);
    }
    if (failure != null && ending.status() == Result.Status.STOPPED) {
      result.error(failure);
    }
    notes.forEach(result::note);
    warnings.forEach(result::warn);
  }
}
