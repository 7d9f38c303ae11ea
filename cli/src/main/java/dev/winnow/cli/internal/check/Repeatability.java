package dev.winnow.cli.internal.check;

import dev.winnow.cli.internal.check.RecordingWorkers.Recorded;
import dev.winnow.internal.audit.Replication;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Whether a model gives the same outputs for the same design and seed. */
enum Repeatability {
  REPEATS,
  /** Not if workers run at once. */
  ONLY_ALONE,
  NEVER;

  private static final int MOST_TRIED_AGAIN = 20;

  /**
   * Runs some replications again on a new worker, alone and in the opposite order.
   *
   * @param earlier what workers gave that ran at once; the first two overlapped for certain
   * @param count how many to run again, at least two
   */
  static Repeatability test(List<Recorded> earlier, int count, RecordingWorkers alone)
      throws InterruptedException {
    List<Recorded> chosen = new ArrayList<>(earlier.subList(0, 2));
    for (int i = 1; i <= count - 2; i++) {
      chosen.add(earlier.get((int) ((earlier.size() - 1L) * i / (count - 2))));
    }
    Collections.reverse(chosen);
    List<Recorded> changed = changed(chosen, alone);
    if (changed.isEmpty()) {
      return REPEATS;
    }
    List<Recorded> few = changed.subList(0, Math.min(changed.size(), MOST_TRIED_AGAIN));
    return changed(few, alone).isEmpty() ? ONLY_ALONE : NEVER;
  }

  /** Runs them again, and returns the new outputs of those that differ. */
  private static List<Recorded> changed(List<Recorded> earlier, RecordingWorkers alone)
      throws InterruptedException {
    Map<Replication, double[]> before = new LinkedHashMap<>();
    earlier.forEach(one -> before.put(one.replication(), one.outputs()));
    return alone.run(List.copyOf(before.keySet())).stream()
        .filter(
            now ->
                !alone
                    .answer(Objects.requireNonNull(before.get(now.replication())))
                    .agreesWith(alone.answer(now.outputs())))
        .toList();
  }
}
