package dev.winnow.internal.model.exec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1\\n2.5\\ndone in 3 s\\n                    | {=2.5}
          50%\\r100%\\r\\n  -1.5D+02 \\r\\n           | {=-150.0}
          [1] 3e-2                                    | {=0.03}
          7\\n-nan\\nbye                              | {=NaN}
          7\\n{"a": 1, "b": true, "c": null}\\nbye    | {a=1.0, b=1.0, c=NaN}
          7\\n{"a": [1], "b": "NA"}                   | {a=1.0, b=NaN}
          {"a": 1}\\n{"level": "info", "time": 9}     | {a=1.0}
          {\\n"id": "x",\\n"a": 1,\\n"all": [1,\\n2\\n]} | {a=1.0}
          """)
  void theLastAnswerCounts(String text, String outputs) throws NoOutput {
    assertThat(new OutputReader(Map.of()).read(text.translateEscapes(), "it")).hasToString(outputs);
  }

  @Test
  void aPatternTakesItsLastMatchAndNothingButANumber() throws NoOutput {
    OutputReader reader = new OutputReader(Map.of("wait", "^wait: (.*)$"));

    assertThat(reader.read("wait: 1\r\nwait: 2 \r\nno wait: 3", "it"))
        .isEqualTo(Map.of("wait", 2.0));
    assertThatExceptionOfType(NoOutput.class)
        .isThrownBy(() -> reader.read("wait: 1\nwait: 1,5", "it"))
        .withMessageContaining("finds \"1,5\" in it");
  }
}
