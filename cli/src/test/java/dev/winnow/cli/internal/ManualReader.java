package dev.winnow.cli.internal;

import static dev.winnow.cli.internal.ManualPage.PROJECT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.hazelcast.config.Config;
import com.hazelcast.config.YamlConfigBuilder;
import dev.winnow.cli.internal.ManualPage.Block;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import dev.winnow.library.StudyFiles;
import dev.winnow.study.Study;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Follows one page from top to bottom in a folder of its own. CONTRIBUTING.md lists the marks. A
 * part of a study is laid over the one that {@code winnow init python} writes.
 */
final class ManualReader {
  private static final String APPLICATION =
      """
      import dev.winnow.hazelcast.*;
      import dev.winnow.study.*;

      class Application {
        void use(com.hazelcast.core.HazelcastInstance member, Study study,
            io.micrometer.core.instrument.MeterRegistry registry) throws Exception {
          %s
        }
      }
      """;

  private final ManualPage page;
  private final Path folder;
  private final ManualShell shell;

  /** What the last commands or study printed. */
  private String printed = "";

  ManualReader(ManualPage page, Path folder) throws IOException {
    this.page = page;
    this.folder = folder;
    this.shell = new ManualShell(folder);
    Path examples = Files.createDirectory(folder.resolve("examples"));
    try (Stream<Path> files = Files.list(PROJECT.resolve("examples"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, examples.resolve(file.getFileName()));
      }
    }
    Files.writeString(
        folder.resolve("runs.csv"),
        "system,run,cost,late\na,1,10,0\na,2,11,0\na,3,12,1\nb,1,20,0\nb,2,22,0\nb,3,21,0\n");
    shell.run(List.of("init", "python", "starter"));
  }

  void follow(Block block) throws Exception {
    if (block.isMarked("in ")) {
      assertThat(PROJECT.resolve(block.after("in "))).content().contains(page.name());
    } else if (block.isMarked("save as")) {
      Files.writeString(folder.resolve(block.after("save as")), block.text());
    } else if (block.isMarked("append to")) {
      Path file = folder.resolve(block.after("append to"));
      Files.writeString(file, block.text(), StandardOpenOption.APPEND);
    } else if (!block.isMarked("a picture")) {
      followByLanguage(block);
    }
  }

  private void followByLanguage(Block block) throws Exception {
    switch (block.language()) {
      case "sh" -> commands(block);
      case "yaml" -> yaml(block);
      case "text" -> output(block);
      case "json" -> block.text().lines().forEach(Json::readObject);
      case "java" -> compile(block);
      default -> fail("No test follows this block:%n%s", block.text());
    }
  }

  private void commands(Block block) throws Exception {
    boolean runs = !block.isMarked("parse only");
    printed = "";
    for (List<String> command : shell.commands(block.text())) {
      assertThat(command)
          .filteredOn(word -> word.matches("(examples|grafana|cloud|benchmarks)/.*"))
          .allSatisfy(path -> assertThat(PROJECT.resolve(path)).exists());
      List<String> arguments = new ArrayList<>(command.subList(1, command.size()));
      if (!command.get(0).equals("winnow")) {
        assertThat(!runs || command.equals(List.of("mvn", "verify")))
            .as("%s is not Winnow's, so its block needs a mark", command)
            .isTrue();
      } else if (runs) {
        if (block.isMarked("add")) {
          arguments.addAll(List.of(block.after("add").split(" ")));
        }
        printed += shell.run(arguments);
      } else {
        shell.parse(arguments);
      }
    }
  }

  private void yaml(Block block) throws IOException {
    if (block.text().startsWith("hazelcast:")) {
      byte[] bytes = block.text().getBytes(StandardCharsets.UTF_8);
      Config config = new YamlConfigBuilder(new ByteArrayInputStream(bytes)).build();
      assertThat(config.getProperties()).containsKey("winnow.threads");
      return;
    }
    Map<String, Object> part = StudyFiles.parse(block.text()).toMap();
    Study starter = StudyFiles.read(folder.resolve("starter/study.yaml"));
    Map<String, Object> whole = new LinkedHashMap<>(starter.toMap());
    if (part.get("model") instanceof Map<?, ?> model && model.containsKey("builtin")) {
      whole.keySet().retainAll(List.of("seed"));
    }
    whole.putAll(part);
    Path file = Files.writeString(folder.resolve("starter/part.json"), Study.of(whole).toJson());
    if (block.isMarked("parse only")) {
      ResolvedStudy.of(StudyFiles.read(file));
      if (part.containsKey("fleet")) {
        FleetSettings.of(Trees.asMap(part.get("fleet")));
      }
    } else {
      assertThat(part).as("A test rents nothing unasked").doesNotContainKey("fleet");
      printed = shell.run(List.of("run", file.toString(), "--engine=threads"));
    }
  }

  /** Spaces and line breaks count for nothing, and "..." stands for anything. */
  private void output(Block block) {
    String expected =
        Arrays.stream(plain(block.text(), block).split("\\.\\.\\.", -1))
            .flatMap(piece -> piece.isBlank() ? Stream.empty() : Stream.of(piece.strip()))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    assertThat(expected).isNotEmpty();
    assertThat(Pattern.compile(expected).matcher(plain(printed, block)).find())
        .as("%s shows%n%s%nbut Winnow prints%n%s", page, block.text(), printed)
        .isTrue();
  }

  private static String plain(String text, Block block) {
    String spaced = text.replaceAll("\\s+", " ");
    return block.isMarked("figures vary") ? spaced.replaceAll("\\d+([.,]\\d+)*", "0") : spaced;
  }

  private void compile(Block block) throws IOException {
    Path source =
        Files.writeString(folder.resolve("Application.java"), APPLICATION.formatted(block.text()));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String classPath = System.getProperty("java.class.path");
    int code =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-proc:none", "-cp", classPath, source.toString());
    assertThat(code).as(errors.toString(StandardCharsets.UTF_8)).isZero();
  }
}
