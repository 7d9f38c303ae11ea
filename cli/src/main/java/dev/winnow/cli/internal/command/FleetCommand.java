package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.ExitCode;
import dev.winnow.cli.internal.console.OutputOptions;
import dev.winnow.cli.internal.console.TextTable;
import dev.winnow.cli.internal.fleet.TrialReport;
import dev.winnow.cli.internal.study.StudyOptions;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetNode;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.cloud.internal.run.FleetInventory;
import dev.winnow.internal.study.StudyKeys;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.study.WinnowException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * {@code winnow fleet}. To list and end nodes it reads no model, so a broken one cannot hinder it.
 */
@Command(name = "fleet", description = "Try, find or end a study's rented nodes. Needs no cluster.")
public final class FleetCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      index = "0",
      paramLabel = "test|list|down",
      description = "Rent one node for one replication, show the nodes, or end them.")
  String action;

  @Parameters(index = "1", paramLabel = "STUDY", description = "A study file or a run folder.")
  Path file;

  @Option(names = "--run", paramLabel = "RUN_ID", description = "Only the nodes of this run.")
  @Nullable String run;

  @Mixin StudyOptions studyOptions;
  @Mixin OutputOptions output;

  public FleetCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws InterruptedException {
    if (!List.of("test", "list", "down").contains(action)) {
      throw WinnowException.badInput(
          "winnow fleet: unknown action " + Words.quote(action) + ". Use test, list or down.");
    }
    Path study = Files.isDirectory(file) ? file.resolve(RunFolder.STUDY) : file;
    if (action.equals("test")) {
      if (run != null) {
        throw WinnowException.badInput(
            "winnow fleet test starts a node of its own. Leave out --run.");
      }
      return new TrialReport(console, output).run(studyOptions.load(study));
    }
    FleetSettings settings =
        FleetSettings.of(StudyKeys.check(studyOptions.load(study)).get(StudyKeys.FLEET));
    FleetInventory leftovers = new FleetInventory(settings, Optional.ofNullable(run));
    try {
      if (action.equals("list")) {
        print(settings, "has", leftovers.list());
        return ExitCode.OK;
      }
      FleetInventory.Outcome outcome = leftovers.down();
      print(settings, "has ended", outcome.ended());
      if (!outcome.remaining().isEmpty()) {
        throw WinnowException.failed(
            "The provider still lists %s. Try again in a moment."
                .formatted(
                    String.join(", ", outcome.remaining().stream().map(FleetNode::id).toList())));
      }
      return ExitCode.OK;
    } catch (FleetException e) {
      throw WinnowException.failed(String.valueOf(e.getMessage()));
    }
  }

  private void print(FleetSettings settings, String verb, List<FleetNode> nodes) {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("fleet", settings.name());
    document.put("nodes", nodes.stream().map(FleetCommand::tree).toList());
    List<String> lines = new ArrayList<>();
    lines.add(
        "The %s fleet %s %s %s."
            .formatted(
                settings.providerName(),
                settings.name(),
                verb,
                nodes.isEmpty() ? "no nodes" : Figures.counted(nodes.size(), "node")));
    if (!nodes.isEmpty()) {
      TextTable table = new TextTable("llll");
      table.add("node", "run", "lease ends", action.equals("list") ? "state" : "was");
      nodes.forEach(n -> table.add(n.id(), n.run(), n.leaseEnd().toString(), n.state()));
      lines.addAll(table.lines());
    }
    output.print(console, document, () -> lines);
  }

  private static Map<String, Object> tree(FleetNode node) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("id", node.id());
    tree.put("runId", node.run());
    tree.put("leaseEnd", node.leaseEnd().toString());
    tree.put("state", node.state());
    return tree;
  }
}
