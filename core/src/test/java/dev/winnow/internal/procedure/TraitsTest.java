package dev.winnow.internal.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.winnow.internal.procedure.common.Delegating;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.procedure.Procedure;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class TraitsTest {
  private static final TestProblem PROBLEM = TestProblem.slippage(3, 1, i -> 1);
  private static final Study ONE_GOAL =
      Study.empty().with("outputs.cost.goal", "minimize").with("limits.replications", 1000);

  private static void assertRefused(Study study, String words) {
    assertThatExceptionOfType(StudyException.class)
        .isThrownBy(() -> ResolvedStudy.of(study, PROBLEM))
        .withMessageContaining(words);
  }

  @Test
  void aProcedureRefusesWhatItWouldIgnore() {
    for (ProcedureType type : Procedures.builtIn()) {
      Study study = ONE_GOAL.with("procedure.name", type.name());
      if (!type.traits().contains(Trait.LIMITS)) {
        assertRefused(
            study.with("outputs.late.atMost", 0.1),
            type.name() + " cannot honour the limit on \"late\"");
        assertRefused(study.with("outputs.cost.atMost", 9), "cannot honour the limit on \"cost\"");
      }
      if (!type.traits().contains(Trait.SEVERAL_GOALS)) {
        assertRefused(
            study.with("outputs.speed.goal", "maximize"), "cannot honour a second goal, \"speed\"");
      }
    }
    assertRefused(Trial.study("kn", "delta", 1, "top", 2), "kn cannot return the top few");
  }

  @Test
  void aDelegatingProcedureForwardsEveryMethod() {
    assertThat(Delegating.class.getDeclaredMethods())
        .extracting(Method::getName)
        .containsAll(namesOf(DetailedProcedure.class.getMethods()));
  }

  @Test
  void everyMethodOfAUsersProcedureIsHeard() {
    List<String> heard = new ArrayList<>();
    Object own =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Procedure.class},
            (proxy, method, arguments) -> {
              heard.add(method.getName());
              throw new UnsupportedOperationException();
            });
    Procedure wrapped = DetailedProcedure.of((Procedure) own);

    for (Method method : Procedure.class.getMethods()) {
      Object[] arguments =
          Arrays.stream(method.getParameterTypes())
              .map(type -> type == boolean.class ? true : null)
              .toArray();
      catchThrowable(() -> method.invoke(wrapped, arguments));
    }

    assertThat(heard).containsExactlyInAnyOrderElementsOf(namesOf(Procedure.class.getMethods()));
  }

  private static List<String> namesOf(Method[] methods) {
    return Arrays.stream(methods)
        .filter(method -> !Modifier.isStatic(method.getModifiers()))
        .map(Method::getName)
        .toList();
  }

  @Test
  void aRestatedGuaranteeKeepsItsProvisosAndItsOtherFigures() {
    UnaryOperator<Guarantee> proviso =
        plain -> Guarantees.approximate(plain, "for 97.5% of models");
    Guarantee restated =
        Guarantees.restate(proviso.apply(Guarantees.goodSelection(0.025, 1)), 0.95, proviso);
    assertThat(restated).isEqualTo(proviso.apply(Guarantees.goodSelection(0.05, 1)));

    Guarantee own =
        Guarantees.restate(
            new Guarantee("pgs", 0.975, 1, "Right 39 times in 40."), 0.95, plain -> plain);
    assertThat(own)
        .isEqualTo(
            new Guarantee(
                "pgs",
                0.95,
                1,
                "Right 39 times in 40. With the screening before it, that is 95%."));
  }

  @Test
  void aRunStoppedBeforeItsLastStageSaysWhatThatNeeds() {
    Study study = Trial.study("rinott", "delta", 0.1);
    long needed = Trial.run(study, PROBLEM).result().replications();
    Result stopped = Trial.run(study.with("limits.replications", 100), PROBLEM).result();
    assertThat(stopped.remaining().orElseThrow().replications())
        .isEqualTo(needed - stopped.replications());
  }
}
