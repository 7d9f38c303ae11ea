package dev.winnow.internal.model.exec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --x={x}{x}                    | --x=<x><x>
          {green time} {red time}       | <green time> {red time}
          {{x}                          | {x}
          {{x}}                         | {x}
          {{{x}}}                       | {<x>}
          {"a": {"b": {x}}, "c": {}}    | {"a": {"b": <x>}, "c": {}}
          {{"a": {{"b": {x}}}           | {"a": {"b": <x>}}
          {{"a": {{"b": {x}}}}}         | {"a": {"b": <x>}}
          {"a": {"b": "{{x}}"}}         | {"a": {"b": "{x}"}}
          BEGIN { print {x} } }} {      | BEGIN { print <x> } }} {
          """)
  void bracesThatAreNoPlaceholdersStayBraces(String text, String filled) {
    Template template = Template.parse(text, List.of("x", "green time"));

    assertThat(template.fill(name -> "<" + name + ">")).isEqualTo(filled);
  }
}
