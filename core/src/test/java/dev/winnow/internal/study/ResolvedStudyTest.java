package dev.winnow.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ResolvedStudyTest {
  private static final Study STUDY =
      Study.empty().with("model.builtin", "inventory").with("procedure.name", "bipass");

  static Stream<Arguments> mistakes() {
    return Stream.of(
        arguments("procedure.detla", 1, "Did you mean \"delta\"?"),
        arguments("limts", Map.of(), "Did you mean \"limits\"?"),
        arguments("procedure.name", "bypass", "Did you mean \"bipass\"?"),
        arguments("model.builtin", "inventry", "Did you mean \"inventory\"?"),
        arguments("procedure.alpha", 0.95, "for 95% confidence use 0.05"),
        arguments("procedure.alpha", "5%", "must be a number"),
        arguments("procedure.n0", 1, "at least 2"),
        arguments("procedure.n0", 2.5, "a whole number"),
        arguments("procedure.crn", true, "void the guarantee"),
        arguments("limits.replications", 1000, "Raise it to at least 225000"),
        arguments("limits.time", 10, "a time with its unit"),
        arguments("model.parameters.max", 5000, "20,000,000"),
        arguments("objective", "best", "minimize or maximize"),
        arguments("format", 3, "a newer Winnow"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeIsNamedWithItsRemedy(String key, Object value, String remedy) {
    assertThatThrownBy(() -> ResolvedStudy.of(STUDY.with(key, value)))
        .hasMessageContaining(remedy)
        .isInstanceOfSatisfying(StudyException.class, e -> assertThat(e.key()).isEqualTo(key));
  }

  @Test
  void aResolvedStudyResolvesToItselfThroughJson() {
    ResolvedStudy first = ResolvedStudy.of(STUDY.with("limits.time", Duration.ofSeconds(90)));
    ResolvedStudy again = ResolvedStudy.of(Study.fromJson(first.study().toJson()));
    assertThat(again.study().toMap()).isEqualTo(first.study().toMap());
    assertThat(again.streams()).isEqualTo(first.streams());
    assertThat(again.limits().nanos()).isEqualTo(90_000_000_000L);
  }

  @Test
  void aRunFoldersStudyKeepsItsDirectory() {
    Study read = Study.fromJson(STUDY.with("directory", "/models").toJson());
    assertThat(read.directory()).hasToString("/models");
    assertThat(read.toMap()).isEqualTo(STUDY.toMap());
  }

  @Test
  void screeningWithoutALimitGetsAStatedOne() {
    ResolvedStudy study = ResolvedStudy.of(STUDY);
    assertThat(study.limits().replications()).isEqualTo(2_250_000);
    assertThat(study.notes()).singleElement().asString().contains("2,250,000");
  }
}
