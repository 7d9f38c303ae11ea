package dev.winnow.cli.internal;

import static dev.winnow.cli.internal.ManualPage.PROJECT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.winnow.cli.internal.ManualPage.Block;
import dev.winnow.library.StudyFiles;
import dev.winnow.study.Study;
import java.io.IOException;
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

/**
 * Follows one page from top to bottom in a folder of its own. CONTRIBUTING.md lists the marks. A
 * part of a study is laid over the one that {@code winnow init python} writes.
 */
final class ManualReader {
  /** A model for the page that shows variables of every kind. It fails without one of them. */
  private static final String REORDER =
      """
      import json, sys
      for line in sys.stdin:
          request = json.loads(line)
          x = request["variables"]
          profit = 100 * (x["s"] * x["rate"] - x["servers"] + (x["policy"] == "fifo"))
          print(json.dumps({"outputs": [profit + s % 7 for s in request["seeds"]]}), flush=True)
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
    Files.writeString(folder.resolve("starter/reorder.py"), REORDER);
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
      case "json" -> exchange(block);
      case "java" -> new ManualApplication(folder).bindMetrics(block.text());
      default -> fail("No test follows this block:%n%s", block.text());
    }
  }

  /** The README's {@code mvn verify} is the build that these tests are part of. */
  private void commands(Block block) throws Exception {
    printed = "";
    for (List<String> command : shell.commands(block.text())) {
      if (!command.equals(List.of("mvn", "verify"))) {
        assertThat(command).as("A block with other programs needs a mark").startsWith("winnow");
        printed += run(command.subList(1, command.size()), block);
      }
    }
  }

  private String run(List<String> arguments, Block block) throws IOException {
    List<String> words = new ArrayList<>(arguments);
    if (block.isMarked("add")) {
      words.addAll(List.of(block.after("add").split(" ")));
    }
    return shell.run(words);
  }

  private void yaml(Block block) throws Exception {
    if (block.text().startsWith("hazelcast:")) {
      new ManualApplication(folder).configure(block.text());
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
    if (part.get("fleet") instanceof Map<?, ?> fleet) {
      assertThat(fleet.get("provider")).as("A test rents no real machine").isEqualTo("local");
      printed = run(List.of("run", file.toString()), block);
      assertThat(printed).contains(" completed.", "Spent ");
    } else {
      printed = run(List.of("run", file.toString(), "--engine=threads"), block);
    }
  }

  /** The first line is a request to the starter's model, and the second its reply. */
  private void exchange(Block block) throws Exception {
    List<String> lines = block.text().lines().toList();
    Path request = Files.writeString(folder.resolve("request.json"), lines.get(0) + "\n");
    Process model =
        new ProcessBuilder("python3", folder.resolve("starter/model.py").toString())
            .redirectInput(request.toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(model.getInputStream()).hasContent(lines.get(1));
    assertThat(model.waitFor()).isZero();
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
}
