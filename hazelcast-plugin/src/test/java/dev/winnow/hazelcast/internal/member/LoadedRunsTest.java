package dev.winnow.hazelcast.internal.member;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LoadedRunsTest {
  private final AtomicInteger attempts = new AtomicInteger();

  @Test
  void aStudyThatCannotBeFetchedAtFirstIsFetchedAgain() throws InterruptedException {
    assertThat(openAfter(2)).isPresent();
  }

  @Test
  void oneThatNeverCanIsRefusedWithTheCause() {
    assertThatThrownBy(() -> openAfter(Integer.MAX_VALUE))
        .isInstanceOf(StudyException.class)
        .hasMessageContaining("could not be fetched: a part is lost");
    assertThat(attempts).hasValue(3);
  }

  private Optional<LoadedRun> openAfter(int failures) throws InterruptedException {
    LoadedRuns runs =
        new LoadedRuns(
            run -> {
              if (attempts.incrementAndGet() <= failures) {
                throw new ClusterException("a part is lost");
              }
              return new LoadedRun(
                  ResolvedStudy.of(Study.empty().with("model.builtin", "normal")), () -> {});
            },
            line -> {});
    return runs.open(RunKey.create("run"), Duration.ofMinutes(1));
  }
}
