package dev.winnow.cli.internal.fleet;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.ExitCode;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.cloud.internal.run.FleetTrial;
import dev.winnow.internal.text.Money;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.study.Study;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** Runs {@code winnow fleet test}, and shows each step as it ends. */
public final class TrialReport {
  private final Console console;
  private final OutputOptions output;
  private final List<FleetTrial.Finding> findings = new CopyOnWriteArrayList<>();

  public TrialReport(Console console, OutputOptions output) {
    this.console = console;
    this.output = output;
  }

  /** Returns the exit code. */
  public int run(Study study) throws InterruptedException {
    FleetTrial trial = new FleetTrial(study, this::show, console::tell);
    console.interrupts().onInterrupt(trial::cancel);
    BigDecimal cost = trial.run();
    boolean passed = findings.stream().allMatch(FleetTrial.Finding::passed);
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("passed", passed);
    document.put("cost", cost.stripTrailingZeros());
    document.put("steps", findings.stream().map(TrialReport::tree).toList());
    String verdict = passed ? "The fleet works." : "The fleet does not work yet.";
    output.print(
        console, document, () -> List.of(verdict + " The test cost " + Money.format(cost) + "."));
    if (console.interrupts().happened()) {
      return ExitCode.INTERRUPTED;
    }
    return passed ? ExitCode.OK : ExitCode.FAILED;
  }

  private void show(FleetTrial.Finding finding) {
    findings.add(finding);
    String line =
        "%-6s %-9s %7s  %s"
            .formatted(
                finding.passed() ? "ok" : "FAILED",
                name(finding),
                Figures.time(finding.seconds()),
                finding.text());
    if (output.json()) {
      console.tell(line);
    } else {
      console.out().println(line);
      console.out().flush();
    }
  }

  private static Map<String, Object> tree(FleetTrial.Finding finding) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("step", name(finding));
    tree.put("passed", finding.passed());
    tree.put("seconds", finding.seconds());
    tree.put("text", finding.text());
    return tree;
  }

  private static String name(FleetTrial.Finding finding) {
    return finding.step().name().toLowerCase(Locale.ROOT);
  }
}
