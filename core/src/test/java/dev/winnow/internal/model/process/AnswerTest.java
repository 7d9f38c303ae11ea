package dev.winnow.internal.model.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnswerTest {
  private static Answer parse(String line) {
    byte[] bytes = line.replace('\'', '"').getBytes(UTF_8);
    return Answer.parse(bytes, 0, bytes.length);
  }

  @Test
  void eachSeedMayHaveAnObjectWrittenInAnyUsualWay() {
    Answer answer =
        parse("{'outputs': [{'a': 1, 'b': true}, {'b': null, 'a': [2.5]}, {'a': 3, 'b': 'NA'}]}");

    assertThat(answer.fault()).isNull();
    assertThat(answer.outputs().names()).containsExactly("a", "b");
    assertThat(answer.outputs().column(0)).containsExactly(1, 2.5, 3);
    assertThat(answer.outputs().column(1)).containsExactly(1, Double.NaN, Double.NaN);
    assertThat(parse("{'outputs': {'a': 7}}").outputs().column(0)).containsExactly(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'a': 'high'}       | is not a number
          {'a': [1, 2]}       | is not a number
          {'a': {'mean': 1}}  | is not a number
          {'a': 1, 'b': 2}    | names of its outputs changed
          2                   | a bare number here
          {}                  | no outputs
          {'a': 1             | not valid JSON
          """)
  void theSeedsBeforeABadEntryAreKept(String entry, String words) {
    Answer answer = parse("{'outputs': [{'a': 1}, " + entry + ", {'a': 3}]}");
    assertThat(answer.outputs().column(0)).containsExactly(1);
    assertThat(answer.fault()).contains(words);
  }
}
