package dev.winnow.library.internal.screen;

import dev.winnow.internal.model.Systems;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.data.Data;
import dev.winnow.library.internal.data.Request;
import dev.winnow.library.internal.data.Samples;
import dev.winnow.study.WinnowException;
import java.util.List;
import java.util.Map;

/** Finished replications that a program holds in arrays, by system and then by output. */
public final class ArrayData {
  private record Names(List<String> names) implements Systems {
    @Override
    public int count() {
      return names.size();
    }

    @Override
    public List<String> variables() {
      return List.of();
    }

    @Override
    public Object value(int system, int variable) {
      throw new IndexOutOfBoundsException(variable);
    }

    @Override
    public String name(int system) {
      return names.get(system);
    }
  }

  private ArrayData() {}

  /** Takes the outputs that are requested, or else the only one. A recorded one may hold NaN. */
  public static Data of(Map<String, Map<String, double[]>> systems, Request request) {
    if (systems.isEmpty()) {
      throw WinnowException.badInput("there are no systems to screen. Give at least two.");
    }
    List<Map<String, double[]>> values = List.copyOf(systems.values());
    List<String> outputs =
        request.outputs().isEmpty() ? List.copyOf(values.get(0).keySet()) : request.outputs();
    Data data =
        new Data(
            new Names(List.copyOf(systems.keySet())),
            outputs,
            new Samples(outputs.size()),
            request.paired()
                ? () ->
                    values.stream()
                        .map(v -> v.getOrDefault(outputs.get(0), new double[0]).clone())
                        .toArray(double[][]::new)
                : null,
            List.of(),
            system -> "");
    for (int system = 0; system < values.size(); system++) {
      for (int output = 0; output < outputs.size(); output++) {
        double[] sample = values.get(system).get(outputs.get(output));
        if (sample == null) {
          throw data.error(
              system,
              "has no output %s. %s"
                  .formatted(
                      Words.quote(outputs.get(output)),
                      Words.suggest(
                          outputs.get(output), List.copyOf(values.get(system).keySet()))));
        }
        observe(data, system, output, sample, output < request.required());
      }
      if (request.paired()
          && data.samples().of(system, 0).count() != data.samples().of(0, 0).count()) {
        throw data.error(
            system, "has another number of replications than the first, so they cannot be paired.");
      }
    }
    return data;
  }

  private static void observe(
      Data data, int system, int output, double[] sample, boolean required) {
    for (int replication = 0; replication < sample.length; replication++) {
      if (Double.isFinite(sample[replication])) {
        data.samples().observe(system, output, sample[replication]);
      } else if (required || !Double.isNaN(sample[replication])) {
        throw data.error(
            system,
            "has %s at index %s of %s. Leaving out a failed replication would bias the mean; repeat it."
                .formatted(
                    sample[replication], replication, Words.quote(data.outputs().get(output))));
      }
    }
  }
}
