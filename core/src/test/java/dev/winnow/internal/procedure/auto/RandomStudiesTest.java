package dev.winnow.internal.procedure.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.procedure.auto.RandomStudy.Column;
import dev.winnow.study.Result;
import dev.winnow.testing.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Studies of every shape end, and what they state is true, whether they end or are cut short. */
class RandomStudiesTest {
  private static final long AMPLE = 20_000;
  private static final double[] SMALL = {1, 2, 3, 5, 8, 20};

  @Test
  void aFew() {
    check(1, 30, SMALL);
  }

  @Tag("slow")
  @Test
  void many() {
    check(31, 400, SMALL);
  }

  /** Here most looks judge only the survivors, and both shortlists are drawn up. */
  @Tag("slow")
  @Test
  void amongThousands() {
    check(1, 12, 2500);
  }

  private static void check(int firstSeed, int lastSeed, double... sizes) {
    List<String> unfinished = new ArrayList<>();
    List<String> wrong = new ArrayList<>();
    for (int seed = firstSeed; seed <= lastSeed; seed++) {
      RandomStudy shape = RandomStudy.of(seed, sizes);
      Trial whole = Trial.run(shape.study().with("limits.replications", AMPLE * shape.k()), shape);
      if (!whole.state().isCompleted()) {
        unfinished.add(shape.study().toMap() + ": " + whole.ending());
        continue;
      }
      long part = Math.max(5L * shape.k(), whole.table().used() * (1 + seed % 4) / 5);
      Trial cut = Trial.run(shape.study().with("limits.replications", part), shape).succeeded();
      if (!holds(shape, whole) || !holds(shape, cut)) {
        wrong.add(shape.study().toMap() + ": " + whole.ending() + cut.ending());
      }
    }
    assertThat(unfinished).isEmpty();
    int runs = lastSeed - firstSeed + 1;
    assertThat(wrong).hasSizeLessThan((int) (runs * Trial.tolerated(0.05, runs)));
  }

  private static boolean holds(RandomStudy shape, Trial trial) {
    List<Column> goals = shape.columns().stream().filter(c -> c.output().isGoal()).toList();
    int[] kept = trial.table().survivors();
    int[] feasible =
        IntStream.range(0, shape.k())
            .filter(i -> shape.columns().stream().allMatch(c -> c.excess(i) <= 0))
            .toArray();
    IntPredicate tolerated =
        i ->
            shape.columns().stream().allMatch(c -> c.excess(i) <= c.output().tolerance().orElse(0));
    Result result = trial.result();
    boolean completed = trial.state().isCompleted();
    if (completed && !Arrays.stream(kept).allMatch(tolerated)) {
      return false;
    }
    return switch (result.guarantee().type()) {
      case "none" -> kept.length == shape.k();
      case "feasible-set", "feasible-subset" ->
          Arrays.stream(feasible).allMatch(trial.table()::isAlive);
      case "pareto", "pareto-subset" ->
          Arrays.stream(feasible)
              .allMatch(
                  j ->
                      Arrays.stream(kept).anyMatch(p -> leads(goals, j, p) == 0)
                          && !(completed
                              && Arrays.stream(kept)
                                  .anyMatch(p -> leads(goals, j, p) == goals.size())));
      default -> {
        assertThat(!completed || kept.length == shape.top()).isTrue();
        if (feasible.length < shape.top()) {
          yield true;
        }
        Column goal = goals.get(0);
        double[] merits = Arrays.stream(feasible).mapToDouble(goal::merit).sorted().toArray();
        double bar = merits[merits.length - shape.top()];
        double delta = result.guarantee().delta();
        int first = result.survivors().get(0).index();
        yield Arrays.stream(kept)
                    .filter(tolerated)
                    .filter(p -> bar - goal.merit(p) <= delta)
                    .count()
                >= shape.top()
            && result.reachedDelta().stream()
                .allMatch(reached -> tolerated.test(first) && bar - goal.merit(first) <= reached);
      }
    };
  }

  /** Counts the goals in which a system is more than delta ahead of another. */
  private static long leads(List<Column> goals, int system, int other) {
    return goals.stream()
        .filter(
            goal -> {
              double size = Arrays.stream(goal.means()).map(Math::abs).max().orElseThrow();
              double delta = goal.output().delta().map(d -> d.at(size)).orElse(0.0);
              return goal.merit(system) - goal.merit(other) > delta;
            })
        .count();
  }
}
