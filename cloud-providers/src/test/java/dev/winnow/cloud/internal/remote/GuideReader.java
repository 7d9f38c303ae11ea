package dev.winnow.cloud.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A user who follows one of the guides with the distribution archive. Every process gets an empty
 * environment and a PATH of one folder, which holds a few harmless tools and the test's stand-ins.
 * So none can reach this machine's poweroff, package manager, credentials or kubeconfig.
 */
public final class GuideReader implements AutoCloseable {
  public static final String ARCHIVE = "WINNOW_ARCHIVE";
  public static final String COORDINATOR = "127.0.77.1";

  private static final List<String> TOOLS =
      List.of(
          "sh",
          "cat",
          "chmod",
          "cksum",
          "cp",
          "date",
          "dirname",
          "env",
          "gzip",
          "mkdir",
          "python3",
          "readlink",
          "rm",
          "sleep",
          "tail",
          "tar",
          "timeout",
          "tr");
  private static final String STUDY =
      """
      model: {command: [python3, model/shop.py], files: [model]}
      systems: {grid: {x: 1..6}}
      objective: maximize
      procedure: {delta: 0.5}
      seed: 1
      """;
  private static final String MODEL =
      """
      import json, random, sys
      from peak import PEAK
      for line in sys.stdin:
          request = json.loads(line)
          mean = -abs(request["variables"]["x"] - PEAK)
          print(json.dumps({"outputs": [random.Random(s).gauss(mean, 1) for s in request["seeds"]]}), flush=True)
      """;

  /** Where the reader works: the unpacked distribution. */
  public final Path home;

  public final Path bin;
  public final Sandbox programs;
  private final Path folder;
  private final String guide;
  private final List<Process> started = new CopyOnWriteArrayList<>();

  /** Unpacks the archive, and writes the guide's study. */
  public GuideReader(Path folder, String page) throws Exception {
    this.folder = folder;
    this.guide = Files.readString(Path.of("..", "docs", page));
    bin = Files.createDirectory(folder.resolve("bin"));
    home = Files.createDirectory(folder.resolve("home"));
    programs = new Sandbox(bin);
    for (String tool : TOOLS) {
      programs.program(tool, "exec /usr/bin/" + tool + " \"$@\"");
    }
    programs.program(
        "winnow",
        "JAVA_HOME='%s' exec '%s' \"$@\"".formatted(javaHome(), inImage("/opt/winnow/bin/winnow")));
    Path archive = Path.of(System.getenv(ARCHIVE));
    Files.createSymbolicLink(home.resolve(archive.getFileName()), archive);
    run("tar -xzf winnow-*.tar.gz --strip-components=1", Map.of());
    Path model = Files.createDirectories(home.resolve("my-study/model"));
    Files.writeString(model.resolve("shop.py"), MODEL);
    Files.writeString(model.resolve("peak.py"), "PEAK = 4\n");
    Files.writeString(
        model.resolveSibling("study.yaml"),
        STUDY + block("yaml", 0).replace("10.0.0.5", COORDINATOR));
  }

  public static String javaHome() {
    return System.getProperty("java.home");
  }

  public String inImage(String path) {
    return folder.resolve("image") + path;
  }

  /** Runs commands that make this machine a node, with a folder standing for its disk. */
  public void makeImage(String commands) throws Exception {
    run(commands, Map.of("DESTDIR", inImage("/"), "WINNOW_BOOT_PATH", javaHome() + "/bin:" + bin));
  }

  /** Returns one of the guide's blocks in a language, counted from 0. */
  public String block(String language, int number) {
    return Pattern.compile("(?ms)^( *)```" + language + "\n(.*?)^\\1```")
        .matcher(guide)
        .results()
        .map(found -> found.group(2))
        .toList()
        .get(number);
  }

  /** Runs commands, each of which must succeed, and returns what they printed. */
  public String run(String commands, Map<String, String> environment) throws Exception {
    Path output = Files.createTempFile(folder, "output", ".txt");
    Process shell = start(List.of("/bin/sh", "-ec", commands), environment, output);
    assertThat(shell.waitFor(4, TimeUnit.MINUTES) && shell.exitValue() == 0)
        .as(Files.readString(output))
        .isTrue();
    return Files.readString(output);
  }

  /** Starts a process at the head of a group of its own, which {@link #kill} ends as a whole. */
  public Process start(List<String> command, Map<String, String> environment, Path output)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of("/usr/bin/setsid"), command.stream()).toList());
    builder.directory(home.toFile()).redirectErrorStream(true).redirectOutput(output.toFile());
    builder.environment().clear();
    builder
        .environment()
        .putAll(
            Map.of(
                "PATH",
                bin.toString(),
                "HOME",
                home.toString(),
                "JAVA_OPTS",
                "-Xmx512m -XX:TieredStopAtLevel=1 -Duser.home="
                    + home
                    + " -Djava.io.tmpdir="
                    + folder));
    builder.environment().putAll(environment);
    Process process = builder.start();
    started.add(process);
    return process;
  }

  public void kill(Process head) throws IOException, InterruptedException {
    if (started.remove(head)) {
      head.descendants().forEach(ProcessHandle::destroyForcibly);
      new ProcessBuilder("/bin/sh", "-c", "kill -9 -" + head.pid()).start().waitFor();
    }
  }

  /** Checks what the guide's test and run printed, and the folder that they left. */
  public void assertSucceeded(String printed) throws IOException {
    assertThat(printed)
        .containsSubsequence("ok     replicate", "The fleet works.", "Renting ", "Saved in");
    Result result = Result.fromJson(Files.readString(home.resolve("results/result.json")));
    assertThat(result.status()).isEqualTo(Result.Status.COMPLETED);
    assertThat(result.selected().orElseThrow().name()).isEqualTo("x=4");
    assertThat(result.cost().orElseThrow().spent().doubleValue()).isStrictlyBetween(0.0, 5.0);
    assertThat(result.cost().orElseThrow().leases())
        .allMatch(lease -> lease.ending().equals("run ended"));
  }

  @Override
  public void close() throws Exception {
    for (Process process : started) {
      kill(process);
    }
  }
}
