package dev.winnow.cli.internal;

import static dev.winnow.cli.internal.ManualPage.PROJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.ManualPage.Block;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Holds the manual to the product: its blocks, its links and the names that it cites. */
@Tag("slow")
class ManualTest {
  private static final String MARKS =
      "|(in|save as|append to) \\S+|add -.+|parse only; .+|figures vary|a picture";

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
  void commandsAndFlagsInTheTextExist(ManualPage page) {
    CommandLine winnow = new ManualShell(folder).parser(new StringWriter(), new StringWriter());
    Set<String> commands = winnow.getSubcommands().keySet();
    Set<String> flags = flags(winnow).collect(Collectors.toSet());
    for (String code : page.inlineCode()) {
      List<String> words = List.of(code.replaceFirst("^(\\./)?winnow ", "").split(" "));
      if (code.matches("(\\./)?winnow [a-z].*")) {
        assertThat(commands).as(code).contains(words.get(0));
      }
      if (commands.contains(words.get(0))
          || flags.contains(words.get(0))
          || code.matches("--\\S+")) {
        assertThat(words).as(code).filteredOn(word -> word.startsWith("--")).isSubsetOf(flags);
      }
    }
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

  private static Stream<String> flags(CommandLine command) {
    return Stream.concat(
        command.getCommandSpec().options().stream().flatMap(flag -> Arrays.stream(flag.names())),
        command.getSubcommands().values().stream().flatMap(ManualTest::flags));
  }
}
