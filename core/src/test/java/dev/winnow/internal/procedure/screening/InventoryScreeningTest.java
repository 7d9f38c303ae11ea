package dev.winnow.internal.procedure.screening;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.model.BlockWriter;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Simulator;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Candidate;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.testing.Trial;
import org.junit.jupiter.api.Test;

/** The published experiment: Table 2 of Pei, Nelson and Hunter. */
class InventoryScreeningTest {
  private static final Study BIPASS =
      Trial.study("bipass")
          .with("model.builtin", "inventory")
          .with("objective", "minimize")
          .with("limits.replications", 1_200_000);
  private static final Problem INVENTORY = ResolvedStudy.of(BIPASS).problem();

  private record InThousandths(Problem problem) implements Problem {
    @Override
    public Systems systems() {
      return problem.systems();
    }

    @Override
    public Simulator newSimulator(Streams streams) throws Exception {
      Simulator plain = problem.newSimulator(streams);
      return (system, first, count, out) -> {
        BlockWriter units = new BlockWriter(count);
        plain.run(system, first, count, units);
        for (double output : units.toBlock().column(0)) {
          out.add(1000 * output);
        }
      };
    }
  }

  @Test
  void biPassKeepsTheBestAmongAHandfulInAnyUnit() {
    Trial trial = Trial.run(BIPASS, INVENTORY);
    assertThat(trial.result().survivors()).extracting(Candidate::name).contains("s=18,S=53");
    assertThat(Trial.average(BIPASS, INVENTORY, 8, run -> run.table().survivorCount()))
        .isBetween(5.0, 10.0);
    assertThat(Trial.run(BIPASS, new InThousandths(INVENTORY)).table().survivors())
        .isEqualTo(trial.table().survivors());
  }

  @Test
  void thePublishedBoundaryLosesItsPowerInAnotherUnit() {
    Study published = BIPASS.with("procedure.boundary", "published");
    assertThat(Trial.run(published, INVENTORY).table().survivorCount()).isLessThan(15);
    assertThat(Trial.run(published, new InThousandths(INVENTORY)).table().survivorCount())
        .isGreaterThan(20_000);
  }

  @Test
  void biPassEndsByItselfAtNMax() {
    for (boolean asynchronous : new boolean[] {false, true}) {
      Study study = BIPASS.with("limits", null).with("procedure.nMax", 35);
      Result result =
          Trial.run(study.with("procedure.asynchronous", asynchronous), INVENTORY).result();
      assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
      assertThat(result.survivors()).extracting(Candidate::n).containsOnly(35L);
    }
  }

  @Test
  void sttbLeavesAboutTwoHundred() {
    Study sttb = BIPASS.with("procedure", "sttb").with("procedure.n0", 54).with("limits", null);
    assertThat(Trial.run(sttb, INVENTORY).result().survivors())
        .extracting(Candidate::name)
        .contains("s=18,S=53")
        .hasSizeBetween(150, 240);
  }
}
