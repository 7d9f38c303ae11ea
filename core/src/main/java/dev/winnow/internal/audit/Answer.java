package dev.winnow.internal.audit;

import dev.winnow.internal.table.Decoder;
import dev.winnow.internal.table.Encoder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a model gave for one replication.
 *
 * @param names of all its outputs
 * @param values of those with a goal or a limit. Others may well vary, as a running time does.
 */
public record Answer(List<String> names, double[] values) {
  /** Room for last digits that differ between processors, after a long sum. */
  private static final double RELATIVE = 1e-10;

  /** Room for a sum that should cancel to zero. */
  private static final double ABSOLUTE = 1e-13;

  private static final int SINGLE_PRECISION_STEPS = 4;

  /** Tells whether the two are the same but for their last digits. */
  public boolean agreesWith(Answer other) {
    return names.equals(other.names) && firstDifference(other) < 0;
  }

  /** Whole numbers may be equal by chance, so they prove less. */
  boolean isWhole() {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  /** Returns the part that differs from the other's, for a message. */
  String against(Answer other) {
    return names.equals(other.names)
        ? String.valueOf(values[Math.max(0, firstDifference(other))])
        : "the outputs " + names;
  }

  static Answer decode(Decoder in) {
    return new Answer(in.texts(), in.reals());
  }

  void encode(Encoder out) {
    out.texts(names).reals(values);
  }

  private int firstDifference(Answer other) {
    return IntStream.range(0, Math.min(values.length, other.values.length))
        .filter(i -> !isClose(values[i], other.values[i]))
        .findFirst()
        .orElse(-1);
  }

  private static boolean isClose(double a, double b) {
    double size = Math.max(Math.abs(a), Math.abs(b));
    double room =
        isSingle(a) && isSingle(b)
            ? SINGLE_PRECISION_STEPS * Math.ulp((float) size)
            : RELATIVE * size;
    boolean counts = a == Math.rint(a) && b == Math.rint(b) && Math.ulp((float) size) < 1;
    return Math.abs(a - b) <= (counts ? 0 : Math.max(room, ABSOLUTE));
  }

  private static boolean isSingle(double value) {
    return (double) (float) value == value;
  }
}
