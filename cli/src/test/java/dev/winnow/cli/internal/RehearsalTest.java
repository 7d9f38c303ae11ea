package dev.winnow.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.Interrupts;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
  /** The launcher hides a failure, which would only make every start slower. */
  @Tag("slow")
  @Test
  void everyStudyRunsToItsReport(@TempDir Path folder) throws IOException {
    StringWriter said = new StringWriter();
    PrintWriter both = new PrintWriter(said);

    int code = Rehearsal.perform(new Console(both, both, false, new Interrupts(() -> {})), folder);

    assertThat(code).as(said.toString()).isZero();
    assertThat(said.toString()).contains("Against the baseline");
    assertThat(folder).isDirectoryRecursivelyContaining("glob:**/report.html");
  }
}
