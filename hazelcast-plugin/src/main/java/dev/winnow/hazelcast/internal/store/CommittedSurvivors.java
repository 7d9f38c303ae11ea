package dev.winnow.hazelcast.internal.store;

import dev.winnow.hazelcast.internal.support.Retry;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.result.SystemSummary;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Moments.Sample;
import dev.winnow.internal.table.PageCodec;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import dev.winnow.study.Candidate;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * The best survivors of the committed pages. A member picks them a page at a time, so that neither
 * the pages nor the model have to travel to whoever asks.
 */
public final class CommittedSurvivors {
  private record Leader(int system, Sample sample) {
    double rank() {
      return sample.count() == 0 ? Double.NEGATIVE_INFINITY : sample.mean();
    }
  }

  private static final Comparator<Leader> BEST_FIRST =
      Comparator.comparingDouble(Leader::rank).reversed().thenComparingInt(Leader::system);

  private CommittedSurvivors() {}

  public static byte[] encode(RunStore store, RunKey run, ResolvedStudy study) {
    List<Map<String, Object>> trees =
        Retry.patiently(() -> read(store, run, study.problem().systems().count())).stream()
            .map(
                leader ->
                    Results.summary(
                        leader.sample, study.problem().systems(), study.objective(), leader.system))
            .map(SystemSummary::toTree)
            .toList();
    return Json.compact(Map.of("survivors", trees)).getBytes(StandardCharsets.UTF_8);
  }

  public static List<Candidate> decode(byte[] bytes) {
    Map<String, Object> tree = Json.readObject(new String(bytes, StandardCharsets.UTF_8));
    List<?> survivors = Trees.field(tree, "survivors", List.class);
    return survivors.stream().<Candidate>map(SystemSummary::fromTree).toList();
  }

  private static List<Leader> read(RunStore store, RunKey run, int systems) {
    String name = store.head(run).map(head -> head.generation).orElse("");
    Generation generation =
        name.isEmpty()
            ? Generation.initial(run, PageCodec.pages(systems))
            : Generation.read(store, run, name);
    PriorityQueue<Leader> worstFirst = new PriorityQueue<>(BEST_FIRST.reversed());
    PageCodec.Survivors keepBest =
        (system, sample) -> {
          Leader leader = new Leader(system, sample);
          if (worstFirst.size() < Results.MOST_LISTED) {
            worstFirst.add(leader);
          } else if (BEST_FIRST.compare(leader, worstFirst.element()) < 0) {
            worstFirst.remove();
            worstFirst.add(leader);
          }
        };
    for (int page = 0; page < generation.writers().size(); page++) {
      PageCodec.survivors(generation.page(store, page), page, systems, keepBest);
    }
    return worstFirst.stream().sorted(BEST_FIRST).toList();
  }
}
