package dev.winnow.library.internal.report;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.winnow.internal.result.Evidence;
import dev.winnow.internal.table.Moments;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** The systems of a run that has just ended, which spares reading back what was just written. */
record SystemsInMemory(Evidence evidence, IntPredicate survivors) implements SystemTable {
  @Override
  public List<String> variables() {
    return evidence.systems().variables();
  }

  @Override
  public void forEach(Consumer<Row> visitor) {
    Cursor row = new Cursor();
    for (int system = 0; system < evidence.systems().count(); system++) {
      row.index = system;
      row.first = evidence.samples().of(system, 0);
      visitor.accept(row);
    }
  }

  private final class Cursor implements Row {
    private int index;
    private Moments.Sample first = evidence.samples().of(0, 0);

    @Override
    public int index() {
      return index;
    }

    @Override
    public String name() {
      return evidence.systems().name(index);
    }

    @Override
    public boolean survives() {
      return survivors.test(index);
    }

    @Override
    public long replications() {
      return first.count();
    }

    @Override
    public double mean(int output) {
      return evidence.goal().outputs().get(output).orient(Evidence.mean(sample(output)));
    }

    @Override
    public double stdError(int output) {
      Moments.Sample sample = sample(output);
      return sample.count() < 2
          ? Double.NaN
          : Math.sqrt(sample.variance() / (double) sample.count());
    }

    @Override
    public String text(int variable) {
      Object value = evidence.systems().value(index, variable);
      return value instanceof Double real
          ? NumberOutput.toString(real, true)
          : Objects.toString(value, "");
    }

    @Override
    public double number(int variable) {
      Object value = evidence.systems().value(index, variable);
      return value instanceof Number number
          ? number.doubleValue()
          : SystemsFile.number(Objects.toString(value, ""));
    }

    private Moments.Sample sample(int output) {
      return output == 0 ? first : evidence.samples().of(index, output);
    }
  }
}
