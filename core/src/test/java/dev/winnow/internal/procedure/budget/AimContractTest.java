package dev.winnow.internal.procedure.budget;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.model.Problem;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.testing.InlineWorkers;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every procedure must do, for the budgets that are spent on more than one plain pick. */
class AimContractTest {
  private static final int K = 12;
  private static final int BUDGET = 600;

  /**
   * The later a system, the larger its "a"; "b" rises to 0 at system 7, and then falls below −5.
   */
  private static final IntToDoubleFunction A = i -> i;

  private static final IntToDoubleFunction B = i -> i < 8 ? (i - 7) / 2.0 : 5 - 1.5 * i;

  enum Question {
    BEST_WITHIN_A_LIMIT(7),
    ALL_WITHIN_A_LIMIT(0, 1, 2, 3, 4, 5, 6, 7),
    PARETO_SET(7, 8, 9, 10, 11),
    TOP_TWO(10, 11),
    TOP_TWO_WITHIN_A_LIMIT(6, 7);

    private final List<Integer> answer;

    Question(Integer... answer) {
      this.answer = List.of(answer);
    }
  }

  /** Outputs are {@code origin + unit * x}, so a negative unit turns goals and limits around. */
  record Form(String name, Question question) {
    Study study(double unit, double origin) {
      Output a = unit > 0 ? Output.named("a").maximize() : Output.named("a").minimize();
      Output b = Output.named("b");
      double limit = origin - 5 * unit;
      Output limited =
          (unit > 0 ? b.atLeast(limit) : b.atMost(limit)).tolerance(Math.abs(unit) / 10);
      List<Output> outputs =
          switch (question) {
            case BEST_WITHIN_A_LIMIT, TOP_TWO_WITHIN_A_LIMIT -> List.of(a, limited);
            case ALL_WITHIN_A_LIMIT -> List.of(limited);
            case PARETO_SET -> List.of(a, b.goal(a.goal().orElseThrow()));
            case TOP_TWO -> List.of(a);
          };
      Study study = Trial.study(name, "crn", true).with("limits.replications", BUDGET);
      for (Output output : outputs) {
        study = study.with("outputs." + output.name(), output.toMap());
      }
      // With a tolerance, auto would give the guarantee.
      study =
          name.equals("auto") && outputs.contains(limited)
              ? study.with("outputs.b.tolerance", null)
              : study;
      return question.name().startsWith("TOP") ? study.with("procedure.top", 2) : study;
    }

    Trial run(double unit, double origin, double sigma) {
      return Trial.run(study(unit, origin), problem(A, B, unit, origin, sigma)).succeeded();
    }
  }

  static Stream<Form> forms() {
    return Stream.concat(
        Stream.of("auto", "halving", "equal")
            .flatMap(name -> Stream.of(Question.values()).map(asked -> new Form(name, asked))),
        Stream.of(new Form("score", Question.BEST_WITHIN_A_LIMIT)));
  }

  private static Problem problem(
      IntToDoubleFunction a, IntToDoubleFunction b, double unit, double origin, double sigma) {
    MultiOutputModel model =
        (design, common, outputs) -> {
          int i = design.index();
          RandomStream own = common.substream(i);
          double shared = sigma * common.nextGaussian();
          outputs.put(
              "a", origin + unit * (a.applyAsDouble(i) + sigma * own.nextGaussian() + shared));
          outputs.put("b", origin + unit * (b.applyAsDouble(i) + sigma * own.nextGaussian()));
        };
    return new TestProblem(new double[K], model);
  }

  private static List<Integer> survivors(Trial trial) {
    return IntStream.of(trial.table().survivors()).boxed().toList();
  }

  private static List<String> fates(Trial trial) {
    return IntStream.range(0, K)
        .mapToObj(i -> trial.table().isAlive(i) + " " + trial.table().count(i))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("forms")
  void findsAClearAnswerWithOrWithoutNoiseAndNearABillion(Form form) {
    for (Trial trial : List.of(form.run(1, 0, 0.3), form.run(1, 0, 0), form.run(1, 1e9, 0.3))) {
      assertThat(survivors(trial)).isEqualTo(form.question.answer);
      assertThat(trial.result().status()).isEqualTo(Result.Status.COMPLETED);
      assertThat(trial.result().replications()).isLessThanOrEqualTo(BUDGET);
      assertThat(trial.result().guarantee().type()).isEqualTo("none");
    }
  }

  @ParameterizedTest
  @MethodSource("forms")
  void neitherTheUnitNorTheDirectionChangesAnything(Form form) {
    List<String> plain = fates(form.run(1, 0, 2));
    for (double unit : new double[] {-1, 0x1p-30, -0x1p30}) {
      assertThat(fates(form.run(unit, 0, 2))).isEqualTo(plain);
    }
  }

  @ParameterizedTest
  @MethodSource("forms")
  void copesWithExactTiesAndTheLeastBudget(Form form) {
    for (double sigma : new double[] {0, 1}) {
      for (int budget : new int[] {K, BUDGET}) {
        Study study = form.study(1, 0).with("limits.replications", budget);
        Result result = Trial.run(study, problem(i -> 1, i -> 1, 1, 0, sigma)).succeeded().result();
        assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
        assertThat(result.survivors()).isNotEmpty();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("forms")
  void givesOneAnswerOnAnyWorkersAndThroughCheckpoints(Form form) {
    ResolvedStudy study = ResolvedStudy.of(form.study(1, 0), problem(A, B, 1, 0, 2));
    Trial whole = Trial.run(study, InlineWorkers::orderly).succeeded();
    Trial pieced = Trial.inLegs(study, BUDGET / 7);
    assertThat(pieced.answer()).isEqualTo(whole.answer());
    assertThat(pieced.ending()).isEqualTo(whole.ending());
  }
}
