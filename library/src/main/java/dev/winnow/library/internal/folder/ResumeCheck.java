package dev.winnow.library.internal.folder;

import dev.winnow.internal.model.ModelKeys;
import dev.winnow.internal.model.StudyFolder;
import dev.winnow.internal.study.ModelFiles;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.Checkpoint;
import dev.winnow.internal.table.Hashes;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import dev.winnow.study.WinnowException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What must stay the same for a run to be resumed: its study, limits aside, and its model. */
public final class ResumeCheck {
  /** These choose where a run stops and what it rents, and never what it finds on the way. */
  private static final Set<String> MAY_CHANGE = Set.of("limits", "fleet");

  private ResumeCheck() {}

  /** Returns a checkpoint without a state. */
  public static Checkpoint of(String runId, Study study, Path runFolder) {
    Path own = runFolder.toAbsolutePath().normalize();
    ModelFiles model = ModelFiles.of(study);
    Map<String, String> hashes = new TreeMap<>();
    try {
      for (Map.Entry<String, Path> file : model.files().entrySet()) {
        if (!isOutput(file.getValue(), own)) {
          hashes.put(file.getKey(), Hashes.of(file.getValue()));
        }
      }
      addInstalledClass(study, hashes);
    } catch (IOException e) {
      throw new StudyException("model", "a file of the model cannot be read (" + e + ").");
    }
    return new Checkpoint(runId, study.toJson(), hashes, null);
  }

  /**
   * Refuses a changed study or model. A file that has been added beside the model is no change.
   *
   * @return the key of a delta of auto that has changed, which only some states of a run allow
   */
  public static Optional<String> requireSame(
      Checkpoint saved, Checkpoint now, ResolvedStudy study) {
    Map<String, Object> before = withTodaysDefaults(saved, study);
    Map<String, Object> after = Json.readObject(now.study());
    requireSameChoice(before, study);
    MAY_CHANGE.forEach(before::remove);
    MAY_CHANGE.forEach(after::remove);
    Optional<String> newDelta = adoptDeltas(before, after);
    requireSame("", before, after);
    saved
        .files()
        .forEach(
            (name, hash) -> {
              if (!now.files().containsKey(name) && !name.startsWith("class ")) {
                throw WinnowException.badInput(
                    "%s is missing from %s. Put it back. %s"
                        .formatted(
                            name, StudyFolder.of(study.study()).path(), StudyFolder.IF_MOVED));
              } else if (!hash.equals(now.files().get(name))) {
                throw WinnowException.badInput(
                    "%s has changed since run %s began, and outputs of two models must not be mixed. Put it back as it was, or start a new run."
                        .formatted(name, saved.runId()));
              }
            });
    return newDelta;
  }

  /** Gives the earlier study the later one's deltas, where both have one and auto is to use it. */
  private static Optional<String> adoptDeltas(
      Map<String, Object> before, Map<String, Object> after) {
    if (!"auto".equals(section(before, "procedure").get("name"))) {
      return Optional.empty();
    }
    List<String> changed = new ArrayList<>();
    if (adoptDelta(section(before, "procedure"), section(after, "procedure"))) {
      changed.add("procedure.delta");
    }
    Map<String, Object> outputs = section(before, "outputs");
    for (String name : outputs.keySet()) {
      if (adoptDelta(section(outputs, name), section(section(after, "outputs"), name))) {
        changed.add("outputs." + name + ".delta");
      }
    }
    return changed.stream().findFirst();
  }

  private static boolean adoptDelta(Map<String, Object> before, Map<String, Object> after) {
    Object delta = after.get("delta");
    return delta != null
        && before.containsKey("delta")
        && !delta.equals(before.put("delta", delta));
  }

  private static Map<String, Object> section(Map<String, Object> tree, String name) {
    return tree.get(name) instanceof Map<?, ?> section ? Trees.asMap(section) : Map.of();
  }

  /** Tells whether a study has the same limits too. */
  public static boolean haveSameStudy(Checkpoint saved, ResolvedStudy study) {
    return withTodaysDefaults(saved, study).equals(Json.readObject(study.study().toJson()));
  }

  /**
   * Resolves the saved study again. What it spells out stands, whatever the default is now, and an
   * option that its release did not have gets the default that the resumed study gets.
   */
  private static Map<String, Object> withTodaysDefaults(Checkpoint saved, ResolvedStudy now) {
    Study study = Study.fromJson(saved.study());
    try {
      study = ResolvedStudy.of(study, now.problem()).study();
      Map<String, Object> model = Trees.asMap(Trees.field(study.toMap(), "model", Map.class));
      if (!model.containsKey(ModelKeys.BUILTIN.name())) {
        study = study.with("model", ModelKeys.model(model).toMap());
      }
    } catch (StudyException e) {
      // It does not suit today's problem, so something has changed. The comparison says what.
    }
    return Json.readObject(study.toJson());
  }

  /** Without a delta, auto picks its procedure by whether there is a limit. */
  /** Whether auto spends a budget can depend on there being a limit. */
  private static void requireSameChoice(Map<String, Object> before, ResolvedStudy now) {
    Map<String, Object> limits = section(before, "limits");
    boolean wasLimited = !limits.isEmpty();
    if (wasLimited == section(now.study().toMap(), "limits").isEmpty()
        && now.newProcedure().spendsBudget()
            != ResolvedStudy.of(now.study().with("limits", limits), now.problem())
                .newProcedure()
                .spendsBudget()) {
      throw new StudyException(
          "limits",
          "the run began %s a limit, and auto would now choose another procedure. Leave that as it was, or start a new run."
              .formatted(wasLimited ? "with" : "without"));
    }
  }

  private static void requireSame(String key, @Nullable Object before, @Nullable Object after) {
    if (before instanceof Map && after instanceof Map) {
      Set<String> names = new LinkedHashSet<>(Trees.asMap(before).keySet());
      names.addAll(Trees.asMap(after).keySet());
      for (String name : names) {
        requireSame(
            Trees.join(key, name), Trees.asMap(before).get(name), Trees.asMap(after).get(name));
      }
      // The order of a grid's variables numbers the systems.
      if (key.equals("systems.grid") && !Json.compact(before).equals(Json.compact(after))) {
        throw changed(key, before, after);
      }
    } else if (!Objects.equals(before, after)) {
      throw changed(key, before, after);
    }
  }

  private static StudyException changed(String key, @Nullable Object was, @Nullable Object is) {
    return new StudyException(
        key,
        "%s is %s, but it was %s when the run began. Only limits, and the value of auto's delta, may change: put it back, or start a new run."
            .formatted(
                key,
                is == null ? "not set" : Words.quote(is),
                was == null ? "not set" : Words.quote(was)));
  }

  /** A listed folder may hold the run folder itself, or what Python compiles. */
  private static boolean isOutput(Path file, Path runFolder) {
    Path place = file.toAbsolutePath().normalize();
    boolean isRunFile = runFolder.equals(place.getParent()) && RunFolder.writes(place);
    return isRunFile || place.toString().endsWith(".pyc");
  }

  private static void addInstalledClass(Study study, Map<String, String> hashes)
      throws IOException {
    Object name = Trees.asMap(Trees.field(study.toMap(), "model", Map.class)).get("class");
    if (name != null && !ModelFiles.runsUsersCode(study)) {
      String resource = name.toString().replace('.', '/') + ".class";
      try (InputStream in = ClassLoader.getSystemResourceAsStream(resource)) {
        if (in != null) {
          hashes.put("class " + name, Hashes.of(in));
        }
      }
    }
  }
}
