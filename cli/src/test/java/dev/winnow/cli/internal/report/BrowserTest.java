package dev.winnow.cli.internal.report;

import static dev.winnow.cli.internal.Invocation.winnow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reports with hostile labels in a real browser. The labels point at this test's own server. */
@Tag("slow")
class BrowserTest {
  private static final int WIDE = 1200;
  private static final int NARROW = 340;
  private static final AtomicInteger HITS = new AtomicInteger();

  @TempDir static Path folder;
  private static HttpServer server;
  private static Chromium browser;
  private static List<String> labels;
  private static Path run;
  private static Path plan;
  private static List<Path> reports;

  @BeforeAll
  static void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          HITS.incrementAndGet();
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
    String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    labels =
        List.of(
            "<script>ran=1</script>",
            "\"><img src=" + url + "a onerror=ran=2>",
            "'><svg onload=ran=3>",
            "</text></svg></pre></bdi></title><link rel=stylesheet href=" + url + "b>",
            "<style>@import '" + url + "c';</style>",
            "&lt;b&gt; {} " + "W".repeat(100));
    Map<String, Object> grid = Map.of("<img src=x onerror=ran=4>", labels, "<b>", labels);
    run = Folders.run(folder, Folders.study(Folders.Ramp.class, grid)).resolve("report.html");
    reports =
        List.of(
            run,
            Folders.run(folder, Folders.study(Folders.Broken.class, grid)).resolve("report.html"),
            KindsOfAnswerTest.office(
                    folder,
                    "'%s': {goal: minimize, delta: 1, unit: '%s'}, wait: {atMost: 5, tolerance: 1}"
                        .formatted(KindsOfAnswerTest.MARKUP, labels.get(0)),
                    "baseline: {staff: 1, desks: 0}")
                .resolve("report.html"),
            Folders.screen(folder, "<img src=x onerror=ran=5>.csv", labels).resolve("report.html"));
    Files.copy(FleetReportTest.HISTORY, run.resolveSibling("fleet-history.json"));
    winnow("report", run.getParent());
    plan = Files.createDirectory(folder.resolve("plan")).resolve("report.html");
    Files.copy(FleetReportTest.PLAN, plan.resolveSibling("plan.json"));
    winnow("report", plan.getParent());
    browser = new Chromium(folder);
  }

  @AfterAll
  static void stop() throws IOException {
    server.stop(0);
    if (browser != null) {
      browser.close();
    }
  }

  private static void open(Path file, int width, boolean withPolicy) throws IOException {
    browser.call("Page.setBypassCSP", Map.of("enabled", !withPolicy));
    HITS.set(0);
    browser.open(file, width);
  }

  @Test
  void labelsRunNothingAndFetchNothingEvenWithoutThePolicy() throws IOException {
    for (Path report : reports) {
      open(report, WIDE, false);

      assertThat(browser.evaluate("typeof ran")).isEqualTo("undefined");
      assertThat(browser.requests()).isEmpty();
      assertThat(HITS).hasValue(0);
      assertThat(
              browser.evaluate("document.querySelectorAll('script, img, link, body style').length"))
          .isEqualTo(0L);
      assertThat(browser.evaluate("document.body.textContent").toString()).contains(labels.get(0));
    }
    assertThat(
            browser.evaluate(
                "[...document.querySelectorAll('#leaders tbody th')].map(e => e.textContent)"))
        .asInstanceOf(LIST)
        .hasSameElementsAs(labels);
  }

  /** This also shows that the checks above can fail. */
  @Test
  void thePolicyAloneStopsLabelsThatAreNotEscaped() throws IOException {
    String raw = Files.readString(run).replace("<main>", "<main>" + String.join("", labels));
    Path file = Files.writeString(folder.resolve("raw.html"), raw);

    open(file, WIDE, true);
    assertThat(browser.evaluate("typeof ran")).isEqualTo("undefined");
    assertThat(HITS).hasValue(0);

    open(file, WIDE, false);
    assertThat(browser.evaluate("typeof ran")).isEqualTo("number");
    assertThat(browser.requests()).isNotEmpty();
    assertThat(HITS).hasPositiveValue();
  }

  @Test
  void theChartsAreDrawnAndFitWideAndNarrow() throws IOException {
    for (int width : List.of(WIDE, NARROW)) {
      open(run, width, true);
      for (String marks :
          List.of(
              "#leaders .interval",
              "#survivors .line",
              "#effort rect",
              "#map .cells",
              "#nodes .line",
              "#spend .line")) {
        assertThat((Long) browser.evaluate(paintedWidth(marks)))
            .as(marks)
            .isBetween(20L, (long) width);
      }
      open(plan, width, true);
      assertThat((Long) browser.evaluate(paintedWidth("#curve .line"))).isGreaterThan(20);
      for (Path report : Stream.concat(reports.stream(), Stream.of(plan)).toList()) {
        open(report, width, true);
        assertThat(browser.events("Log.entryAdded")).isEmpty();
        assertThat((Long) browser.evaluate("document.documentElement.scrollWidth"))
            .isLessThanOrEqualTo(width);
      }
    }
  }

  @Test
  void itIsDarkOnADarkScreenAndLightOnPaper() throws IOException {
    open(run, WIDE, true);
    List<Object> dark = List.of(Map.of("name", "prefers-color-scheme", "value", "dark"));
    String paper = "getComputedStyle(document.body).backgroundColor";

    browser.call("Emulation.setEmulatedMedia", Map.of("media", "screen", "features", dark));
    assertThat(browser.evaluate(paper)).isEqualTo("rgb(18, 23, 29)");
    browser.call("Emulation.setEmulatedMedia", Map.of("media", "print", "features", dark));
    assertThat(browser.evaluate(paper)).isEqualTo("rgb(255, 255, 255)");
    browser.call("Emulation.setEmulatedMedia", Map.of("media", ""));
  }

  /** The widest of the marks that the style sheet has given a colour. */
  private static String paintedWidth(String selector) {
    return """
        Math.round(Math.max(0, ...[...document.querySelectorAll('%s')]
          .filter(mark => {
            const style = getComputedStyle(mark);
            return style.stroke != 'none' || !['none', 'rgb(0, 0, 0)'].includes(style.fill);
          })
          .map(mark => mark.getBoundingClientRect().width)))
        """
        .formatted(selector);
  }
}
