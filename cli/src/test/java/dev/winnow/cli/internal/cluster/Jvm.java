package dev.winnow.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Java process of the test's own, with both of its streams in one file. */
record Jvm(Process process, Path logFile) {
  static Jvm start(Path folder, String classPath, List<String> arguments, String secret)
      throws IOException {
    return start(folder, classPath, arguments, Map.of("WINNOW_SECRET", secret));
  }

  static Jvm start(
      Path folder, String classPath, List<String> arguments, Map<String, String> environment)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-Djava.io.tmpdir=" + folder, "-cp", classPath));
    command.addAll(arguments);
    Path log = Files.createTempFile(folder, "jvm", ".log");
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(environment);
    return new Jvm(builder.redirectOutput(log.toFile()).start(), log);
  }

  String log() throws IOException {
    return Files.readString(logFile);
  }

  /** Waits for a line, and returns the pattern's first group. */
  String await(String pattern) throws IOException {
    Pattern wanted = Pattern.compile(pattern);
    Drill.until(() -> wanted.matcher(log()).find() || !process.isAlive());
    Matcher found = wanted.matcher(log());
    assertThat(found.find()).as(log()).isTrue();
    return found.group(1);
  }

  /** Waits until a node is ready. */
  String address() throws IOException {
    return await("Node (\\S+) is ready");
  }

  void signal(String name) throws IOException, InterruptedException {
    String kill = "kill -" + name + " " + process.pid();
    assertThat(new ProcessBuilder("sh", "-c", kill).start().waitFor()).isZero();
  }

  void kill() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }
}
