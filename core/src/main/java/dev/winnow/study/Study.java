package dev.winnow.study;

import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import dev.winnow.model.Model;
import dev.winnow.model.MultiOutputModel;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What to simulate, by which procedure and within which limits. Immutable; it has the keys of a
 * study file and is checked when it is submitted. {@code StudyBuilder} makes one by typed methods.
 *
 * <pre>{@code
 * Study study = Study.empty()
 *     .with("model.builtin", "inventory")
 *     .with("procedure.name", "bipass")
 *     .with("limits.replications", 1_200_000);
 * }</pre>
 */
public final class Study {
  private static final String DIRECTORY = "directory";

  private static final Study EMPTY = new Study(Map.of(), Path.of(""), null);

  private final Map<String, Object> values;
  private final Path directory;
  private final @Nullable Supplier<? extends Model> models;

  private Study(
      Map<String, Object> values, Path directory, @Nullable Supplier<? extends Model> models) {
    this.values = values;
    this.directory = directory;
    this.models = models;
  }

  /** Returns a study with no keys. */
  public static Study empty() {
    return EMPTY;
  }

  /** Returns a study from nested maps, lists, numbers, booleans, durations, deltas and text. */
  public static Study of(Map<String, ?> values) {
    return EMPTY.withKeys(values);
  }

  /** Reads a study from the text of a JSON study file, such as a run folder's study.json. */
  public static Study fromJson(String json) {
    Study study = of(Json.readObject(json));
    String key = study.spelling(DIRECTORY);
    return study.with(key, null).inDirectory(folder(study.values.getOrDefault(key, "")));
  }

  /** Returns a copy with the value at a dotted key replaced, or removed if it is null. */
  public Study with(String key, @Nullable Object value) {
    return withKeys(Trees.with(values, key, value));
  }

  /**
   * Returns a copy that simulates this lambda or object. All threads share it, so it must keep
   * nothing between replications. Such a study runs on threads, and not on a cluster.
   */
  public Study withModel(Model model) {
    Objects.requireNonNull(model, "model");
    return supplying("shared", () -> model);
  }

  /** The same for a model with several outputs. */
  public Study withModel(MultiOutputModel model) {
    return withModel((Model) model);
  }

  /**
   * Returns a copy in which each thread gets a model of its own from the supplier, and closes it at
   * the end if it is {@link AutoCloseable}. Such a study runs on threads, and not on a cluster.
   */
  public Study withModels(Supplier<? extends Model> supplier) {
    return supplying("per-thread", Objects.requireNonNull(supplier, "supplier"));
  }

  /** Returns the source of the models, if the program has given one. */
  public Optional<Supplier<? extends Model>> models() {
    return Optional.ofNullable(models);
  }

  /** Returns a copy whose relative paths start at this folder and not at the working directory. */
  public Study inDirectory(Path directory) {
    return new Study(values, directory, models);
  }

  /** Returns the folder at which relative paths start. */
  public Path directory() {
    return directory;
  }

  /** Returns the keys and values, unmodifiable. */
  public Map<String, Object> toMap() {
    return values;
  }

  /** Returns the text of a JSON study file. */
  public String toJson() {
    return Json.pretty(values);
  }

  @Override
  public String toString() {
    return Json.compact(values);
  }

  private Study supplying(String how, Supplier<? extends Model> supplier) {
    return new Study(values, directory, supplier).with(spelling("model") + ".supplied", how);
  }

  private String spelling(String key) {
    return values.keySet().stream().filter(key::equalsIgnoreCase).findFirst().orElse(key);
  }

  private Study withKeys(Map<String, ?> keys) {
    return new Study(StudyValues.copyMap(keys, ""), directory, models);
  }

  private static Path folder(Object value) {
    try {
      if (!(value instanceof Map || value instanceof List)) {
        return Path.of(value.toString());
      }
    } catch (InvalidPathException e) {
      // It is refused below.
    }
    throw new StudyException(DIRECTORY, "directory is not a path. Name a folder.");
  }
}
