package dev.winnow.cli.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.engine.RunProgress;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConsoleTest {
  private final StringWriter err = new StringWriter();

  @Test
  void offATerminalProgressIsPlainLinesAtGrowingIntervals() {
    showSeconds(false, 300);
    assertThat(err.toString().lines().map(line -> line.substring(0, line.indexOf(':'))))
        .containsExactly(
            "2.00 s",
            "4.00 s",
            "8.00 s",
            "16 s",
            "32 s",
            "1 min 4 s",
            "2 min 4 s",
            "3 min 4 s",
            "4 min 4 s");
    assertThat(err.toString())
        .contains(
            "16 s: 8 of 22,500 left, 660.8k reps, screening, 50% of limit, 41.3k reps/s, 93% busy")
        .doesNotContain("\r", "\033");
  }

  @Test
  void onATerminalOneLineIsRedrawnAndThenErased() {
    showSeconds(true, 3);
    assertThat(err.toString()).startsWith("\r\033[K1.00 s: ").endsWith("\r\033[K");
    assertThat(err.toString()).contains("3.00 s").doesNotContain("\n");
  }

  @Test
  void usersTextCannotSteerTheTerminal() {
    console(false).tell("a\033[2Jb\tc");
    assertThat(err.toString().strip()).isEqualTo("a?[2Jb c");
  }

  @Test
  void anInterruptExitsUnlessTheCommandCanWindDown() {
    List<String> events = new ArrayList<>();
    new Interrupts(() -> events.add("exit")).interrupt();
    Interrupts interrupts = new Interrupts(() -> events.add("exit"));
    interrupts.onInterrupt(() -> events.add("hold"));
    interrupts.interrupt();
    interrupts.onInterrupt(() -> events.add("cancel"));
    assertThat(events).containsExactly("exit", "hold", "cancel");
  }

  private void showSeconds(boolean live, int seconds) {
    try (ProgressLine line = new ProgressLine(console(live))) {
      for (int second = 1; second <= seconds; second++) {
        line.show(new RunProgress(22_500, 8, 41_300L * second, second, 2, 0.93, 0.5, "screening"));
      }
    }
  }

  private Console console(boolean live) {
    return new Console(
        new PrintWriter(new StringWriter()), new PrintWriter(err), live, new Interrupts(() -> {}));
  }
}
