package dev.winnow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.model.Design;
import dev.winnow.model.Model;
import dev.winnow.model.RandomStream;
import dev.winnow.model.Values;
import dev.winnow.study.Candidate;
import dev.winnow.study.Evaluation;
import dev.winnow.study.FailedReplication;
import dev.winnow.study.Output;
import dev.winnow.study.Progress;
import dev.winnow.study.Result;
import dev.winnow.study.Run;
import dev.winnow.study.Runner;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The builder and the runner on threads, with nothing but this module on the class path. */
class JavaApiTest {
  private final Runner runner = ThreadRunner.withThreads(3);
  private final AtomicInteger setUps = new AtomicInteger();
  private final AtomicInteger closings = new AtomicInteger();

  static final class Ramp implements Model {
    @Override
    public double simulate(Design design, RandomStream random) {
      return random.nextGaussian(design.getDouble("x"), 1);
    }
  }

  private final class Counted implements Model, AutoCloseable {
    private volatile double slope;

    @Override
    public void setUp(Values parameters) {
      slope = parameters.getDouble("the.slope");
      setUps.incrementAndGet();
    }

    @Override
    public double simulate(Design design, RandomStream random) {
      return random.nextGaussian(slope * design.getDouble("x"), 1);
    }

    @Override
    public void close() {
      closings.incrementAndGet();
    }
  }

  private static StudyBuilder base() {
    return StudyBuilder.create()
        .model((design, random) -> random.nextGaussian(design.getDouble("x"), 1))
        .maximize()
        .procedure("kn")
        .delta(0.5)
        .seed(1);
  }

  private static StudyBuilder ramp() {
    return base().grid("x", 1, 6);
  }

  private static StudyBuilder endless() {
    return ramp().model((design, random) -> random.nextGaussian()).delta(1e-9);
  }

  private Result run(StudyBuilder study) throws InterruptedException {
    return runner.submit(study.build()).result();
  }

  private static List<Object> answer(Result result) {
    Candidate best = result.selected().orElseThrow();
    return List.of(best.name(), best.mean(), result.replications());
  }

  @Test
  void aLambdaASupplierAndAClassGiveOneAnswer() throws InterruptedException {
    List<Object> ofLambda = answer(run(ramp()));

    assertThat(ofLambda).startsWith("x=6");
    assertThat(answer(run(ramp().models(Ramp::new)))).isEqualTo(ofLambda);
    assertThat(answer(run(ramp().model(Ramp.class)))).isEqualTo(ofLambda);
  }

  @Test
  void aSharedModelIsSetUpOnceAndLeftOpen() throws InterruptedException {
    Result result = run(ramp().parameter("the.slope", -1).model(new Counted()));

    assertThat(answer(result)).startsWith("x=1");
    assertThat(setUps).hasValue(1);
    assertThat(closings).hasValue(0);
  }

  @Test
  void eachSuppliedModelIsSetUpAndClosed() throws InterruptedException {
    AtomicInteger made = new AtomicInteger();
    run(
        ramp()
            .parameter("the.slope", 1)
            .models(
                () -> {
                  made.incrementAndGet();
                  return new Counted();
                }));

    Awaitility.await().until(() -> closings.get() == made.get());
    assertThat(setUps).hasValue(made.get()).hasValueBetween(1, 3);
  }

  @Test
  void aSupplierThatGivesNothingFailsTheRunInWords() throws InterruptedException {
    assertThat(run(ramp().models(() -> null)).error().orElseThrow())
        .contains("the supplier gave no model");
  }

  @Test
  void designsComeFromAGridAListOrAFile(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("d.csv"), "x\n1\n9\n4\n");

