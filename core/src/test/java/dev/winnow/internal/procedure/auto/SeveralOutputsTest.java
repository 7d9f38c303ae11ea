package dev.winnow.internal.procedure.auto;

import static dev.winnow.internal.procedure.auto.Designs.oneAndMany;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.study.Delta;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.testing.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The guarantees for limits, Pareto sets and the top few, each where it is hardest to keep. */
class SeveralOutputsTest {
  private static final double DELTA = 0.4;
  private static final double PAST = 1.001 * DELTA;
  private static final Output A = Output.named("a").maximize().delta(DELTA);
  private static final Output B = Output.named("b").maximize().delta(DELTA);
  private static final Output C = Output.named("c").maximize().delta(DELTA);
  private static final Output B_LIMIT = Output.named("b").atMost(0).tolerance(DELTA);
  private static final Output C_LIMIT = Output.named("c").atLeast(0).tolerance(DELTA);
  private static final Output COST = Output.named("a").minimize().kind(Output.Kind.DETERMINISTIC);
  private static final Output RARE = Output.named("b").atMost(0.02).tolerance(0.01);

  /** A study, and whether its survivors are what the guarantee of this type promises. */
  record Case(String name, String type, Study study, Designs designs, Predicate<int[]> holds) {
    @Override
    public String toString() {
      return name + ", k = " + designs.means().length;
    }
  }

  private static double[] at(double... means) {
    return means;
  }

  private static Predicate<int[]> only(int... systems) {
    return survivors -> Arrays.equals(survivors, systems);
  }

  /** The one right answer is at its limits; the rest are just too bad, or better and just past. */
  static Stream<Case> limited(int k) {
    double[][] means =
        oneAndMany(k, at(0, 0, 0), at(5, PAST, 3), at(-PAST, -3, 3), at(5, -3, -PAST));
    Study study = Designs.study(A, B_LIMIT, C_LIMIT);
    double[][] rare = oneAndMany(k, at(2, 0.02), at(1, 0.0301), at(3, 0));
    double[][] skewed = oneAndMany(k, at(2, 1), at(1, 1.2501), at(3, 0.1));
    Designs.Noise losses =
        (output, mean, shared, own, common) ->
            output == 0 ? mean : mean * 10 * Shapes.event(own, 0.1) * own.nextExponential();
    String type = "feasible-pgs";
    return Stream.of(
        new Case(
            "limits, outputs agree", type, study, new Designs(means, Designs.normal(0.9)), only(0)),
        new Case(
            "limits, outputs oppose",
            type,
            study,
            new Designs(means, Designs.normal(-0.9)),
            only(0)),
        new Case(
            "a rare event",
            type,
            Designs.study(COST, RARE),
            new Designs(rare, Designs.costAndEvent()),
            only(0)),
        new Case(
            "a rare declared event",
            type,
            Designs.study(COST, RARE.kind(Output.Kind.BINARY)),
            new Designs(rare, Designs.costAndEvent()),
            only(0)),
        new Case(
            "a skewed limit",
            type,
            Designs.study(COST, Output.named("b").atMost(1).tolerance(0.25)),
            new Designs(skewed, losses),
            only(0)));
  }

  static Stream<Case> sets(int k) {
    Designs.Noise noise = Designs.normal(-0.7);
    int[] even = IntStream.range(0, k).filter(i -> i % 2 == 0).toArray();
    Designs border = new Designs(oneAndMany(k, at(0, 0), at(0, 0), at(0, PAST)), noise);
    Designs none = new Designs(oneAndMany(k, at(0, PAST), at(1, PAST)), noise);
    double[][] ranked = new double[k][];
    Arrays.setAll(ranked, i -> i < 2 ? at(PAST, 0) : i == 2 ? at(9, PAST) : at(0, 0));
    Designs two = new Designs(ranked, noise);
    return Stream.of(
        new Case("feasible set", "feasible-set", Designs.study(B_LIMIT), border, only(even)),
        new Case("none feasible", "feasible-set", Designs.study(A, B_LIMIT), none, only()),
        new Case("top", "top", Designs.study(A).with("procedure.top", 3), two, only(0, 1, 2)),
        new Case(
            "top with a limit",
            "top",
            Designs.study(A, B_LIMIT).with("procedure.top", 2),
            two,
            only(0, 1)));
  }

