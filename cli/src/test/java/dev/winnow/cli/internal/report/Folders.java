package dev.winnow.cli.internal.report;

import static dev.winnow.cli.internal.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.internal.Invocation;
import dev.winnow.internal.text.Json;
import dev.winnow.model.Design;
import dev.winnow.model.Model;
import dev.winnow.model.RandomStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes run folders through the command line, and reads their reports. */
public final class Folders {
  /** Later systems are better. */
  public static final class Ramp implements Model {
    @Override
    public double simulate(Design design, RandomStream random) {
      return random.nextGaussian(design.index(), 1);
    }
  }

  /** All systems tie. */
  public static final class Noise implements Model {
    @Override
    public double simulate(Design design, RandomStream random) {
      return random.nextDouble();
    }
  }

  /** Fails with markup for a message. */
  public static final class Broken implements Model {
    @Override
    public double simulate(Design design, RandomStream random) {
      throw new IllegalStateException("<b>no luck</b>");
    }
  }

  private Folders() {}

  /** Returns a study of a model over a grid, with a procedure that soon ends. */
  static String study(Class<? extends Model> model, Map<String, ?> grid) {
    return Json.compact(
        Map.of(
            "model",
            Map.of("class", model.getName()),
            "systems",
            Map.of("grid", grid),
            "objective",
            "maximize",
            "procedure",
            "sttb",
            "seed",
            1));
  }

  /** Runs a study, with any outcome but a refusal, and returns its new folder. */
  static Path run(Path parent, String study) throws IOException {
    Path home = Files.createTempDirectory(parent, "run");
    Path file = Files.writeString(home.resolve("study.yaml"), study);
    Path out = home.resolve("out");
    Invocation run = winnow("run", file, "--engine", "threads", "--threads", 1, "--out", out);
    assertThat(run.err()).contains("Saved in").doesNotContain("report");
    return out;
  }

  /** Screens systems of which later ones are a little better, and returns the new folder. */
  static Path screen(Path parent, String fileName, List<String> labels) throws IOException {
    StringBuilder table = new StringBuilder("system,n,mean,sd\n");
    for (int i = 0; i < labels.size(); i++) {
      table.append("\"%s\",10,%d,30\n".formatted(labels.get(i).replace("\"", "\"\""), i));
    }
    Path out = Files.createTempDirectory(parent, "screen");
    winnow("screen", Files.writeString(parent.resolve(fileName), table), "--json", "--out", out)
        .json();
    return out;
  }

  static String html(Path folder) throws IOException {
    return Files.readString(folder.resolve("report.html"));
  }

  /** Returns what a reader sees, with one space between words. */
  static String text(Path folder) throws IOException {
    String html = html(folder);
    String body = html.substring(html.indexOf("<main>")).replaceAll("</?(b|bdi|wbr)>", "");
    return unescape(body.replaceAll("<[^>]*>", " ")).replaceAll("\\s+", " ");
  }

  static List<String> sections(Path folder) throws IOException {
    return all("<section id=\"(\\w+)\"", html(folder));
  }

  static String command(Path folder) throws IOException {
    return unescape(all("<pre id=\"command\">([^<]*)", html(folder)).get(0));
  }

  /** Returns the first group of every match. */
  static List<String> all(String regex, String text) {
    Matcher matcher = Pattern.compile(regex).matcher(text);
    return matcher.results().map(match -> match.group(1)).toList();
  }

  private static String unescape(String html) {
    return html.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&#39;", "'")
        .replace("&amp;", "&");
  }
}
