package dev.winnow.library.internal.data;

import dev.winnow.internal.model.Systems;
import dev.winnow.internal.text.Words;
import dev.winnow.study.WinnowException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finished replications, from a file or from arrays.
 *
 * @param outputs the names of the outputs in the samples
 * @param paired gives, once, a row of the first output's values for each system; null if unpaired
 * @param notes how the data were understood
 * @param place gives what an error about a system starts with, such as its file and line
 */
public record Data(
    Systems systems,
    List<String> outputs,
    Samples samples,
    @Nullable Supplier<double[][]> paired,
    List<String> notes,
    IntFunction<String> place) {

  /** Returns an error about a system; the message follows its name. */
  public WinnowException error(int system, String message) {
    return WinnowException.badInput(
        place.apply(system) + "system " + Words.quote(systems.name(system)) + " " + message);
  }
}
