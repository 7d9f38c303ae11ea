package dev.winnow.library.internal.screen;

import dev.winnow.internal.table.Moments;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.data.Data;
import dev.winnow.study.Output;
import dev.winnow.study.WinnowException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks that each system has what screening needs, and that outputs are what they were said to be.
 */
final class DataChecks {
  private DataChecks() {}

  static void require(Data data, List<Output> outputs) {
    for (int number = 0; number < outputs.size(); number++) {
      Output output = outputs.get(number);
      String of = outputs.size() == 1 ? "" : " of " + Words.quote(output.name());
      for (int system = 0; system < data.systems().count(); system++) {
        String fault = fault(data.samples().of(system, number), output, of);
        if (fault != null) {
          throw data.error(system, fault);
        }
      }
      if (output.kind() == Output.Kind.BINARY && data.samples().isBeyondBinary(number)) {
        throw WinnowException.badInput(
            "the output %s has values other than 0 and 1. For a share, give it range=0..1 in place of kind=binary."
                .formatted(Words.quote(output.name())));
      }
    }
  }

  /** Returns a note on systems that a bound takes to be exact only because they never varied. */
  static Optional<String> withoutVariance(Data data, int output) {
    int[] constant =
        IntStream.range(0, data.systems().count())
            .filter(s -> data.samples().of(s, output).squares() == 0)
            .toArray();
    if (constant.length == 0) {
      return Optional.empty();
    }
    String what =
        data.outputs().size() == 1
            ? "outputs"
            : "values of " + Words.quote(data.outputs().get(output));
    return Optional.of(
        "Systems whose %s never vary, such as %s, were taken as exact (%s in all). If they merely missed a rare event, the guarantee does not hold."
            .formatted(
                what, Words.quote(data.systems().name(constant[0])), Words.count(constant.length)));
  }

  private static @Nullable String fault(Moments.Sample sample, Output output, String of) {
    boolean fixed = output.kind() == Output.Kind.DETERMINISTIC;
    if ((output.isGoal() || output.isLimited()) && sample.count() < (fixed ? 1 : 2)) {
      return "has %s%s, and screening needs two of each system. Check its name, add more or remove it."
          .formatted(sample.count() == 0 ? "no outputs" : "only one output", of);
    } else if (!Double.isFinite(sample.squares())) {
      return "has outputs" + of + " too large to square. Rescale them.";
    } else if (fixed && sample.squares() > 0) {
      return "has outputs" + of + " that differ, so they are not deterministic. Remove the kind.";
    } else if (sample.count() > 0 && isOutside(sample, output)) {
      return "has outputs%s outside %s to %s. Correct the range or the kind."
          .formatted(of, Words.number(output.low()), Words.number(output.high()));
    }
    return null;
  }

  private static boolean isOutside(Moments.Sample sample, Output output) {
    return sample.least() < output.low()
        || sample.mean() < output.low()
        || sample.greatest() > output.high()
        || sample.mean() > output.high();
  }
}