  /** Each corner of the front has a crowd that it beats by just over the deltas. */
  static Stream<Case> fronts(int k) {
    double[][] two = new double[k][];
    double[][] three = new double[k][];
    double[][] limited = new double[k][];
    for (int i = 0; i < k; i++) {
      double behind = i < 3 ? 0 : PAST;
      int step = i % 3;
      two[i] = at(step * PAST - behind, -step * PAST - behind);
      three[i] = at(-behind, -behind, -behind);
      three[i][step] += PAST;
      limited[i] = i == 3 ? at(9, 9, -PAST) : at(two[i][0], two[i][1], 0);
    }
    Case plain = front("two goals", Designs.study(A, B), two, 2);
    Designs shared =
        new Designs(two, (o, mean, s, own, common) -> mean + s + 5 * common.nextGaussian());
    return Stream.of(
        plain,
        new Case("two goals, common noise", "pareto", plain.study, shared, plain.holds),
        front("three goals", Designs.study(A, B, C), three, 3),
        front("two goals and a limit", Designs.study(A, B, C_LIMIT), limited, 2));
  }

  private static Case front(String name, Study study, double[][] means, int goals) {
    IntPredicate feasible = i -> means[i].length == goals || means[i][2] >= 0;
    int[] rivals = IntStream.range(0, means.length).filter(feasible).toArray();
    Predicate<int[]> holds =
        kept ->
            Arrays.stream(kept).allMatch(feasible)
                && Arrays.stream(rivals)
                    .allMatch(
                        j ->
                            Arrays.stream(kept).anyMatch(p -> leads(means, j, p, goals) == 0)
                                && Arrays.stream(kept)
                                    .noneMatch(p -> leads(means, j, p, goals) == goals));
    return new Case(name, "pareto", study, new Designs(means, Designs.normal(0.7)), holds);
  }

  private static long leads(double[][] means, int rival, int kept, int goals) {
    return IntStream.range(0, goals).filter(g -> means[rival][g] - means[kept][g] > DELTA).count();
  }

  static Stream<Case> cases(int k) {
    return Stream.of(limited(k), sets(k), fronts(k)).flatMap(cases -> cases);
  }

  static Stream<Case> few() {
    return cases(6);
  }

  static Stream<Case> many() {
    return cases(60);
  }

  private static void check(Case hard, double alpha, int runs) {
    double wrong =
        Trial.average(
            hard.study.with("procedure.alpha", alpha),
            hard.designs,
            runs,
            trial -> {
              boolean holds = hard.holds.test(trial.table().survivors());
              if (holds) {
                assertThat(trial.ending().guarantee().type()).isEqualTo(hard.type);
              }
              return holds ? 0 : 1;
            });
    System.out.printf("| %s | %s | %d | %.3f |%n", hard, alpha, runs, 1 - wrong);
    assertThat(wrong).isLessThan(Trial.tolerated(alpha, runs));
  }

