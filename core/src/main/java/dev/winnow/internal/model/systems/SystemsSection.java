package dev.winnow.internal.model.systems;

import dev.winnow.internal.csv.Hints;
import dev.winnow.internal.model.ModelKeys;
import dev.winnow.internal.model.StudyFolder;
import dev.winnow.internal.model.Systems;
import dev.winnow.study.Options;
import dev.winnow.study.StudyException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a study's {@code systems}. */
public final class SystemsSection {
  private SystemsSection() {}

  /** Returns at least two systems, or throws a {@link StudyException}. */
  public static Systems read(Map<String, Object> section, StudyFolder folder) {
    return read(section, folder, null, false);
  }

  /**
   * The same, with a baseline that is added if it is not one of them.
   *
   * @param literal whether a file's every row is a design and each cell has its own type, as in a
   *     study of format 1, whose checkpoints number the systems so
   */
  public static Systems read(
      Map<String, Object> section,
      StudyFolder folder,
      @Nullable BaselineDesign baseline,
      boolean literal) {
    Options options = ModelKeys.systems(section);
    List<String> conditions = options.find(ModelKeys.WHERE).orElse(List.of());
    Designs all = all(options, folder, !conditions.isEmpty(), literal);
    Designs chosen = conditions.isEmpty() ? all : new Subset(all, conditions);
    Systems systems = baseline == null ? chosen : baseline.addedTo(chosen);
    if (systems.count() == 1) {
      String key = all.count() > 1 ? Condition.KEY : "systems";
      throw new StudyException(
          key,
          "%s gives only one system, %s, so there is nothing to compare. Give at least two."
              .formatted(key, systems.name(0)));
    }
    return systems;
  }

  private static Designs all(
      Options options, StudyFolder folder, boolean filtered, boolean literal) {
    if (options.has(ModelKeys.GRID)) {
      return new Grid(options.get(ModelKeys.GRID), filtered);
    }
    return options.has(ModelKeys.LIST)
        ? new DesignsList(options.get(ModelKeys.LIST))
        : DesignsFile.read(
            folder.file(DesignsFile.KEY, options.get(ModelKeys.FILE)),
            new Hints(
                null,
                null,
                options.find(ModelKeys.SHEET).orElse(null),
                options.find(ModelKeys.COLUMNS).orElse(List.of())),
            literal);
  }
}
