package dev.winnow.cli.internal.screen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.Main;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that is too large ends the command, in a JVM of its own with a small heap. */
@Tag("slow")
@Timeout(180)
class OversizedFilesTest {
  @TempDir Path folder;

  /** A hang is a long row of full collections, so these are counted and the clock is left alone. */
  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseSerialGC", "-XX:+UseParallelGC", "-XX:+UseG1GC"})
  void tooManySystemsForTheHeapEndAtOnceWithTheRemedy(String collector) throws Exception {
    try (Writer out = Files.newBufferedWriter(folder.resolve("data.csv"), UTF_8)) {
      out.write("system,n,mean,sd\n");
      for (int system = 0; system < 2_000_000; system++) {
        out.write("s" + system + ",5," + system % 97 + ".5,1\n");
      }
    }

    assertThat(refusal(collector)).contains("Out of memory", "-Xmx");
    assertThat(Files.readAllLines(folder.resolve("gc.log")))
        .filteredOn(line -> line.contains("Pause Full"))
        .hasSizeLessThan(20);
  }

  @Test
  void aFileOverTheLimitIsRefusedUnread() throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve("data.csv").toFile(), "rw")) {
      file.write("system,value\n".getBytes(UTF_8));
      file.setLength((1L << 30) + 1);
    }

    assertThat(refusal("-XX:+UseSerialGC")).contains("over the limit of 1 GB");
  }

  private String refusal(String collector) throws IOException, InterruptedException {
    Path log = folder.resolve("output.txt");
    Process screen =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-XX:TieredStopAtLevel=1",
                collector,
                "-Xlog:gc:file=gc.log",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "screen",
                "data.csv")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(screen.waitFor(2, TimeUnit.MINUTES)).as("has ended").isTrue();
    } finally {
      screen.destroyForcibly();
    }
    assertThat(screen.exitValue()).isNotZero();
    assertThat(log).content().doesNotContain("\tat ");
    return Files.readString(log);
  }
}
