package dev.winnow.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.StatisticsTable;
import dev.winnow.internal.virtual.ReplicationTime;
import dev.winnow.internal.virtual.Timing;
import dev.winnow.internal.virtual.VirtualWorkers;
import dev.winnow.model.Model;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.testing.InlineWorkers;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import dev.winnow.testing.Variant;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract of the engine for studies with several outputs. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class NamedOutputsTest {
  private static final int K = 6;
  private static final Map<String, Object> MINIMIZE = Map.of("goal", "minimize");

  /** The cost rises with the index and lateness falls. The order of the names varies. */
  private static final MultiOutputModel SHOP =
      (design, random, outputs) -> {
        double cost = random.nextGaussian(design.index(), 1 + 0.2 * design.index());
        boolean late = random.nextDouble() < 0.6 - 0.1 * design.index();
        if (late) {
          outputs.put("cost", cost);
        }
        outputs.put("wait", late ? random.nextExponential() : Double.NaN);
        outputs.put("late", late);
        outputs.put("cost", cost);
        outputs.put("area", 2.5 * design.index());
      };

  private static TestProblem problem(Model model) {
    return new TestProblem(new double[K], model);
  }

  private static Study costs(Study study) {
    return study.with("outputs.cost", MINIMIZE);
  }

  static Stream<Study> questions() {
    Study auto = Trial.study("auto", "delta", 0.5);
    Study budget = Trial.study("auto").with("limits.replications", 1_500);
    Map<String, Object> limit = Map.of("atMost", 0.35, "tolerance", 0.1, "kind", "binary");
    return Stream.of(
        costs(auto).with("baseline.i", 4),
        costs(auto).with("procedure.top", 2),
        costs(auto).with("outputs.late", limit).with("baseline.i", 0),
        Trial.study("auto").with("outputs.late", limit).with("outputs.area.kind", "deterministic"),
        Trial.study("auto")
            .with("outputs.cost", Map.of("goal", "minimize", "delta", 0.5))
            .with("outputs.late", Map.of("goal", "minimize", "delta", 0.15)),
        costs(budget).with("baseline.i", 3).with("confirm", 150),
        costs(Trial.study("screen-select", "delta", 0.5)).with("baseline.i", 2));
  }

  @ParameterizedTest
  @MethodSource("questions")
  void anyWorkersAndAnyResumesGiveTheSameAnswerAndRecord(Study question) {
    ResolvedStudy study = ResolvedStudy.of(question.with("record", 133), problem(SHOP));
    Timing timing = Timing.of(ReplicationTime.exponential(Duration.ofMillis(30)));
    Trial alone = Trial.run(study, InlineWorkers::orderly).succeeded();
    List<Trial> others =
        List.of(
            Trial.run(study, s -> InlineWorkers.unruly(s, 3, 100, 1)),
            Trial.run(study, s -> InlineWorkers.unruly(s, 200, 50_000_000, 2)),
            Trial.run(study, s -> new ThreadWorkers(s.problem(), s.streams(), 3)),
            Trial.run(study, s -> new VirtualWorkers(s.problem(), s.streams(), 7, timing)),
            Trial.inLegs(study, 1 + alone.state().used() / 19));

    assertThat(alone.logged()).hasSize((int) Math.min(133, alone.table().used()));
    for (Trial other : others) {
      assertThat(other.answer()).isEqualTo(alone.answer());
      assertThat(other.logged()).isEqualTo(alone.logged());
      assertThat(other.ending()).isEqualTo(alone.ending());
      assertThat(other.result().baseline()).isEqualTo(alone.result().baseline());
      assertThat(other.result().confirmation()).isEqualTo(alone.result().confirmation());
      assertThat(other.result().notes()).isEqualTo(alone.result().notes());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.winnow.testing.Variant#deterministic")
  void everyProcedureWorksOnTheGoalAsIfItWereAlone(Variant variant) {
    Study study = variant.study(1, 2).with("limits.replications", 2_000);
    Model costOnly =
        (design, random) -> random.nextGaussian(design.index(), 1 + 0.2 * design.index());
    StatisticsTable alone = Trial.run(costs(study), problem(costOnly)).succeeded().table();
    StatisticsTable among = Trial.run(costs(study), problem(SHOP)).succeeded().table();

    assertThat(among.survivors()).isEqualTo(alone.survivors());
    for (int system = 0; system < K; system++) {
      assertThat(among.pooled(system)).isEqualTo(alone.pooled(system));
    }
  }

  @Test
  void everyOutputIsRecordedInItsOwnSignAndNullsAreLeftOut() throws Exception {
    Study study = costs(Trial.study("equal").with("limits.replications", 40 * K));
    Trial trial = Trial.run(study.with("outputs.wait.unit", "h"), problem(SHOP)).succeeded();
    List<Double> waits = new ArrayList<>();
    double cost = 0;
    for (int r = 0; r < 40; r++) {
      RandomStream random = trial.study().streams().of(0, r);
      cost += random.nextGaussian() / 40;
      if (random.nextDouble() < 0.6) {
        waits.add(random.nextExponential());
      }
    }
    var outputs = trial.result().selected().orElseThrow().outputs();

    assertThat(outputs.keySet()).containsExactly("cost", "wait", "area", "late");
    assertThat(outputs.get("cost").mean()).isCloseTo(cost, within(1e-12));
    assertThat(outputs.get("late").mean()).isCloseTo(waits.size() / 40.0, within(1e-12));
    assertThat(outputs.get("wait").mean())
        .isCloseTo(waits.stream().mapToDouble(w -> w).average().orElseThrow(), within(1e-12));
    assertThat(trial.table().pooled(0, 1).count()).isEqualTo(waits.size());
  }

  @Test
  void theRecordOfAStageThatDoesNotFitGoesRoundTheSystems() {
    Study study = costs(Trial.study("rinott", "delta", 0.5)).with("record", 2 * K + 2);
    assertThat(Trial.run(study, problem(SHOP)).logged())
        .map(row -> row.substring(0, 3))
        .containsExactly("0 0,0 1,0 2,1 0,1 1,1 2,2 0,2 1,3 0,3 1,4 0,4 1,5 0,5 1".split(",", -1));
    assertThat(Trial.run(study.with("record", 0), problem(SHOP)).logged()).isEmpty();
  }

  @Test
  void aModelsOnlyOutputNeedsNoDeclaration() {
    MultiOutputModel one = (design, random, outputs) -> outputs.put("profit", design.index());
    Result result = Trial.run(Trial.study("sttb"), problem(one)).succeeded().result();
    assertThat(result.selected().orElseThrow().outputs()).containsOnlyKeys("profit");
  }

  @Test
  void outputsThatBreakTheirDeclarationFailTheRunInPlainWords() {
    Study study = costs(Trial.study("auto", "delta", 0.5));
    assertFails(
        study.with("outputs.lte.unit", "h"),
        SHOP,
        "no output \"lte\"",
        "It returns \"area\", \"cost\", \"late\", \"wait\"");
    assertFails(Trial.study("sttb"), SHOP, "does not say which is to be best");
    assertFails(study.with("outputs.late.unit", "h"), (design, random) -> 1, "a bare number, but");
    assertFails(study.with("outputs.wait.atMost", 1), SHOP, "\"wait\" is null or NaN");
    assertFails(study.with("outputs.wait.kind", "binary"), SHOP, "outputs.wait.kind is binary");
    assertFails(
        study.with("outputs.area.range", List.of(0, 12)), SHOP, "system 5", "12.5, outside");
    assertFails(study.with("outputs.late.kind", "deterministic"), SHOP, "is deterministic");
    assertFails(
        study, named((design, random, outputs) -> outputs.put("cost", 1 / 0.0)), "Infinity");
    assertFails(study, named((design, random, outputs) -> {}), "no outputs");
    assertFails(study, named((design, random, outputs) -> outputs.put(" ", 1)), "without a name");
  }

  @Test
  void namesThatChangeFailTheRunWithinATaskAndBetweenTasks() {
    for (int from : new int[] {1, K - 1}) {
      MultiOutputModel fickle =
          (design, random, outputs) -> {
            outputs.put("cost", random.nextGaussian());
            outputs.put(design.index() >= from ? "b" : "a", 1);
          };
      assertFails(
          costs(Trial.study("sttb")),
          fickle,
          "system " + from,
          "names of its outputs changed",
          "\"b\", \"cost\" here");
    }
  }

  @Test
  void aHundredOutputsAreTheMost() {
    MultiOutputModel wide =
        (design, random, outputs) -> {
          outputs.put("cost", design.index());
          for (int i = 1; i < 100; i++) {
            outputs.put("o" + i, i);
          }
        };
    Study study = costs(Trial.study("equal").with("limits.replications", 2 * K));
    assertThat(Trial.run(study, problem(wide)).succeeded().result().outputs()).hasSize(100);
    MultiOutputModel wider =
        (design, random, outputs) -> {
          wide.simulate(design, random, outputs);
          outputs.put("more", 1);
        };
    assertFails(study, wider, "more than 100 outputs");
  }

  private static Model named(MultiOutputModel model) {
    return model;
  }

  private static void assertFails(Study study, Model model, String... words) {
    Result result = Trial.run(study, problem(model)).result();
    assertThat(result.error().orElseThrow()).contains(words);
    assertThat(result.failure()).isPresent();
  }
}
