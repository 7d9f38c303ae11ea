package dev.winnow.internal.procedure.common;

import dev.winnow.procedure.Procedure;
import dev.winnow.procedure.ProcedureType;
import dev.winnow.procedure.Setting;
import dev.winnow.study.Options;
import java.util.LinkedHashMap;
import java.util.Map;

/** A procedure with its checked options. */
public record ChosenProcedure(ProcedureType type, Options options) {
  public Procedure create(Setting setting) {
    return type.create(options, setting);
  }

  /** Returns the section of a study that chooses the same again, with defaults spelt out. */
  public Map<String, Object> toMap() {
    Map<String, Object> section = new LinkedHashMap<>(options.toMap());
    section.put("name", type.name());
    return section;
  }
}
