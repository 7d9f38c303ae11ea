package dev.winnow.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.study.Delta;
import dev.winnow.study.Output;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputsSectionTest {
  private static OutputsSection read(String json, Output... known) {
    Study study = Study.fromJson("{" + json.replace('\'', '"') + "}");
    return OutputsSection.of(StudyKeys.check(study), List.of(known), Optional.empty());
  }

  @Test
  void goalsComeFirstAndThenLimits() {
    String json =
        "'outputs': {'a': {}, 'b': {'atMost': 1, 'tolerance': 0.5}, 'c': {'goal': 'minimize', 'delta': '2%'}}";
    assertThat(read(json).outputs())
        .containsExactly(
            Output.named("c").minimize().delta(Delta.percent(2)),
            Output.named("b").atMost(1).tolerance(0.5),
            Output.named("a"));
    assertThat(Delta.percent(2).at(-50)).isEqualTo(1);
  }

  @Test
  void objectiveGoesToTheOnlyOutput() {
    assertThat(read("'objective': 'minimize'").outputs())
        .containsExactly(Output.named("value").minimize());
    assertThat(read("'objective': 'maximize', 'outputs': {'won': {'kind': 'binary'}}").outputs())
        .containsExactly(Output.named("won").maximize().kind(Output.Kind.BINARY));
  }

  @Test
  void aStudysOwnQuestionReplacesTheProblemsButKeepsWhatItsOutputsAre() {
    Output cost = Output.named("cost").minimize();
    Output late = Output.named("late").kind(Output.Kind.BINARY).atMost(0.1).tolerance(0.01);
    assertThat(read("'outputs': {'cost': {'unit': 'EUR'}}", cost, late).outputs())
        .containsExactly(cost.unit("EUR"), late);
    assertThat(read("'outputs': {'late': {'goal': 'minimize'}}", cost, late).outputs())
        .containsExactly(
            Output.named("late").kind(Output.Kind.BINARY).minimize(), Output.named("cost"));
    assertThatThrownBy(() -> read("'outputs': {'x': {}}", cost, late))
        .hasMessageContaining("It returns cost, late.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'atMost': 300                    | 15
          'atMost': 0.1                    | 0.005
          'atLeast': 0.9                   | 0.005
          'atLeast': 90, 'range': [0, 100] | 0.5
          'atMost': 0, 'kind': 'binary'    | 0.01
          'atLeast': -20, 'atMost': 40     | 1
          """)
  void aMissingToleranceGetsAStatedDefault(String keys, String tolerance) {
    OutputsSection section = read("'outputs': {'a': {" + keys + "}}");
    assertThat(section.outputs().get(0).tolerance()).hasValue(Double.parseDouble(tolerance));
    assertThat(section.notes())
        .singleElement()
        .asString()
        .contains("miss it by " + tolerance + ".");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'outputs': {'a': 'minimize'}                                     | a set of keys
          'outputs': {'a': {'gaol': 'minimize'}}                           | Did you mean
          'outputs': {'a': {}}                                             | no output has a goal
          'outputs': {'a': {}, 'b': {}}, 'objective': 'minimize'           | which output
          'outputs': {'a': {'atMost': 1}}, 'objective': 'minimize'         | which output
          'outputs': {'a': {'goal': 'maximize'}}, 'objective': 'minimize'  | contradicts
          'outputs': {'a': {'goal': 'maximize', 'delta': '200%'}}          | below 100%
          'outputs': {'a': {'goal': 'maximize', 'tolerance': 1}}           | needs atMost
          'outputs': {'a': {'atMost': 1, 'delta': 1}}                      | needs a goal
          'outputs': {'a': {'atMost': 1, 'tolerance': 0}}                  | above 0
          'outputs': {'a': {'atMost': 1, 'atLeast': 2}}                    | nothing can meet both
          'outputs': {'a': {'atMost': 10, 'kind': 'binary'}}               | 0.1 for 10%
          'outputs': {'a': {'atMost': 1, 'range': [2, 0]}}                 | the lower first
          """)
  void badInputIsRefused(String json, String words) {
    assertThatThrownBy(() -> read(json))
        .isInstanceOf(StudyException.class)
        .hasMessageContaining(words);
  }
}
