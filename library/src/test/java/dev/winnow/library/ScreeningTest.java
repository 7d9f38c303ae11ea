package dev.winnow.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.study.Candidate;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import dev.winnow.study.Warning;
import dev.winnow.study.WinnowException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreeningTest {
  private static final Output COST =
      Output.named("cost").minimize().kind(Output.Kind.DETERMINISTIC);

  @Test
  void arraysAreScreenedAndLeftAsTheyWere() {
    double[] a = {11, 51.1, 90.9};
    Map<String, double[]> systems = Map.of("a", a, "b", new double[] {10, 50, 90});

    assertThat(names(Screening.of(systems).minimize())).containsExactly("b", "a");
    assertThat(names(Screening.of(systems).minimize().paired())).containsExactly("b");
    assertThat(a).containsExactly(11, 51.1, 90.9);
  }

  @Test
  void badArraysAreRefused() {
    assertThatThrownBy(Screening.of(Map.of("a", new double[] {1, Double.NaN}))::run)
        .isInstanceOf(WinnowException.class)
        .hasMessageStartingWith("system \"a\" has NaN at index 1");
    assertThatThrownBy(Screening.of(Map.of("a", new double[3], "b", new double[2])).paired()::run)
        .hasMessageContaining("cannot be paired");
    assertThatThrownBy(Screening.of(Map.of("a", new double[3])).output(COST)::run)
        .hasMessageContaining("has no output \"cost\"");
  }

  /** Two systems and a limit need 3 bounds. With no event in n, each is 1 − (0.05/3)^(1/n). */
  @ParameterizedTest
  @CsvSource({"38, cheap dear", "39, cheap"})
  void onlyASystemThatSurelyMeetsTheLimitRulesOutAnother(int n, String survivors) {
    Screening screening =
        Screening.ofOutputs(Map.of("cheap", plan(1, new double[n]), "dear", plan(2, new double[n])))
            .output(COST)
            .output(Output.named("late").atMost(0.1).kind(Output.Kind.BINARY));

    assertThat(names(screening)).containsExactly(survivors.split(" "));
    assertThat(screening.run().basis()).contains(Guarantee.Basis.EXACT);
  }

  @Test
  void aToleranceSparesASystemThatMissesByLess() {
    Map<String, Map<String, double[]>> plans = Map.of("a", plan(1, 10.99, 11, 11.01));
    Output late = Output.named("late").atMost(10);

    assertThat(names(Screening.ofOutputs(plans).output(late.tolerance(1)))).containsExactly("a");
    Result none = Screening.ofOutputs(plans).output(late).run();
    assertThat(none.guarantee().statement()).startsWith("No system meets the limits");
    assertThat(none.nearest()).extracting(Candidate::name).containsExactly("a");
  }

  @Test
  void twoGoalsKeepTheTradeOffsAndThoseWithinDelta() {
    Map<String, Map<String, double[]>> plans =
        Map.of("a", plan(1, 9, 9.1, 9.2), "b", plan(2, 5, 5.1, 5.2), "c", plan(3, 8, 8.1, 8.2));
    Output late = Output.named("late").minimize();

    assertThat(names(Screening.ofOutputs(plans).output(COST).output(late)))
        .containsExactly("a", "b");
    assertThat(names(Screening.ofOutputs(plans).output(COST).output(late.delta(3))))
        .containsExactly("a", "b", "c");
  }

  @ParameterizedTest
  @CsvSource({"normal,", "skewed,skewed", "rare,rare-events", "twins,identical-systems"})
  void warnsWhenTheDataSpeakAgainstItsAssumptions(String shape, String code) {
    Map<String, double[]> systems = new TreeMap<>();
    for (int system = 0; system < 5; system++) {
      Random random = new Random(shape.equals("twins") ? 0 : 7919L * system);
      double[] values = new double[200];
      Arrays.setAll(
          values,
          r ->
              switch (shape) {
                case "skewed" -> -Math.exp(random.nextGaussian());
                case "rare" -> random.nextDouble() < 0.02 ? 1 : 0;
                default -> random.nextGaussian();
              });
      systems.put("s" + system, values);
    }
    List<Warning> warnings = Screening.of(systems).minimize().run().warnings();

    assertThat(warnings.stream().map(Warning::code).findFirst())
        .isEqualTo(Optional.ofNullable(code));
    assertThat(warnings).noneMatch(warning -> warning.text().contains("upper tail"));
  }

  private static Map<String, double[]> plan(double cost, double... late) {
    return Map.of("cost", new double[] {cost}, "late", late);
  }

  private static List<String> names(Screening screening) {
    return screening.run().survivors().stream().map(Candidate::name).toList();
  }
}