  @ParameterizedTest
  @MethodSource("few")
  void holds(Case hard) {
    check(hard, 0.05, 30);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("few")
  void holdsOverManyRuns(Case hard) {
    check(hard, 0.05, 500);
    check(hard, 0.4, 300);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("many")
  void holdsAmongMany(Case hard) {
    check(hard, 0.05, 60);
  }

  @Test
  void aPercentageIsOfTheBestMeanInEitherSign() {
    for (double best : new double[] {20, -20}) {
      Designs designs = new Designs(oneAndMany(8, at(best), at(best - PAST)), Designs.normal(0));
      Study study = Designs.study(Output.named("a").maximize().delta(Delta.percent(2)));
      double wrong =
          Trial.average(
              study,
              designs,
              100,
              trial -> {
                double delta = trial.ending().guarantee().delta();
                assertThat(delta).isGreaterThan(0.9 * DELTA);
                return trial.table().isAlive(0) && delta <= DELTA ? 0 : 1;
              });
      assertThat(wrong).isLessThan(Trial.tolerated(0.05, 100));
    }
  }

  @Test
  void aPercentageOfAFixedCostOfZeroStillSettlesTies() {
    Designs free = new Designs(new double[][] {{0}, {0}, {1}}, Designs.costAndEvent());
    Study study = Designs.study(COST.delta(Delta.percent(2))).with("limits.replications", 1000);
    Trial trial = Trial.run(study, free);

    assertThat(trial.table().survivors()).containsExactly(0);
    assertThat(trial.table().used()).isEqualTo(3);
  }

  /** The free design is noisy and far from the rest, and the other two tie in the second goal. */
  @Test
  void theEndOfAFrontIsSampledForThePercentageThatRestsOnIt() {
    Designs designs =
        new Designs(
            new double[][] {{100, 10}, {0, -1000}, {1, -1000}},
            (output, mean, shared, own, common) ->
                output == 0 ? mean : mean + (mean > 0 ? 10 : 1) * shared);
    Study study =
        Designs.study(COST, B.delta(Delta.percent(10))).with("limits.replications", 20_000);
    assertThat(Trial.average(study, designs, 10, t -> t.state().isCompleted() ? 1 : 0)).isOne();
  }

  @Test
  void aTwinInTheGoalIsNotCalledAsGoodIfItMissesALimit() {
    Designs designs =
        new Designs(
            new double[][] {{0, -1}, {0, 1}},
            (output, mean, shared, own, common) -> mean + common.nextGaussian());
    Result result = Trial.run(Designs.study(A, B_LIMIT), designs).result();

    assertThat(result.warnings()).noneMatch(warning -> warning.code().equals("identical-systems"));
  }

  @Test
  void noDeltaIsReachedWithFewerThanTheTopAskedFor() {
    Designs designs = new Designs(new double[][] {{0, -50}, {0, -50}, {0, 50}}, Designs.normal(0));
    Study study = Designs.study(A, B_LIMIT).with("procedure.top", 3);
    Result result = Trial.run(study.with("limits.replications", 60), designs).result();

    assertThat(result.guarantee().type()).isEqualTo("feasible-subset");
    assertThat(result.reachedDelta()).isEmpty();
  }

  @Test
  void aFixedCostSparesTheDearerSystemsAllButOneReplication() {
    double[][] means = new double[2000][];
    Arrays.setAll(means, i -> at(i, i < 40 ? 0.5 : 0.005));
    Trial trial =
        Trial.run(
            Designs.study(COST, RARE.kind(Output.Kind.BINARY)),
            new Designs(means, Designs.costAndEvent()));

    assertThat(trial.table().survivors()).containsExactly(40);
    assertThat(trial.table().count(100)).isEqualTo(1);
    assertThat(trial.table().used()).isLessThan(2000 + 10_000);
    assertThat(trial.result().toJson()).contains("\"basis\" : \"exact\"");
    assertThat(trial.ending().guarantee().statement()).doesNotContain("within 0");
  }

  @Test
  void deterministicOutputsTakeOneReplication() {
    Designs fixed =
        new Designs(
            new double[][] {{1, 1}, {3, 0}, {2, 0}, {2, 0}}, (o, mean, s, own, common) -> mean);
    Output limit = Output.named("b").kind(Output.Kind.DETERMINISTIC).atMost(0);
    Trial trial = Trial.run(Designs.study(COST, limit), fixed).succeeded();

    assertThat(trial.table().survivors()).containsExactly(2);
    assertThat(trial.table().used()).isEqualTo(4);
  }

  @Test
  void whenNoneIsFeasibleTheNearestAreShown() {
    Designs designs = new Designs(new double[][] {{0, 5}, {0, 2}, {9, 9}}, Designs.normal(0));
    Result result = Trial.run(Designs.study(A, B_LIMIT), designs).result();

    assertThat(result.selected()).isEmpty();
    assertThat(result.nearest().get(0).index()).isEqualTo(1);
    assertThat(result.guarantee().statement()).startsWith("No system meets the limits");
  }

  @Test
  void topReturnsFewerIfFewerAreFeasible() {
    Designs designs = new Designs(new double[][] {{0, -2}, {5, 2}, {9, 9}}, Designs.normal(0));
    Trial trial = Trial.run(Designs.study(A, B_LIMIT).with("procedure.top", 2), designs);

    assertThat(trial.table().survivors()).containsExactly(0);
    assertThat(trial.ending().guarantee().type()).isEqualTo("feasible-set");
  }

  @Test
  void aRunCutShortKeepsWhatItsWeakerStatementSays() {
    for (Case hard :
        List.of(limited(6).findFirst().orElseThrow(), fronts(6).findFirst().orElseThrow())) {
      Study study = hard.study.with("limits.replications", 200);
      double lost =
          Trial.average(
              study,
              hard.designs,
              100,
              trial -> {
                assertThat(trial.ending().guarantee().type()).isIn("feasible-pgi", "pareto-subset");
                return trial.table().isAlive(0) ? 0 : 1;
              });
      assertThat(lost).isLessThan(Trial.tolerated(0.05, 100));
    }
  }
}