    assertThat(answer(run(base().grid("x", 0.5, 6.5, 1.5).where("x < 6").where("x != 5"))))
        .startsWith("x=3.5");
    assertThat(answer(run(base().grid("x", List.of(3, 7)).grid("a.b", List.of("on")))))
        .startsWith("x=7,a.b=on");
    assertThat(answer(run(base().designs(List.of(Map.of("x", 1, "c", 0), Map.of("c", 2, "x", 5))))))
        .startsWith("c=2,x=5");
    assertThat(answer(run(base().designs(Path.of("d.csv")).directory(folder)))).startsWith("x=9");
  }

  @Test
  void aBuilderChangesAStudysKeysInTheirOwnSpelling() {
    Study written =
        Study.of(
            Map.of("Procedure", "kn", "Systems", Map.of("Grid", Map.of("X", "1..2")), "SEED", 5));

    Study built =
        StudyBuilder.from(written)
            .model(Ramp.class)
            .grid("x", 1, 2)
            .output(Output.named("a.b").minimize())
            .delta(1)
            .seed(6)
            .build();

    assertThat(built.toMap())
        .containsEntry("Procedure", Map.of("name", "kn", "delta", 1.0))
        .containsEntry("Systems", Map.of("Grid", Map.of("X", "1..2", "x", "1..2 step 1")))
        .containsEntry("outputs", Map.of("a.b", Map.of("goal", "minimize")))
        .containsEntry("SEED", 6L);
  }

  static Stream<Arguments> slips() {
    return Stream.of(
        slip("systems.grid.y", study -> study.grid("y", 5, 1)),
        slip("systems.grid.y", study -> study.grid("y", 1, 5, 0)),
        slip("systems.grid.y", study -> study.grid("y", 0, Double.NaN, 1.0)),
        slip("systems.grid.y", study -> study.grid("y", List.of())),
        slip("systems.grid.y", study -> study.grid("y", List.of(new Object()))),
        slip("systems.list", study -> study.designs(List.of(Map.of("x", 1)))),
        slip("delta", study -> study.delta(0)),
        slip("procedure.alpha", study -> study.alpha(95)),
        slip("limits.replications", study -> study.replicationLimit(0)),
        slip("limits.time", study -> study.timeLimit(Duration.ofSeconds(-1))),
        slip("procedure.detla", study -> study.option("detla", 1).build()),
        slip("objective", study -> study.set("objective", null).build()),
        slip("systems.where", study -> study.where("z < 1").build()));
  }

  private static Arguments slip(String key, Consumer<StudyBuilder> change) {
    return Arguments.of(key, change);
  }

  @ParameterizedTest
  @MethodSource("slips")
  void aSlipIsRefusedBeforeAnyRun(String key, Consumer<StudyBuilder> change) {
    assertThatThrownBy(() -> change.accept(ramp()))
        .isInstanceOfSatisfying(StudyException.class, e -> assertThat(e.key()).startsWith(key));
  }

  @Test
  void aStudyThatLostItsLambdaInAFileSaysSo() {
    Study copy = Study.fromJson(ramp().build().toJson());

    assertThatThrownBy(() -> runner.submit(copy)).hasMessageContaining("give it the model again");
  }

  @Test
  void theDirectoryKeyBecomesTheDirectory(@TempDir Path folder) {
    Study placed = Study.empty().with("seed", 1).inDirectory(folder);

    for (String key : List.of("directory", "Directory")) {
      Study study = Study.fromJson(placed.with(key, folder).toJson());
      assertThat(study.directory()).isEqualTo(folder);
      assertThat(study.toMap()).isEqualTo(placed.toMap());
    }
    assertThatThrownBy(() -> Study.fromJson("{\"directory\": [1]}"))
        .hasMessageContaining("not a path");
  }

  @Test
  void theListenerHearsOfTheEndAndTheFutureHasTheResult() throws Exception {
    Run run = runner.submit(ramp().build());
    List<Progress> heard = new CopyOnWriteArrayList<>();

    run.onProgress(Duration.ofMillis(1), heard::add).toCompletableFuture().join();

    Result result = run.future().get(1, TimeUnit.MINUTES);
    assertThat(heard.get(heard.size() - 1).replications()).isEqualTo(result.replications());
    assertThat(runner.find(result.runId())).containsSame(run);
    assertThat(runner.find("another")).isEmpty();
  }

  @Test
  void cancellingTheFutureCancelsTheRunAndAListenersFaultDoesNot() throws InterruptedException {
    Run run = runner.submit(endless().build());
    Consumer<Progress> faulty =
        progress -> {
          throw new IllegalStateException("no screen");
        };

    assertThatThrownBy(run.onProgress(Duration.ofMillis(1), faulty).toCompletableFuture()::join)
        .hasRootCauseMessage("no screen");
    assertThat(run.result(Duration.ofMillis(10))).isEmpty();
    run.future().cancel(true);

    assertThat(run.result().stoppedBy()).contains(Result.StopReason.CANCEL);
  }

  @Test
  void everySystemHasItsStatisticsOnEveryOutput() throws InterruptedException {
    Run run =
        runner.submit(
            ramp()
                .model(
                    (design, random, outputs) -> {
                      outputs.put("twice", 2 * design.getDouble("x"));
                      outputs.put("cost", random.nextGaussian(design.getDouble("x"), 1));
                    })
                .set("objective", null)
                .output(Output.named("cost").minimize())
                .build());

    List<Candidate> systems = run.systems();

    assertThat(systems)
        .extracting(system -> system.outputs().get("twice").mean())
        .containsExactly(2.0, 4.0, 6.0, 8.0, 10.0, 12.0);
    assertThat(systems.get(0).mean()).isEqualTo(run.result().selected().orElseThrow().mean());
    assertThat(systems.stream().mapToLong(Candidate::n).sum())
        .isEqualTo(run.result().replications());
  }

  @Test
  void aFailureNamesTheSystemTheReplicationAndTheSeedThatRepeatsIt() throws InterruptedException {
    long unlucky = RandomStream.of(1, 3, 7).seed();
    Result result =
        run(
            ramp()
                .model(
                    (design, random) ->
                        random.seed() == unlucky ? Double.NaN : random.nextDouble()));

    assertThat(result.failure()).contains(FailedReplication.of(3, "x=4", 7, unlucky));
  }

  @Test
  void anEvaluationMeasuresAccuracyWhereTheTruthIsKnown() throws InterruptedException {
    Study known =
        StudyBuilder.create()
            .builtin("normal")
            .parameter("k", 3)
            .parameter("gap", 50)
            .procedure("kn")
            .option("n0", 10)
            .delta(1)
            .seed(1)
            .build();

    Evaluation evaluation = StudyEvaluator.of(known).workers(4).evaluate(20);

    assertThat(evaluation.measures().get("pcs").mean()).isEqualTo(1);
    assertThat(evaluation.measures().get("meanReplications").mean()).isEqualTo(30);
    assertThat(StudyEvaluator.of(ramp().build()).evaluate(2).measures())
        .containsKey("meanReplications")
        .doesNotContainKey("pcs");
    assertThatThrownBy(() -> StudyEvaluator.of(known).evaluate(0))
        .hasMessageContaining("from 1 to");
  }
}
