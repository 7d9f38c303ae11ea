package dev.winnow.library.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.library.internal.data.Experiment.Shape;
import dev.winnow.study.WinnowException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RandomExperimentsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aFewAreReadRightOrRefused(Shape shape) throws IOException {
    assertThat(readRight(shape, 20)).isGreaterThanOrEqualTo(0.9);
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void allAreReadRightOrRefusedAndNearlyAllFromTheOutputsNameAlone(Shape shape) throws IOException {
    assertThat(readRight(shape, 500)).isGreaterThanOrEqualTo(0.95);
  }

  /** Returns the share that is read right. Fails if one is misread, or refused with no remedy. */
  private double readRight(Shape shape, int experiments) throws IOException {
    int right = 0;
    for (int seed = 0; seed < experiments; seed++) {
      Experiment experiment = new Experiment(seed, shape);
      String text = experiment.write(shape);
      Path file = Files.writeString(folder.resolve("data.csv"), text);
      String output =
          shape == Shape.WIDE || (shape == Shape.SUMMARY && !text.contains("wait"))
              ? ""
              : "--column value=wait";
      if (shape == Shape.STEPS) {
        assertThatThrownBy(() -> Tables.read(file, output), text).hasMessageContaining("--steps");
      }
      try {
        Data data = Tables.read(file, output + (shape == Shape.STEPS ? " --steps mean" : ""));
        assertThat(figures(data)).as(text).isEqualTo(experiment.truth());
        right++;
      } catch (WinnowException refusal) {
        assertThat(refusal).as(text).hasMessageContaining("--column");
      }
    }
    return (double) right / experiments;
  }

  private static List<String> figures(Data data) {
    return IntStream.range(0, data.systems().count())
        .mapToObj(system -> data.samples().of(system, 0))
        .map(sample -> Experiment.figures(sample.count(), sample.mean()))
        .sorted()
        .toList();
  }
}
