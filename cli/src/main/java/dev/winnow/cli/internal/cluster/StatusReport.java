package dev.winnow.cli.internal.cluster;

import com.hazelcast.cluster.Member;
import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.console.TextTable;
import dev.winnow.hazelcast.internal.client.ClusterRun;
import dev.winnow.hazelcast.internal.support.Members;
import dev.winnow.internal.text.Words;
import dev.winnow.library.internal.text.Figures;
import dev.winnow.study.Progress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A cluster's nodes and runs, for scripts and for people. */
public record StatusReport(Collection<Member> nodes, List<ClusterRun.Status> runs) {
  private static final int FORMAT = 1;

  public Map<String, Object> document() {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("format", FORMAT);
    document.put("nodes", nodes.stream().map(StatusReport::tree).toList());
    document.put("runs", runs.stream().map(StatusReport::tree).toList());
    return document;
  }

  public List<String> lines() {
    TextTable members = new TextTable("ll");
    members.add("node", "role");
    nodes.forEach(
        node -> members.add(Members.address(node), node.isLiteMember() ? "lite" : "data"));
    List<String> lines = new ArrayList<>(members.lines());
    lines.add("");
    if (runs.isEmpty()) {
      lines.add("No runs.");
      return lines;
    }
    TextTable table = new TextTable("llrrrrl");
    table.add("run", "status", "survivors", "replications", "time", "workers", "coordinator");
    runs.forEach(run -> table.add(row(run)));
    lines.addAll(table.lines());
    for (ClusterRun.Status run : runs) {
      StallNotices.of(run)
          .forEach(trouble -> lines.add(Console.printable(run.id() + ": " + trouble)));
    }
    return lines;
  }

  private static String[] row(ClusterRun.Status run) {
    Progress progress = run.progress();
    return new String[] {
      run.id(),
      word(run),
      Words.count(progress.survivors()) + " of " + Words.count(progress.systems()),
      Words.count(progress.replications()),
      Figures.time(progress.seconds()),
      run.ended() ? "-" : String.valueOf(progress.workers()),
      run.coordinator().orElse("-")
    };
  }

  private static Map<String, Object> tree(Member node) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("address", Members.address(node));
    tree.put("lite", node.isLiteMember());
    return tree;
  }

  private static Map<String, @Nullable Object> tree(ClusterRun.Status run) {
    Progress progress = run.progress();
    Map<String, @Nullable Object> tree = new LinkedHashMap<>();
    tree.put("runId", run.id());
    tree.put("status", word(run));
    tree.put("systems", progress.systems());
    tree.put("survivorCount", progress.survivors());
    tree.put("replications", progress.replications());
    tree.put("seconds", progress.seconds());
    tree.put("workers", run.ended() ? 0 : progress.workers());
    tree.put("utilization", progress.utilization());
    tree.put("stage", progress.stage());
    tree.put("coordinator", run.coordinator().orElse(null));
    tree.put("notes", StallNotices.of(run));
    return tree;
  }

  private static String word(ClusterRun.Status run) {
    boolean waiting = run.coordinator().isEmpty() || run.progress().workers() == 0;
    return run.ended() ? run.outcome() : waiting ? "waiting" : "running";
  }
}
