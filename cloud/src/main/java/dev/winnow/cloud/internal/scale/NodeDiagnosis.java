package dev.winnow.cloud.internal.scale;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.NodeReport;
import dev.winnow.cloud.internal.money.Lease;
import java.util.List;
import java.util.function.Consumer;

/** Asks the provider why nodes do not work, while it still knows, and puts that into words. */
final class NodeDiagnosis {
  /** Asking is slow, and nodes that fail together fail alike. */
  private static final int MOST_IN_A_STEP = 3;

  private static final int LINES_IN_A_MESSAGE = 5;

  private final Fleet fleet;
  private final Consumer<String> archive;
  private int asked;

  NodeDiagnosis(Fleet fleet, Consumer<String> archive) {
    this.fleet = fleet;
    this.archive = archive;
  }

  void nextStep() {
    asked = 0;
  }

  NodeReport examine(Lease lease) {
    if (lease.id().isEmpty() || asked++ >= MOST_IN_A_STEP) {
      return NodeReport.NONE;
    }
    try {
      return fleet.examine(lease.id());
    } catch (FleetException e) {
      return new NodeReport(false, "the provider did not say why: " + e.getMessage(), List.of());
    }
  }

  /** Archives all that is known, and returns the gist of it. */
  String explain(Lease lease, String what, NodeReport report, String remedy) {
    String name = lease.id().isEmpty() ? lease.token() : lease.id();
    String reason = report.reason().isEmpty() ? "" : " (" + report.reason() + ")";
    String sentence = "Node " + name + " " + what + reason + ". " + remedy;
    archive.accept(withOutput(sentence.strip(), report.output(), NodeReport.MOST_LINES));
    return withOutput(sentence.strip(), report.output(), LINES_IN_A_MESSAGE);
  }

  /** A stack trace's frames would crowd out its cause. */
  private static String withOutput(String sentence, List<String> output, int most) {
    List<String> lines =
        output.size() <= most
            ? output
            : output.stream().filter(line -> !line.startsWith("at ")).toList();
    List<String> last = lines.subList(Math.max(0, lines.size() - most), lines.size());
    return last.isEmpty()
        ? sentence
        : sentence + " Its last output:\n  " + String.join("\n  ", last);
  }
}
