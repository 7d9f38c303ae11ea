package dev.winnow.cli.internal.command;

import static dev.winnow.cli.internal.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.cli.internal.Invocation;
import dev.winnow.internal.text.Trees;
import dev.winnow.model.Design;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.model.Outputs;
import dev.winnow.model.RandomStream;
import dev.winnow.model.Values;
import dev.winnow.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  private static final AtomicInteger CALLS = new AtomicInteger();
  private static volatile double shared;

  @TempDir Path folder;

  /** The cost has an sd of 5, and a correlation of 16/25 between systems on one seed. */
  static final class Shop implements MultiOutputModel {
    private String fault;

    @Override
    public void setUp(Values parameters) {
      fault = parameters.getString("fault");
    }

    @Override
    public void simulate(Design design, RandomStream random, Outputs outputs) {
      CALLS.incrementAndGet();
      double own = new SplittableRandom(random.seed() + design.index()).nextGaussian();
      double cost = 100 + design.getInt("x") + 4 * random.nextGaussian() + 3 * own;
      switch (fault) {
        case "unseeded" -> cost += Math.random();
        case "sharing" -> {
          shared = cost;
          LockSupport.parkNanos(2_000_000);
          cost = shared;
        }
        case "slow" -> LockSupport.parkNanos(2_000_000_000);
        case "throwing" -> throw new IllegalStateException("no stock");
        default -> {}
      }
      outputs.put("cost", cost);
      outputs.put("wait", random.nextExponential());
      outputs.put("sold", random.nextInt(2));
      outputs.put("rent", 10 * design.getInt("x"));
      outputs.put("clock", System.nanoTime());
    }
  }

  private Invocation check(String fault, String... options) throws IOException {
    Study study =
        Study.empty()
            .with("model.class", Shop.class)
            .with("model.parameters.fault", fault)
            .with("systems.grid.x", "1..5")
            .with("outputs.cost.goal", "minimize")
            .with("procedure.delta", 1)
            .with("seed", 1);
    Path file = Files.writeString(folder.resolve("shop.json"), study.toJson());
    return winnow(
        Stream.concat(Stream.of("check", file, "--threads=2"), Stream.of(options)).toArray());
  }

  private static double number(Object tree, String... keys) {
    for (String key : keys) {
      tree = Trees.asMap(tree).get(key);
    }
    return ((Number) tree).doubleValue();
  }

  private static List<?> forecast(Map<String, Object> found) {
    return (List<?>) found.get("forecast");
  }

  /** The time is ample, so that the sample is the same on any machine. */
  @ParameterizedTest
  @ValueSource(strings = {"auto", "rinott"})
  @Tag("slow")
  void itMeasuresTheOutputsAndCommonRandomNumbersWhetherOrNotTheStudyUsesThem(String procedure)
      throws IOException {
    Map<String, Object> found =
        check("none", "--json", "--time=10m", "--set=procedure.name=" + procedure).json();

    assertThat(found).containsEntry("repeatable", true);
    assertThat(number(found, "outputs", "cost", "mean")).isCloseTo(103, within(0.5));
    assertThat(number(found, "outputs", "cost", "sd")).isCloseTo(5, within(0.25));
    assertThat(number(found, "outputs", "cost", "skewness")).isCloseTo(0, within(0.2));
    assertThat(number(found, "outputs", "wait", "skewness")).isCloseTo(2, within(0.5));
    assertThat(number(found, "correlation")).isCloseTo(0.64, within(0.1));
    assertThat(forecast(found).stream().map(row -> number(row, "delta")))
        .containsExactly(4.0, 2.0, 1.0, 0.5, 0.25);
    assertThat(number(forecast(found).get(4), "replications"))
        .isGreaterThan(number(forecast(found).get(0), "replications"));
    assertThat(folder.toFile().list()).containsExactly("shop.json");
  }

  @Test
  void theTextNamesShapesAndMarksTheStudysDelta() throws IOException {
    assertThat(check("none", "--time=10m").out())
        .containsPattern("cost .* symmetric")
        .containsPattern("wait .* a long tail of high values")
        .containsPattern("sold .* 0 or 1")
        .containsPattern(" 1 .* the study's delta")
        .contains("also when workers run at once");
  }

  @Test
  @Tag("slow")
  void anOutputThatMattersIsPointedToItsKindUntilThatIsDeclared() throws IOException {
    String goal = "--set=outputs={cost: {goal: minimize}, ";

    assertThat(
            check("none", "--time=300ms", goal + "sold: {atMost: 0.9}, rent: {atMost: 35}}").out())
        .containsPattern("\"sold\" was always 0 or 1.* kind: binary")
        .containsPattern("\"rent\" did not change.* kind: deterministic");
    assertThat(check("none", "--time=300ms", goal + "sold: {atMost: 0.9, kind: binary}}").out())
        .contains("A seed repeats")
        .doesNotContain("declare");
  }

  @ParameterizedTest
  @CsvSource({
    "unseeded, Draw every random number from the seed",
    "sharing, when workers ran at once"
  })
  @Tag("slow")
  void aSeedThatDoesNotRepeatIsReportedWithItsLikelyCause(String fault, String cause)
      throws IOException {
    Map<String, Object> found = check(fault, "--json", "--time=300ms").json();

    assertThat(found).containsEntry("repeatable", false);
    assertThat(found.get("notes").toString()).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "sttb", "ocba", "{delta: 2%}"})
  @Tag("slow")
  void aStudyWithoutAPlainDeltaGetsARangeToo(String procedure) throws IOException {
    Map<String, Object> found =
        check(
                "none",
                "--json",
                "--time=10m",
                "--set=procedure=" + procedure,
                "--set=limits.time=1m")
            .json();

    assertThat(forecast(found).stream().map(row -> number(row, "delta")))
        .hasSize(5)
        .contains(1.0, 0.5)
        .startsWith(procedure.contains("%") ? 8.0 : 5.0);
  }

  @Test
  @Tag("slow")
  void twoGoalsNeedNoDeltasToBeChecked() throws IOException {
    Invocation checked =
        check("none", "--json", "--set=procedure=", "--set=outputs.wait.goal=minimize");

    assertThat(checked.json()).containsEntry("format", 1L);
    assertThat(forecast(checked.json()))
        .hasSize(5)
        .allSatisfy(row -> assertThat(Trees.asMap(row)).containsEntry("lowerBound", false));
  }

  @Test
  void aFailingModelOrAMissingOutputFailsTheCheckAndBadInputIsRefused() throws IOException {
    Invocation thrown = check("throwing");
    Invocation missing = check("none", "--set=outputs={price: {goal: minimize}}");

    assertThat(List.of(thrown.exitCode(), missing.exitCode())).containsOnly(1);
    assertThat(thrown.err()).contains("(x=", "with the seed", "no stock");
    assertThat(missing.err()).contains("no output \"price\"", "\"cost\"");
    assertThat(check("none", "--time=soon").refusal()).startsWith("--time must be");
  }

  @Test
  @Tag("slow")
  void aSlowModelGetsAHandfulOfReplications() throws IOException {
    CALLS.set(0);

    Map<String, Object> found = check("slow", "--json", "--time=3s").json();

    assertThat(CALLS.get()).isLessThanOrEqualTo(8);
    assertThat(number(found, "secondsPerReplication")).isGreaterThan(1.9);
    assertThat(forecast(found)).hasSize(5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {builtin: inventory, parameters: {max: 40}}                      | 0.5
          {builtin: normal, parameters: {k: 100, configuration: linear}}   | 0.1
          {builtin: flowline, parameters: {rates: 8, buffers: 6}}          | 0.05
          """)
  @Tag("slow")
  void theForecastIsWithinAFactorOfTwoOfARun(String model, double delta) throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("s.yaml"),
            "model: " + model + "\nprocedure: {delta: " + delta + "}\nseed: 1");

    Object row = forecast(winnow("check", study, "--json", "--time=1m").json()).get(2);
    long used =
        winnow("run", study, "--engine=threads", "--json", "--out", folder.resolve("run"))
            .result()
            .replications();

    assertThat(number(row, "replications") / used).isBetween(0.5, 2.0);
  }
}
