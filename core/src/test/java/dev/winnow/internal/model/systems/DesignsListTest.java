package dev.winnow.internal.model.systems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.winnow.internal.model.StudyFolder;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.text.Json;
import dev.winnow.study.StudyException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignsListTest {
  private static Systems read(String keys) {
    return SystemsSection.read(
        Json.readObject("{" + keys.replace('\'', '"') + "}"), new StudyFolder(Path.of("")));
  }

  @Test
  void valuesKeepTheirTypesInAnyOrderOfKeysAndConditionsApply() {
    Systems systems =
        read(
            "'list': [{'n': 1, 'id': '007'}, {'id': '1..3', 'n': 2.5}, {'n': 3, 'id': 'NA'}], 'where': 'n < 3'");

    assertThat(GridTest.names(systems)).containsExactly("n=1,id=007", "n=2.5,id=1..3");
    assertThat(systems.values(0)).isEqualTo(Map.of("n", 1L, "id", "007"));
  }

  @Test
  void aVariableCalledNameNamesItsSystem() {
    String list = "'list': [{'name': 'today', 'n': 1}, {'name': 'plan B', 'n': 2}]";

    assertThat(GridTest.names(read(list))).containsExactly("today", "plan B");
    assertThat(GridTest.names(read(list + ", 'where': 'n > 0'")))
        .containsExactly("today", "plan B");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          []                                     | it must be a list of designs
          [1, 2]                                 | element 1 is a set of keys
          [{'n': 1}]                             | only one system
          [{'n': 1}, {'m': 2}]                   | design 2 of systems.list sets ["m"]
          [{'n': 1}, {'n': [2]}]                 | Use a finite number
          [{'n': 1}, {'n': 2}, {'n': 1.0}]       | design 3 of systems.list repeats design 1
          [{'name': 'a', 'n': 1}, {'name': 'a', 'n': 2}] | repeats design 1, a
          """)
  void aBadListIsRefused(String list, String cause) {
    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> read("'list': " + list))
        .withMessageContaining(cause);
  }
}
