package dev.winnow.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.hazelcast.instance.impl.OutOfMemoryErrorDispatcher;
import dev.winnow.cli.internal.Main;
import dev.winnow.model.Design;
import dev.winnow.model.Model;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Hazelcast's handling of a full heap is for the whole JVM, so the run has one of its own. */
@Tag("slow")
@Timeout(120)
class OutOfMemoryTest {
  @TempDir Path folder;

  /** Reports a full heap as Hazelcast's threads do, once the run is under way. */
  public static final class Exhausting implements Model {
    private static final AtomicBoolean REPORTED = new AtomicBoolean();

    @Override
    public double simulate(Design design, RandomStream random) {
      if (design.index() == 5 && !REPORTED.getAndSet(true)) {
        OutOfMemoryErrorDispatcher.onOutOfMemory(
            new OutOfMemoryError("GC overhead limit exceeded"));
      }
      return random.nextGaussian();
    }
  }

  @Test
  void aMemberThatRunsOutOfMemoryEndsTheCommandWithARemedyAndNoStackTrace() throws Exception {
    Study study =
        Study.empty()
            .with("model.class", Exhausting.class)
            .with("systems.grid.i", "1..10")
            .with("objective", "maximize")
            .with("procedure.delta", 0.1);
    String file = Files.writeString(folder.resolve("study.json"), study.toJson()).toString();
    List<String> command = List.of(Main.class.getName(), "run", file, "--out", folder + "/run");

    Jvm jvm = Jvm.start(folder, System.getProperty("java.class.path"), command, "");

    try {
      assertThat(jvm.process().waitFor()).as(jvm.log()).isEqualTo(1);
      assertThat(jvm.log()).contains("ran out of memory", "-Xmx").doesNotContain("\tat ");
    } finally {
      jvm.kill();
    }
  }
}
