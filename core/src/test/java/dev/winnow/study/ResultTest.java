package dev.winnow.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.winnow.internal.text.Json;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ResultTest {
  private static final List<Output> OUTPUTS =
      List.of(
          Output.named("cost").minimize().unit("EUR"),
          Output.named("a.\"b\"").atMost(0.1).tolerance(0.01));

  private static Candidate system(int index) {
    Map<String, OutputMean> outputs = new LinkedHashMap<>();
    outputs.put("cost", OutputMean.of(9, 3.5 + index, 0.25));
    outputs.put("a.\"b\"", OutputMean.of(1, 0.5, Double.NaN));
    return Candidate.of(index, "s=" + index, Map.of("s", index), outputs);
  }

  private static Result.Builder full() {
    Candidate pick = system(0).withDistanceFromBest(Interval.of(0, 0, 0.5, 0.95));
    Map<String, Interval> gains = new LinkedHashMap<>();
    gains.put("cost", Interval.of(2, 1, 3, 0.95));
    gains.put("a.\"b\"", Interval.of(0, Double.NaN, Double.NaN, 0.95));
    Cost.Lease node =
        new ResultParts.Rented("i-1", Instant.EPOCH, 61, new BigDecimal("0.25"), "done");
    return Result.builder("id", "auto", OUTPUTS)
        .seed(Long.MIN_VALUE)
        .statistic("0.9 quantile of the output")
        .stoppedBy(Result.StopReason.TIME)
        .failure(FailedReplication.of(1, "s=1", 1L << 48, Long.MAX_VALUE))
        .systems(7)
        .replications(90, 3)
        .guarantee(new Guarantee("feasible-pgs", 0.95, 1, "So."), Guarantee.Basis.EXACT)
        .selected(pick)
        .survivors(3, List.of(pick, system(1)))
        .nearest(List.of(system(2)))
        .reachedDelta(1.5)
        .remaining(Remaining.of(1000, 2.5))
        .baseline(Baseline.of(system(3), 30, gains))
        .estimate(Estimate.of(0.9, 1, "Likely."))
        .confirmation(Confirmation.of(20, 0.1, Interval.of(3, 2, 4, 0.95)))
        .schedule(Map.of("used", List.of(0), "budget", List.of(90)))
        .cost(
            new ResultParts.Spent(
                new BigDecimal("0.3"),
                Optional.of(BigDecimal.ONE),
                61,
                1,
                new BigDecimal("0.05"),
                List.of(node)))
        .constants(Map.of("h", 2.5))
        .note("First.")
        .warn(Warning.of("skewed", "Second."))
        .note("Third.")
        .time(1.5, 2.5, 0.75);
  }

  @Test
  void everyAccessorSurvivesTheDocument() throws ReflectiveOperationException {
    for (Result.Builder builder :
        List.of(full(), full().error("Broken."), Result.builder("id", "sttb", OUTPUTS))) {
      Result built = builder.build();
      Result read = Result.fromJson(built.toJson());
      for (Method accessor : Result.class.getDeclaredMethods()) {
        if (accessor.getModifiers() == Modifier.PUBLIC) {
          assertThat(accessor.invoke(read))
              .as(accessor.getName())
              .isEqualTo(accessor.invoke(built));
        }
      }
      assertThat(ResultWriter.write(read)).isEqualTo(built.toJson());
    }
  }

  @Test
  void theNewFieldsHaveThePromisedNames() {
    assertThat(Json.compact(Json.readObject(full().build().toJson())))
        .contains(
            "\"format\":1,",
            "\"delta\":1.0,\"basis\":\"exact\"",
            "\"reachedDelta\":1.5,\"remaining\":{\"replications\":1000,\"seconds\":2.5,\"lowerBound\":false}",
            "\"mean\":3.5,\"stdError\":0.25,\"outputs\":{\"cost\":{\"mean\":3.5,\"stdError\":0.25}",
            "\"baseline\":{\"index\":3,",
            "\"improvement\":{\"mean\":2.0,\"low\":1.0,\"high\":3.0,\"confidence\":0.95,",
            "\"warnings\":[{\"code\":\"skewed\",\"text\":\"Second.\"}],\"notes\":[\"First.\",\"Second.\",\"Third.\"]");
  }

  @Test
  void aResultWithoutASeedSaysSoAndDoesNotThrow() {
    Result screening = Result.fromJson(Result.builder("id", "sttb", OUTPUTS).build().toJson());
    assertThat(screening.hasSeed()).isFalse();
    assertThat(screening.seed()).isZero();
  }

  @Test
  void fieldsOfALaterReleaseAreKept() {
    String later = full().build().toJson().replaceFirst("\\{", "{\"later\": [1],");
    assertThat(Result.fromJson(later).toJson()).isEqualTo(later);
  }

  @Test
  void aDamagedDocumentIsRefusedByTheNameOfTheField() {
    String json = full().build().toJson();
    for (String field :
        List.of("status", "survivors", "guarantee", "outputs", "from", "warnings", "notes")) {
      String damaged =
          json.replaceFirst("\"" + field + "\" :", "\"" + field + "\" : \"?\", \"was\" :");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Result.fromJson(damaged))
          .withMessageContaining(field);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Result.fromJson(json.replace("\"format\" : 1", "\"format\" : 2")))
        .withMessageContaining("newer Winnow");
  }

  @Test
  void aBuilderCannotChangeItsResult() {
    Result.Builder builder = full();
    Result result = builder.build();
    assertThatIllegalStateException().isThrownBy(() -> builder.note("Late."));
    assertThat(result.notes()).doesNotContain("Late.");
  }
}
