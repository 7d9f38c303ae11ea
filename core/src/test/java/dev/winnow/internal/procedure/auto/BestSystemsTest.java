package dev.winnow.internal.procedure.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.internal.model.Problem;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.study.Warning;
import dev.winnow.testing.InlineWorkers;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What selecting one system costs, and what a run that is cut short can say. */
class BestSystemsTest {
  /** The stated costs are those measured for docs/validation.md, on the same seeds. */
  private static void checkCost(String builtin, Long max, double delta, int runs, int stated) {
    Study study =
        Trial.study("auto", "delta", delta)
            .with("model.builtin", builtin)
            .with("model.parameters.max", max)
            .with("record", 0);
    Problem problem = ResolvedStudy.of(study).problem();
    LongAdder used = new LongAdder();
    double wrong =
        Trial.average(
            study,
            problem,
            runs,
            trial -> {
              used.add(trial.table().used());
              return trial.miss(delta);
            });
    System.out.printf(
        "| %s | %s | %d | %.3f | %,.0f |%n",
        builtin, delta, runs, 1 - wrong, used.doubleValue() / runs);
    assertThat(wrong).isLessThan(Trial.tolerated(0.05, runs));
    assertThat(used.doubleValue() / runs).isLessThan(1.1 * stated);
  }

  @ParameterizedTest
  @CsvSource({"san, , 0.1, 100, 529", "ttf, , 1000, 100, 103", "inventory, 40, 0.1, 4, 65600"})
  void commonRandomNumbersKeepSmallProblemsCheap(
      String builtin, Long max, double delta, int runs, int stated) {
    checkCost(builtin, max, delta, runs, stated);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "mm1, 0.1, 100, 1126",
    "inventory, 0.1, 20, 151900",
    "inventory, 1, 20, 101800",
    "flowline, 0.1, 4, 113600",
    "flowline, 0.01, 4, 326500"
  })
  void andLargeOnes(String builtin, double delta, int runs, int stated) {
    checkCost(builtin, null, delta, runs, stated);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"normal", "profits", "costs"})
  void threeReplicationsEachAndShortlistsKeepTheBestOfThousands(String shape) {
    int k = 2500;
    double gap = shape.equals("normal") ? 1.5 : 0.9;
    TestProblem shared =
        new TestProblem(
            IntStream.range(0, k).mapToDouble(i -> i == k / 2 ? gap : 0).toArray(),
            (design, random) -> {
              double noise = random.substream(design.index()).nextGaussian();
              double skewed = Math.exp(0.7 * noise) - Math.exp(0.245);
              double own =
                  shape.equals("normal") ? noise : shape.equals("profits") ? skewed : -skewed;
              return (design.index() == k / 2 ? gap : 0) + own + 3 * random.nextGaussian();
            });
    Study study = Trial.study("auto", "delta", gap / 1.001, "alpha", 0.2).with("record", 0);
    double wrong = Trial.average(study, shared, 100, trial -> trial.miss(gap / 1.001));
    System.out.printf("| %s | %d | %.3f |%n", shape, k, 1 - wrong);
    assertThat(wrong).isLessThan(Trial.tolerated(0.2, 100));
  }

  @Test
  void aHopelessConstantSystemGoesAtOnceAndACloseOneIsFollowed() {
    TestProblem problem = TestProblem.normal(3, i -> i == 0 ? -1000 : 0.5 * i, i -> i == 2 ? 1 : 0);
    Trial trial = Trial.run(Trial.study("auto", "delta", 1), problem);

    assertThat(trial.table().survivors()).containsExactly(2);
    assertThat(trial.table().count(0)).isEqualTo(5);
    assertThat(trial.table().count(1)).isGreaterThan(500);
  }

  @Test
  void zerosAloneAreNotTakenForAZeroOneOutput() {
    TestProblem losses =
        new TestProblem(
            new double[] {-20, 0},
            (design, random) -> design.index() == 0 ? -1000 * Shapes.event(random, 0.02) : 0);
    double wrong = Trial.average(Trial.study("auto", "delta", 5), losses, 40, t -> t.miss(5));
    assertThat(wrong).isLessThan(Trial.tolerated(0.05, 40));
  }

  @Test
  void aQuietSystemDoesNotKeepPaceWithANoisyOne() {
    TestProblem problem = TestProblem.slippage(20, 0.25, i -> i == 19 ? 4 : 0.3);
    Study study = Trial.study("auto", "delta", 0.25, "crn", false);
    assertThat(Trial.average(study, problem, 40, trial -> trial.table().used())).isLessThan(6000);
  }

  @Test
  void identicalSystemsEndSoonWithAWarning() {
    Trial trial =
        Trial.run(Trial.study("auto", "delta", 5), TestProblem.normal(2, i -> 280, i -> 70));

    assertThat(trial.table().used()).isLessThan(300);
    assertThat(trial.result().warnings()).map(Warning::code).containsOnlyOnce("identical-systems");
  }

  @Test
  void aRunCutShortBoundsEachSurvivorsDistanceFromTheBest() {
    TestProblem problem =
        new TestProblem(
            new double[] {0, -0.1, -0.2, -0.3, -0.4, -0.5},
            (design, random) ->
                random.substream(design.index()).nextGaussian(-0.1 * design.index(), 1));
    Study study =
        Trial.study("auto", "delta", 0.001, "alpha", 0.3).with("limits.replications", 600);
    double wrong =
        Trial.average(
            study,
            problem,
            300,
            trial -> {
              Result result = trial.result();
              double reached = result.reachedDelta().orElse(0.001);
              assertThat(reached).isLessThan(2);
              boolean covered =
                  result.survivors().stream()
                      .allMatch(s -> 0.1 * s.index() <= s.distanceFromBest().orElseThrow().high());
              return covered && 0.1 * result.selected().orElseThrow().index() <= reached ? 0 : 1;
            });
    assertThat(wrong).isLessThan(Trial.tolerated(0.3, 300));
  }

  @Test
  void theForecastForTiesIsWithinAFactorOfThreeOnAverage() {
    TestProblem ties =
        new TestProblem(
            new double[5], (design, random) -> random.substream(design.index()).nextGaussian());
    Study study = Trial.study("auto", "delta", 0.05).with("record", 0);
    double needed = Trial.average(study, ties, 20, trial -> trial.table().used());
    double forecast =
        Trial.average(
            study.with("limits.replications", 1000),
            ties,
            20,
            trial ->
                trial.table().used() + trial.result().remaining().orElseThrow().replications());
    assertThat(forecast).isBetween(needed / 3, needed * 3);
  }

  @Test
  void aNarrowerDeltaBringsSystemsBack() {
    TestProblem problem = Shapes.problem("normal", 30);
    Trial wide =
        Trial.run(Trial.study("auto", "delta", 1).with("limits.replications", 900), problem);
    assertThat(wide.table().survivorCount()).isBetween(2, 29);

    Study narrow = Trial.study("auto", "delta", 0.05);
    Trial resumed =
        Trial.resume(ResolvedStudy.of(narrow, problem), wide.state(), InlineWorkers::orderly);
    assertThat(resumed.table().survivors()).containsExactly(0);
    assertThat(resumed.ending().guarantee().delta()).isEqualTo(0.05);
    for (int system = 0; system < 30; system++) {
      assertThat(resumed.table().count(system)).isGreaterThan(41);
    }
  }

  @Test
  void aPercentageOfAMeanOfZeroIsRefusedInTheEnd() {
    Study study = Trial.study("auto", "delta", "2%").with("record", 0);
    Trial trial =
        Trial.run(study, new TestProblem(new double[2], (d, random) -> random.nextGaussian()));
    assertThat(trial.ending().error()).contains("cannot be told from 0", "output's units");
  }

  @Test
  void optionsThatCannotBeHonouredAreRefused() {
    Designs designs = new Designs(new double[3][2], Designs.normal(0));
    Output a = Output.named("a").maximize();
    Output b = Output.named("b");
    refused(Designs.study(a.delta(1)).with("procedure.top", 4), designs, "procedure.top");
    refused(Designs.study(a.delta(1), b.maximize()), designs, "outputs.b");
    refused(Designs.study(a, b.atMost(1)), designs, "procedure.delta");
    refused(Designs.study(a).with("procedure.rarest", 0.1), designs, "procedure.rarest");
    refused(Designs.study(b.atMost(1)).with("procedure.delta", 1), designs, "procedure.delta");
    refused(
        Designs.study(a, b.maximize()).with("procedure.delta", 1).with("procedure.top", 2),
        designs,
        "procedure.top");
  }

  private static void refused(Study study, Problem problem, String key) {
    assertThatThrownBy(() -> ResolvedStudy.of(study, problem))
        .isInstanceOfSatisfying(StudyException.class, e -> assertThat(e.key()).isEqualTo(key));
  }
}
