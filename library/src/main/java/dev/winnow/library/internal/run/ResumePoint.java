package dev.winnow.library.internal.run;

import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.engine.ThreadWorkers;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.procedure.Auto;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SavedState;
import dev.winnow.internal.text.Words;
import dev.winnow.study.StudyException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The state from which a run goes on, and the replications that it has used. */
record ResumePoint(@Nullable SavedState state, long replications) {
  /** A run that went on in a cluster, unattended, is ahead of its folder. */
  static ResumePoint furthest(
      @Nullable SavedState local, Optional<InspectableRun> remote, ResolvedStudy study) {
    ResumePoint own = of(local, study);
    return remote
        .filter(run -> run.progress().replications() > own.replications)
        .flatMap(InspectableRun::saved)
        .map(ahead -> of(ahead, study))
        .orElse(own);
  }

  /** Refuses a new delta, by its key, unless the guarantee will hold for it. */
  void requireNewDeltaAllowed(String key) {
    RunState restored = state == null ? null : state.restore();
    if (restored == null || !Auto.allowsNewDelta(restored.memory())) {
      throw refusal(
          key,
          restored == null
              ? "the run has no state to go on from"
              : "the run began in a release whose auto is tied to its first delta");
    } else if (restored.isCompleted()) {
      throw refusal(key, "the run has made its choice");
    }
  }

  private static StudyException refusal(String key, String reason) {
    return new StudyException(
        key, key + " cannot change, because " + reason + ". Put it back, or start a new run.");
  }

  private static ResumePoint of(@Nullable SavedState state, ResolvedStudy study) {
    return new ResumePoint(state, state == null ? 0 : check(state, study));
  }

  /** Returns the replications used, unless the study cannot go on from this state. */
  private static long check(SavedState saved, ResolvedStudy study) {
    RunState state = saved.restore();
    long used = state.table().used();
    if (study.limits().replications() < used) {
      throw new StudyException(
          "limits.replications",
          "limits.replications is %s, but the run has used %s. Raise it."
              .formatted(Words.count(study.limits().replications()), Words.count(used)));
    }
    try (Workers none = new ThreadWorkers(study.problem(), study.streams(), 0)) {
      // A coordinator refuses limits that its procedure cannot take up.
      return new Coordinator(study, state, none).progress().replications();
    }
  }
}
