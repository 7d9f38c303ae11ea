package dev.winnow.cloud.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Runs a node's start-up script with one folder as its whole PATH, so that it can reach only the
 * programs that a test has put there, and never the machine's own {@code poweroff}.
 */
public final class Sandbox {
  private final Path folder;

  public Sandbox(Path folder) throws IOException {
    this.folder = folder;
    program("winnow", "printf '%s\\0' \"$@\" >arguments; printf %s \"$WINNOW_SECRET\" >secret");
    program("touch", ": >touched");
  }

  public void program(String name, String body) throws IOException {
    Path file = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  /** Returns what the script printed. */
  public String run(String script, List<String> arguments, Map<String, String> environment)
      throws Exception {
    Files.writeString(folder.resolve("script"), script);
    // Through a file, since the JVM's encoding of arguments depends on the locale.
    StringBuilder start = new StringBuilder("exec /bin/sh script");
    arguments.forEach(word -> start.append(" \"" + word.replaceAll("[\"$`\\\\]", "\\\\$0") + "\""));
    Files.writeString(folder.resolve("start"), start);
    ProcessBuilder builder =
        new ProcessBuilder("/bin/sh", "start")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output").toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    builder.environment().put("PATH", folder.toString());
    assertThat(builder.start().waitFor(1, TimeUnit.MINUTES)).isTrue();
    assertThat(folder.resolve("touched")).doesNotExist();
    return read("output");
  }

  /** Returns the arguments that the node got; none if it was not started. */
  public List<String> arguments() throws IOException {
    return read("arguments").isEmpty() ? List.of() : List.of(read("arguments").split("\0"));
  }

  public String read(String name) throws IOException {
    return Files.exists(folder.resolve(name)) ? Files.readString(folder.resolve(name)) : "";
  }
}
