package dev.winnow.internal.procedure.common;

import dev.winnow.internal.text.Words;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.procedure.Trait;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import dev.winnow.study.StudyException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A procedure with its checked options. */
public record ChosenProcedure(ProcedureType type, Options options) {
  public DetailedProcedure create(Setting setting) {
    return DetailedProcedure.of(type.create(options, setting));
  }

  /** Refuses a study with a limit or a second goal that the procedure would ignore. */
  public void requireHonours(List<Output> outputs) {
    require(Trait.LIMITS, outputs.stream().filter(Output::isLimited), "the limit on");
    require(Trait.SEVERAL_GOALS, outputs.stream().filter(Output::isGoal).skip(1), "a second goal,");
  }

  private void require(Trait trait, Stream<Output> asking, String what) {
    Optional<Output> first = asking.findFirst();
    if (first.isPresent() && !type.traits().contains(trait)) {
      throw new StudyException(
          "procedure.name",
          "procedure %s cannot honour %s %s. Use auto, or only record that output."
              .formatted(type.name(), what, Words.quote(first.get().name())));
    }
  }

  /** Returns the section of a study that chooses the same again, with defaults spelt out. */
  public Map<String, Object> toMap() {
    Map<String, Object> section = new LinkedHashMap<>(options.toMap());
    section.put("name", type.name());
    return section;
  }
}
