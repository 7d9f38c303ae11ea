package dev.winnow.hazelcast.internal.store;

import dev.winnow.hazelcast.internal.support.Retry;
import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.goal.Ranking;
import dev.winnow.internal.result.Evidence;
import dev.winnow.internal.result.Standings;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Moments;
import dev.winnow.internal.table.PageCodec;
import dev.winnow.study.Candidate;
import dev.winnow.study.Result;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;

/**
 * The best survivors of the committed pages. A member picks them a page at a time, so that neither
 * the pages nor the model have to travel to whoever asks.
 */
public final class CommittedSurvivors {
  private CommittedSurvivors() {}

  /** Returns them as a result that holds nothing else. */
  public static byte[] encode(RunStore store, RunKey run, ResolvedStudy study) {
    List<Candidate> best = Retry.patiently(() -> read(store, run, study));
    Result listing =
        Result.builder(run.id(), study.procedureName(), study.outputs())
            .survivors(best.size(), best)
            .build();
    return listing.toJson().getBytes(StandardCharsets.UTF_8);
  }

  public static List<Candidate> decode(byte[] bytes) {
    return Result.fromJson(new String(bytes, StandardCharsets.UTF_8)).survivors();
  }

  private static List<Candidate> read(RunStore store, RunKey run, ResolvedStudy study) {
    int systems = study.problem().systems().count();
    String name = store.head(run).map(head -> head.generation).orElse("");
    Generation generation =
        name.isEmpty()
            ? Generation.initial(run, PageCodec.pages(systems))
            : Generation.read(store, run, name);
    Goal goal = new Goal(study.outputs());
    Ranking<Supplier<Candidate>> ranking = new Ranking<>(goal, Standings.MOST_LISTED);
    PageCodec.Survivors keepBest =
        (system, pooled) -> {
          Evidence one =
              new Evidence(
                  study.problem().systems(),
                  goal,
                  (any, output) ->
                      output < pooled.size() ? pooled.get(output) : Moments.Sample.EMPTY);
          ranking.offer(one.means(system), () -> one.candidate(system));
        };
    for (int page = 0; page < PageCodec.pages(systems); page++) {
      PageCodec.survivors(generation.page(store, page), page, systems, keepBest);
    }
    return ranking.best().stream().map(Supplier::get).toList();
  }
}
