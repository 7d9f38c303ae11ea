package dev.winnow.cli.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.StudyBuilder;
import dev.winnow.cli.internal.check.RecordingWorkers.Recorded;
import dev.winnow.internal.audit.Replication;
import dev.winnow.internal.study.ResolvedStudy;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CheckTextTest {
  private static final int OUTPUTS = 100;

  /** At three standard errors, over 3 of 100 are called skewed less than once in 200 checks. */
  @Test
  void systemsThatShareTheirSeedsAreNoMoreEvidenceOfSkewThanOne() {
    SplittableRandom random = new SplittableRandom(1);
    List<Recorded> recorded = new ArrayList<>();
    for (int seed = 0; seed < 32; seed++) {
      double[] normal = random.doubles(OUTPUTS).map(unused -> random.nextGaussian()).toArray();
      for (int system = 0; system < 12; system++) {
        recorded.add(new Recorded(new Replication(system, seed), normal));
      }
    }
    List<String> names = IntStream.range(0, OUTPUTS).mapToObj(i -> "output" + i).toList();
    Observations seen = new Observations(names, recorded);
    Findings found =
        new Findings(
            ResolvedStudy.of(StudyBuilder.create().builtin("normal").delta(1).build()),
            1,
            recorded.size(),
            seen.commonSeeds(),
            seen.systems(),
            1,
            seen.shapes(),
            Repeatability.REPEATS,
            1,
            List.of());

    assertThat(CheckText.of(found))
        .anyMatch(line -> line.contains("too few to tell"))
        .filteredOn(line -> line.contains("a long tail"))
        .hasSizeLessThan(4);
  }
}
