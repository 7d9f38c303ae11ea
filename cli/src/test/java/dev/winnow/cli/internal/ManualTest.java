package dev.winnow.cli.internal;

import static dev.winnow.cli.internal.ManualPage.PROJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.ManualPage.Block;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Holds the manual to the product: its blocks, its links and the names that it cites. */
@Tag("slow")
class ManualTest {
  private static final String MARKS = "|(in|save as|append to) \\S+|add -.+|figures vary|a picture";

  @TempDir Path folder;

  static Stream<ManualPage> pages() throws IOException {
    return ManualPage.all();
  }

  /** JavaManualTest runs the page that is left out. */
  static Stream<ManualPage> pagesButJava() throws IOException {
    return pages().filter(page -> !page.name().equals("docs/java.md"));
  }

  @ParameterizedTest
  @MethodSource("pagesButJava")
  void everyBlockDoesWhatThePageSays(ManualPage page) throws Exception {
    assertThat(page.prose()).doesNotContain("```", "<!-- test");
    ManualReader reader = new ManualReader(page, folder);
    for (Block block : page.blocks()) {
      assertThat(block.mark()).matches(MARKS);
      reader.follow(block);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksWithinTheProjectLeadSomewhere(ManualPage page) {
    assertThat(page.links())
        .filteredOn(link -> !link.startsWith("https://"))
        .allSatisfy(
            link -> {
              String[] parts = link.split("#");
              Path file = page.target(parts[0]);
              assertThat(file).exists();
              if (parts.length > 1) {
                assertThat(new ManualPage(file.toString()).anchors()).contains(parts[1]);
              }
            });
  }

  @Test
  void theReadmeLinksEveryPage() throws IOException {
    assertThat(new ManualPage("README.md").links())
        .containsAll(pages().map(ManualPage::name).filter(n -> n.startsWith("docs/")).toList());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsInTheTextAreWellFormed(ManualPage page) throws Exception {
    ManualShell shell = new ManualShell(folder);
    List<CommandLine> parsers = shell.parsers();
    Set<String> commands = parsers.get(0).getSubcommands().keySet();
    for (String code : page.inlineCode().stream().flatMap(ManualTest::alternatives).toList()) {
      String first = code.split(" ")[0];
      if (commands.contains(first) || code.matches("(\\./|bin/)?winnow .*")) {
        List<String> words = shell.commands(code).get(0);
        List<String> arguments = words.subList(commands.contains(first) ? 0 : 1, words.size());
        if (!arguments.get(0).equals("COMMAND")) {
          assertThat(shell.faultsOfMention(arguments)).as(code).isEmpty();
        }
      } else if (code.startsWith("--") && !first.equals("--build-arg")) {
        List<String> flags = shell.commands("winnow " + code).get(0);
        assertThat(parsers)
            .filteredOn(parser -> parser.getCommandSpec().findOption(first) != null)
            .as(code)
            .anySatisfy(
                parser -> {
                  List<String> words = new ArrayList<>(flags.subList(1, flags.size()));
                  words.addAll(0, List.of(parser.getCommandSpec().qualifiedName().split(" ")));
                  assertThat(shell.faultsOfMention(words.subList(1, words.size()))).isEmpty();
                });
      } else if (code.matches("(aws|eval|export|mvn|pip|benchmarks/run) .*")) {
        assertThat(shell.commands(code).stream().flatMap(List::stream))
            .filteredOn(word -> word.matches("(examples|grafana|cloud|benchmarks)/.*"))
            .allSatisfy(path -> assertThat(PROJECT.resolve(path)).exists());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rnu STUDY",
        "run STUDY --lite",
        "run A B",
        "fleet list A B",
        "node --threads many"
      })
  void aWrongCommandInTheTextWouldBeNoticed(String mention) {
    assertThat(new ManualShell(folder).faultsOfMention(List.of(mention.split(" ")))).isNotEmpty();
  }

  @Test
  void theTestsAndBenchmarksThatItCitesExist() throws IOException {
    Set<String> classes;
    try (Stream<Path> files = Files.walk(PROJECT)) {
      classes = files.map(file -> file.getFileName().toString()).collect(Collectors.toSet());
    }
    Stream<String> cited =
        pages()
            .flatMap(page -> page.inlineCode().stream())
            .filter(code -> code.matches("[A-Z]\\w+Test|benchmarks/run [A-Z][a-z].*"))
            .map(code -> code.replace("benchmarks/run ", "").split(" ")[0] + ".java");

    assertThat(cited).isNotEmpty().allMatch(classes::contains);
  }

  /** A table writes several commands at once, as {@code fleet test\|list STUDY}. */
  private static Stream<String> alternatives(String code) {
    Matcher choice = Pattern.compile("\\w+(\\\\\\|\\w+)+").matcher(code);
    if (!choice.find()) {
      return Stream.of(code);
    }
    return Arrays.stream(choice.group().split("\\\\\\|"))
        .map(word -> code.replace(choice.group(), word));
  }
}
