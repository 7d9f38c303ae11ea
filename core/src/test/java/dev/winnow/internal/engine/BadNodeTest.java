package dev.winnow.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.model.OutputBlock;
import dev.winnow.internal.result.Ending;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SavedState;
import dev.winnow.internal.virtual.VirtualNodes;
import dev.winnow.internal.virtual.VirtualNodes.Life;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.study.Warning;
import dev.winnow.testing.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on faulty nodes, in virtual time, against the same run on one sound node. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BadNodeTest {
  private static final long MILLI = 1_000_000;
  private static final long NEVER = Long.MAX_VALUE;
  private static final UnaryOperator<Reply> SOUND = reply -> reply;
  private static final UnaryOperator<Reply> OTHER_VERSION = changing(value -> value + 0.01);
  private static final UnaryOperator<Reply> NO_PACKAGE =
      reply -> new Reply(reply.taskId(), OutputBlock.EMPTY, 1000, "no module named simpy");

  private static final Study NORMAL =
      Trial.study("kn", "delta", 0.2)
          .with("model.builtin", "normal")
          .with("model.parameters", Map.of("configuration", "linear", "k", 20, "gap", 0.1));

  private ResolvedStudy study = ResolvedStudy.of(NORMAL);
  private long nanosEach = 10 * MILLI;
  private long failoverEvery = NEVER;
  private long stopAfter = NEVER;
  private final Random chance = new Random(1);
  private final Map<String, Integer> checks = new HashMap<>();

  private record Outcome(Trial trial, Map<String, String> warnings, int restarts) {}

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aNodeThatFailsIsExcludedWhereverItStands(int place) {
    UnaryOperator<Reply> smallHeap =
        reply -> chance.nextInt(30) == 0 ? NO_PACKAGE.apply(reply) : reply;
    OutputBlock missing = new OutputBlock(List.of("value"), new double[][] {{Double.NaN}});
    UnaryOperator<Reply> givesNull = reply -> new Reply(reply.taskId(), missing, 1000, null);
    for (UnaryOperator<Reply> fault : List.of(NO_PACKAGE, smallHeap, givesNull)) {
      List<Life> nodes = new ArrayList<>(List.of(node("a", SOUND), node("b", SOUND)));
      nodes.add(place, node("bad", fault));
      Outcome outcome = run(nodes);
      assertExcludes(outcome, "bad was excluded: it failed on replication");
      assertThat(outcome.restarts).isZero();
    }
  }

  @Test
  void failuresWaitForTheOneSoundNodeThatIsStillLoading() {
    List<Life> nodes = new ArrayList<>();
    IntStream.range(0, 4).forEach(i -> nodes.add(node("bad" + i, NO_PACKAGE)));
    nodes.add(node("sound", SOUND, 0, 3000 * MILLI, NEVER));
    assertExcludes(run(nodes), "bad3 was excluded");
  }

  @Test
  void aFailureThatFollowsTheReplicationFailsTheRunAndBlamesNoNode() {
    double fatal = runner().run(task(3, 7)).outputs().column(0)[0];
    UnaryOperator<Reply> bug =
        reply -> {
          double[] outputs = reply.outputs().column(0);
          int row = Arrays.stream(outputs).boxed().toList().indexOf(fatal);
          return row < 0
              ? reply
              : new Reply(reply.taskId(), reply.outputs().slice(0, row), reply.nanos(), "it threw");
        };
    Outcome outcome = run(List.of(node("a", bug), node("b", bug)));
    assertThat(outcome.trial.ending().error())
        .contains("system 3", "replication 7", "it threw")
        .containsPattern("on (a and b|b and a)");
    assertThat(outcome.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aNodeWithOtherOutputsIsOutvotedWhereverItStands(int place) {
    for (UnaryOperator<Reply> fault :
        List.of(OTHER_VERSION, changing(value -> chance.nextGaussian()))) {
      List<Life> nodes = new ArrayList<>(List.of(node("a", SOUND), node("b", SOUND)));
      nodes.add(place, node("bad", fault));
      assertExcludes(run(nodes), "bad was excluded: it gave");
    }
  }

  @Test
  void aNewcomerIsFoundOutBeforeItsOutputsCountSoNothingIsLost() {
    Outcome outcome = run(List.of(node("a", SOUND), late("bad", OTHER_VERSION, 2000)));
    assertExcludes(outcome, "Neither side has a majority");
    assertThat(outcome.restarts).isZero();
  }

  @Test
  void aBadFirstNodeWinsATieButNotOnceAThirdComes() {
    Outcome outcome =
        run(List.of(node("bad", OTHER_VERSION), late("a", SOUND, 1000), late("b", SOUND, 3000)));
    assertExcludes(outcome, "the run began again");
    assertThat(outcome.restarts).isEqualTo(1);
  }

  @Test
  void aNodeThatPassesItsProofAndDiffersElsewhereIsFoundBySampling() {
    double first = runner().run(task(0, 0)).outputs().column(0)[0];
    UnaryOperator<Reply> sly = changing(value -> value == first ? value : value + 0.01);
    Outcome outcome = run(List.of(node("a", SOUND), node("b", SOUND), node("bad", sly)));
    assertExcludes(outcome, "the run began again");
  }

  @Test
  void lastDigitsMayDiffer() {
    Outcome doubles = run(List.of(node("a", SOUND), node("b", changing(Math::nextUp))));
    Outcome floats =
        run(
            List.of(
                node("a", changing(value -> (float) value)),
                node("b", changing(value -> Math.nextUp((float) value)))));
    assertThat(doubles.warnings).isEmpty();
    assertThat(floats.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 6})
  void aModelThatDisagreesWithItselfGetsAWarningAndNoNodeIsBlamed(int count) {
    study = ResolvedStudy.of(NORMAL.with("limits.replications", 3000));
    for (DoubleUnaryOperator model :
        List.<DoubleUnaryOperator>of(
            value -> chance.nextGaussian(),
            value -> chance.nextInt(2),
            value -> chance.nextInt(4) == 0 ? chance.nextGaussian() : value)) {
      for (int seed = 0; seed < 5; seed++) {
        Outcome outcome =
            run(IntStream.range(0, count).mapToObj(i -> node("n" + i, changing(model))).toList());
        outcome.trial.succeeded();
        assertThat(outcome.warnings).containsOnlyKeys("not-repeatable");
        assertThat(outcome.warnings.get("not-repeatable")).contains("seed", "scratch file");
      }
    }
  }

  @Test
  void aResumeKeepsItsWorkFromABadNodeAndWarnsIfTheModelHasChanged() {
    stopAfter = 600;
    SavedState saved = SavedState.of(run(List.of(node("a", SOUND))).trial.state());
    stopAfter = NEVER;

    Outcome mixed =
        run(List.of(node("bad", OTHER_VERSION), node("b", SOUND, 0, 500 * MILLI, NEVER)), saved);
    assertExcludes(mixed, "bad was excluded");
    assertThat(mixed.restarts).isZero();

    Outcome changed = run(List.of(node("a", OTHER_VERSION)), saved);
    assertThat(changed.warnings.get("not-repeatable")).contains("before the resume");
    assertThat(changed.restarts).isZero();
  }

  @Test
  void aSoundMajorityGivesItsAnswerAmidJoinsLeavesAndFailovers() {
    List<String> expected = expected();
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int faulty = 1 + random.nextInt(3);
      List<Life> nodes = new ArrayList<>();
      for (int i = 0; i < 2 * faulty + 1; i++) {
        long joins = random.nextInt(3) * random.nextInt(400) * MILLI;
        long ready = joins + random.nextInt(200) * MILLI;
        long leaves = random.nextInt(3) == 0 ? ready + random.nextInt(2000) * MILLI : NEVER;
        nodes.add(
            i < faulty
                ? node(
                    "bad" + i,
                    random.nextBoolean() ? OTHER_VERSION : changing(v -> v + joins + 1),
                    joins,
                    ready,
                    leaves)
                : node("sound" + i, SOUND, joins, ready, NEVER));
      }
      Collections.shuffle(nodes, random);
      failoverEvery = random.nextBoolean() ? NEVER : (300 + random.nextInt(500)) * MILLI;
      Outcome outcome = run(nodes);
      assertThat(outcome.trial.answer()).as("seed %d", seed).isEqualTo(expected);
      assertThat(outcome.warnings.toString()).doesNotContainPattern("not-repeatable|sound\\d was");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 12})
  void soundNodesCostUnderTwoPercentAndOneReplicationEachIfThatTakesMinutes(int count) {
    List<Life> nodes = IntStream.range(0, count).mapToObj(i -> node("n" + i, SOUND)).toList();
    Outcome quick = run(nodes);
    int extra = checks.values().stream().mapToInt(n -> n).sum();
    assertThat(quick.warnings).isEmpty();
    assertThat((double) extra / quick.trial.table().used()).isBetween(0.005, 0.02);

    checks.clear();
    nanosEach = 120_000 * MILLI;
    run(nodes);
    assertThat(checks.values()).isNotEmpty().containsOnly(1);
  }

  private void assertExcludes(Outcome outcome, String text) {
    assertThat(outcome.trial.succeeded().answer()).isEqualTo(expected());
    assertThat(outcome.warnings).containsOnlyKeys("node-excluded");
    assertThat(outcome.warnings.get("node-excluded"))
        .contains(text)
        .doesNotContainPattern("\\b(a|b|sound) was excluded");
  }

  private List<String> expected() {
    return Trial.run(study.study(), study.problem()).answer();
  }

  private Outcome run(List<Life> nodes) {
    return run(nodes, SavedState.of(new RunState(study.problem().systems().count())));
  }

  /** Does what a cluster does: a new coordinator continues from the saved state. */
  private Outcome run(List<Life> nodes, SavedState from) {
    VirtualNodes pool = new VirtualNodes(nodes);
    SavedState saved = from;
    int restarts = 0;
    for (int term = 0; ; term++) {
      RunState state = saved.restore();
      long start = pool.nanoTime();
      try (AuditedWorkers workers = new AuditedWorkers(pool, study, state, term == 0)) {
        try {
          Ending ending =
              new Coordinator(study, state, workers).run(run -> steer(run, pool, start));
          Map<String, String> warnings =
              workers.finish(ending, () -> {}).warnings().stream()
                  .collect(Collectors.toMap(Warning::code, Warning::text));
          return new Outcome(new Trial(study, state, ending), warnings, restarts);
        } catch (AuditedWorkers.TaintedRunException e) {
          restarts++;
          saved = SavedState.of(workers.emptyState());
        } catch (Failover e) {
          saved = SavedState.of(state);
        }
      }
    }
  }

  private static final class Failover extends RuntimeException {}

  private void steer(Coordinator run, VirtualNodes pool, long start) {
    if (run.state().table().used() > stopAfter) {
      run.stop(Result.StopReason.CANCEL);
    } else if (pool.nanoTime() - start > failoverEvery) {
      throw new Failover();
    }
  }

  private Life node(String name, UnaryOperator<Reply> fault) {
    return node(name, fault, 0, 0, NEVER);
  }

  private Life late(String name, UnaryOperator<Reply> fault, long millis) {
    return node(name, fault, millis * MILLI, millis * MILLI, NEVER);
  }

  private Life node(String name, UnaryOperator<Reply> fault, long joins, long ready, long leaves) {
    TaskRunner runner = runner();
    return new Life(
        name,
        2,
        joins,
        ready,
        leaves,
        task -> {
          if (task.id() >= AuditedWorkers.FIRST_OWN_ID) {
            checks.merge(name, task.size(), Integer::sum);
          }
          OutputBlock outputs = runner.run(task).outputs();
          return fault.apply(new Reply(task.id(), outputs, outputs.size() * nanosEach, null));
        });
  }

  private TaskRunner runner() {
    return new TaskRunner(study.problem(), study.streams());
  }

  private static Task task(int system, long replication) {
    return new Task(0, new int[] {system}, new long[] {replication}, new int[] {1}, 1);
  }

  private static UnaryOperator<Reply> changing(DoubleUnaryOperator change) {
    return reply -> {
      double[] outputs = Arrays.stream(reply.outputs().column(0)).map(change).toArray();
      return new Reply(reply.taskId(), OutputBlock.of(outputs), reply.nanos(), null);
    };
  }
}
