package dev.winnow.cli.internal.report;

import static dev.winnow.cli.internal.report.Folders.all;
import static dev.winnow.cli.internal.report.Folders.html;
import static dev.winnow.cli.internal.report.Folders.sections;
import static dev.winnow.cli.internal.report.Folders.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeanMapTest {
  private static final String BEST = "stroke=\"#fde725\" d=\"";
  private static final String WORST = "stroke=\"#440154\" d=\"";

  @TempDir Path folder;

  private static String study(Class<? extends Model> model, Object... axes) {
    Map<String, Object> grid = new LinkedHashMap<>();
    for (int i = 0; i < axes.length; i += 2) {
      grid.put(axes[i].toString(), axes[i + 1]);
    }
    return Folders.study(model, grid);
  }

  private Path ramp(Object... axes) throws IOException {
    return Folders.run(folder, study(Folders.Ramp.class, axes));
  }

  private static String map(Path out) throws IOException {
    String html = html(out);
    return html.substring(html.indexOf("id=\"map\""), html.indexOf("id=\"reproduce\""));
  }

  @Test
  void theBestAndWorstCellsLieWhereTheirValuesAre() throws IOException {
    String study = study(Folders.Ramp.class, "a", "1..3", "fixed", List.of(7), "b", "1..4");
    String most = map(Folders.run(folder, study));
    String least = map(Folders.run(folder, study.replace("maximize", "minimize")));

    assertThat(most)
        .contains("viewBox=\"0 0 3 4\"", BEST + "M2 0.5h1\"", WORST + "M0 3.5h1\"")
        .contains("class=\"ring\" cx=\"83.33%\" cy=\"12.5%\"");
    assertThat(least)
        .contains(BEST + "M0 3.5h1\"", WORST + "M2 0.5h1\"")
        .contains("class=\"ring\" cx=\"16.67%\" cy=\"87.5%\"");
  }

  @Test
  void wordsGoAlongTheSideAsTheUserWroteThem() throws IOException {
    String map = map(ramp("rule", List.of("=first", "a,\"b\"\nc"), "n", List.of(1, 100, 10)));

    assertThat(all("class=\"y\"[^>]*>([^<]*)", map))
        .containsExactly("=first", "a,&quot;b&quot;\nc");
    assertThat(all("class=\"x\" y[^>]*>([^<]*)", map)).containsExactly("1", "10", "100");
    assertThat(map).contains("<div class=\"axis x\">n</div>");
  }

  @Test
  void manyValuesOfOneVariableAreAveragedIntoACurve() throws IOException {
    Path out = ramp("x", "1..1600");

    assertThat(all("<circle class=\"(out)\"", map(out))).hasSize(160);
    assertThat(text(out)).contains("are averaged");
  }

  @Test
  void threeVariablesOrTooManyWordsMakeNoMap() throws IOException {
    List<String> words = IntStream.range(0, 25).mapToObj(i -> "w" + i).toList();

    assertThat(sections(ramp("a", "1..2", "b", "1..2", "c", "1..2"))).doesNotContain("map");
    assertThat(sections(ramp("a", words, "b", "1..2"))).doesNotContain("map");
    assertThat(sections(ramp("a", words.subList(0, 24), "b", "1..2"))).contains("map");
  }

  /** Noise makes the most strokes, and 320 values a side the most cells. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {320, 1000})
  void aMapOfNoiseStaysUnderTwoMegabytes(int side) throws IOException {
    String study = study(Folders.Noise.class, "a", "1.." + side, "b", "1.." + side);
    Path out = Folders.run(folder, study.replace("\"sttb\"", "{\"name\": \"sttb\", \"n0\": 2}"));

    assertThat(sections(out)).contains("map");
    assertThat(Files.size(out.resolve("report.html"))).isLessThan(2_000_000);
  }
}
