package dev.winnow.cloud.internal.local;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetNode;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.fleet.NodeReport;
import dev.winnow.hazelcast.internal.signing.Secret;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Each node is a JVM under a small shell script, which kills it when its lease ends even if it has
 * hung. A node's tags are the first arguments of both, so the process table is the only record.
 */
final class LocalFleet implements Fleet {
  /**
   * Takes the lease in seconds, and the command; the first of the two to end ends the other. It is
   * deaf to the terminal, so that Ctrl-C reaches the coordinator alone, and it removes the
   * temporary folder that a killed JVM cannot. It exits as the JVM did.
   */
  private static final String GUARD =
      String.join(
          "; ",
          "exec 2>/dev/null",
          "lease=$1 java=$2 a=$3 b=$4 c=$5 d=$6 stop= node= timer=",
          "shift 6",
          "trap '' INT HUP",
          "trap stop=1 TERM",
          "tmp=$(mktemp -d) || exit",
          "trap 'stop=1; kill -9 $node $timer' TERM CHLD",
          "\"$java\" \"$a\" \"$b\" \"$c\" \"$d\" \"-Djava.io.tmpdir=$tmp\" \"$@\" 2>&1 & node=$!",
          "sleep \"$lease\" & timer=$!",
          "[ -n \"$stop\" ] || wait $timer",
          "trap '' TERM",
          "trap - CHLD",
          "kill -9 $node $timer",
          "wait $node",
          "status=$?",
          "until wait; do :; done",
          "rm -rf \"$tmp\"",
          "exit $status");

  /** A shell reports a signal as this plus its number. */
  private static final int SIGNALLED = 128;

  private static final String SHELL = "/bin/sh";
  private static final String GUARD_NAME = "winnow-local-node";

  /**
   * What a node runs.
   *
   * @param before the JVM's flags and the main class
   * @param after what follows the launch's arguments
   */
  record Program(String java, String classPath, List<String> before, List<String> after) {}

  private record Started(Process guard, NodeOutput output) {}

  private record Found(FleetNode node, ProcessHandle process, boolean isGuard) {}

  private final String name;
  private final Program program;
  private final Optional<File> log;
  private final Pattern tagged;
  private final Map<String, Started> started = new HashMap<>();

  LocalFleet(String name, Program program, Optional<File> log) {
    this.name = name;
    this.program = program;
    this.log = log;
    String word = "([a-z0-9-]+)";
    String tags = String.join(" ", tags(Pattern.quote(name), word, word, "([0-9]{1,12})"));
    String guard = "\\S+ -c " + Pattern.quote(GUARD + " " + GUARD_NAME) + " [0-9.]+ ";
    this.tagged = Pattern.compile("(" + guard + ")?/(?:(?! -).)*/java " + tags + " ");
  }

  @Override
  public FleetNode launch(Launch launch) throws FleetException {
    FleetNode node = node(launch.token(), launch.run(), launch.leaseEnd());
    if (list().contains(node)) {
      return node;
    }
    long millis = Math.max(0, Duration.between(Instant.now(), launch.leaseEnd()).toMillis());
    String seconds =
        String.format(Locale.ROOT, "%.3f", Math.min(millis, launch.lease().toMillis()) / 1e3);
    List<String> command = new ArrayList<>(List.of(SHELL, "-c", GUARD, GUARD_NAME, seconds));
    command.add(program.java());
    String end = String.valueOf(launch.leaseEnd().getEpochSecond());
    command.addAll(tags(name, launch.run(), launch.token(), end));
    command.addAll(program.before());
    command.addAll(launch.arguments());
    command.addAll(program.after());

    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.redirectInput(new File("/dev/null"));
    builder.redirectOutput(log.map(Redirect::appendTo).orElse(Redirect.PIPE));
    builder.environment().remove(Secret.FILE_VARIABLE);
    builder.environment().putAll(launch.environment());
    builder.environment().put("CLASSPATH", program.classPath());
    try {
      long logged = log.map(File::length).orElse(0L);
      Process guard = builder.start();
      started.put(
          node.id(),
          new Started(
              guard,
              log.map(file -> NodeOutput.appendedTo(file, logged))
                  .orElseGet(() -> NodeOutput.piped(guard))));
    } catch (IOException e) {
      throw FleetException.refused(
          FleetException.Kind.REQUEST,
          "A local node could not be started: %s. It needs %s, and a fleet.local.log that can be written."
              .formatted(e.getMessage(), SHELL),
          e);
    }
    return node;
  }

  @Override
  public List<FleetNode> list() {
    Map<String, FleetNode> nodes = new TreeMap<>();
    processes().forEach(found -> nodes.put(found.node.token(), found.node));
    return List.copyOf(nodes.values());
  }

  /** The guard is only asked, so that it tidies up. */
  @Override
  public void terminate(Collection<FleetNode> nodes) {
    Set<String> tokens = nodes.stream().map(FleetNode::token).collect(Collectors.toSet());
    for (Found found : processes()) {
      if (!tokens.contains(found.node.token())) {
        continue;
      }
      if (found.isGuard) {
        found.process.destroy();
      } else {
        List<ProcessHandle> models = found.process.descendants().toList();
        found.process.destroyForcibly();
        models.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  /** It knows only the nodes that it launched. */
  @Override
  public NodeReport examine(String id) {
    Started node = started.get(id);
    if (node == null) {
      return NodeReport.NONE;
    } else if (node.guard.isAlive()) {
      return new NodeReport(false, "", node.output.lines(false));
    }
    int status = node.guard.exitValue();
    boolean killed = status > SIGNALLED;
    return new NodeReport(
        !killed, killed ? "it was killed" : "exit code " + status, node.output.lines(true));
  }

  private List<Found> processes() {
    List<Found> found = new ArrayList<>();
    for (ProcessHandle process : ProcessHandle.allProcesses().toList()) {
      String command = process.info().commandLine().orElse("");
      Matcher match = tagged.matcher(command);
      if (command.contains(FLEET_TAG) && match.lookingAt()) {
        Instant end = Instant.ofEpochSecond(Long.parseLong(match.group(4)));
        FleetNode node = node(match.group(3), match.group(2), end);
        found.add(new Found(node, process, match.group(1) != null));
      }
    }
    return found;
  }

  private static List<String> tags(String fleet, String run, String token, String leaseEnd) {
    return List.of(
        "-D" + FLEET_TAG + "=" + fleet,
        "-D" + RUN_TAG + "=" + run,
        "-D" + TOKEN_TAG + "=" + token,
        "-D" + LEASE_TAG + "=" + leaseEnd);
  }

  private static FleetNode node(String token, String run, Instant leaseEnd) {
    return new FleetNode(token, token, run, leaseEnd, "running");
  }
}
