package dev.winnow;

import dev.winnow.internal.model.jvm.GivenClass;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.text.Trees;
import dev.winnow.model.Model;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.study.Delta;
import dev.winnow.study.Objective;
import dev.winnow.study.Output;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link Study} by typed methods. A value that is wrong in itself gives a {@link
 * StudyException} at once, and {@link #build} checks the whole as a run would. Not thread-safe.
 *
 * <pre>{@code
 * Study study = StudyBuilder.create()
 *     .model((design, random) -> profit(design.getInt("order"), random.nextGaussian(100, 20)))
 *     .grid("order", 50, 150, 10)
 *     .maximize()
 *     .delta(0.5)
 *     .build();
 * }</pre>
 */
public final class StudyBuilder {
  private Study study;

  private StudyBuilder(Study study) {
    this.study = study;
  }

  /** Starts with nothing. */
  public static StudyBuilder create() {
    return from(Study.empty());
  }

  /** Starts with the keys of a study, such as one from a file. */
  public static StudyBuilder from(Study study) {
    return new StudyBuilder(study);
  }

  /** Simulates a lambda or an object that all threads share; see {@link Study#withModel(Model)}. */
  public StudyBuilder model(Model model) {
    study = withoutModel().withModel(model);
    return this;
  }

  /** The same for a model with several outputs. */
  public StudyBuilder model(MultiOutputModel model) {
    return model((Model) model);
  }

  /** Simulates a class that is on the class path of every node. Each thread has an instance. */
  public StudyBuilder model(Class<? extends Model> type) {
    study = study.withModels(new GivenClass(type));
    study = withoutModel(); // The keys name the class, so that a cluster can run it too.
    return put(type, "model", "class");
  }

  /** Gives each thread a model of its own; see {@link Study#withModels}. */
  public StudyBuilder models(Supplier<? extends Model> supplier) {
    study = withoutModel().withModels(supplier);
    return this;
  }

  /** Simulates by a program that speaks the line protocol. No shell reads the words. */
  public StudyBuilder command(String... words) {
    study = withoutModel();
    return put(words, "model", "command");
  }

  /** Simulates a built-in problem, which has its own systems and objective. */
  public StudyBuilder builtin(String name) {
    study = withoutModel();
    return put(name, "model", "builtin");
  }

  /** Gives the model a value, which a Java model receives in {@link Model#setUp}. */
  public StudyBuilder parameter(String name, Object value) {
    return put(value, "model", "parameters", name);
  }

  /** Adds a variable to the grid, with every whole number from the first to the last. */
  public StudyBuilder grid(String variable, long first, long last) {
    return grid(variable, first, last, 1);
  }

  /** Adds a variable to the grid, with whole numbers in steps from the first up to the last. */
  public StudyBuilder grid(String variable, long first, long last, long step) {
    return range(
        variable, BigDecimal.valueOf(first), BigDecimal.valueOf(last), BigDecimal.valueOf(step));
  }

  /** Adds a variable to the grid, with exact decimal steps: 0.1, 0.2, 0.3. */
  public StudyBuilder grid(String variable, double first, double last, double step) {
    require(
        Double.isFinite(first) && Double.isFinite(last) && Double.isFinite(step),
        "systems.grid." + variable,
        "needs finite numbers");
    return range(
        variable, BigDecimal.valueOf(first), BigDecimal.valueOf(last), BigDecimal.valueOf(step));
  }

  /** Adds a variable to the grid, with these numbers, texts, booleans or enum constants. */
  public StudyBuilder grid(String variable, List<?> values) {
    require(!values.isEmpty(), "systems.grid." + variable, "has no values. List at least one");
    return put(values, "systems", "grid", variable);
  }

  /**
   * Compares these designs, each of which sets the same variables. A variable called {@code name}
   * names its design. The variables are put in alphabetical order.
   */
  public StudyBuilder designs(List<? extends Map<String, ?>> designs) {
    require(designs.size() >= 2, "systems.list", "needs at least two designs");
    // Map.of orders its keys anew in each JVM, which would rename the systems.
    return put(designs.stream().map(TreeMap::new).toList(), "systems", "list");
  }

  /** Compares the designs in a table, one to a row. */
  public StudyBuilder designs(Path file) {
    return put(file, "systems", "file");
  }

  /**
   * Keeps only the designs that meet a condition, such as {@code "s < S"}, and any earlier ones.
   */
  public StudyBuilder where(String condition) {
    Object earlier = child(child(study.toMap(), "systems"), "where");
    List<Object> conditions = new ArrayList<>();
    if (earlier != null) {
      conditions.addAll(earlier instanceof List<?> several ? several : List.of(earlier));
    }
    conditions.add(condition);
    return put(conditions, "systems", "where");
  }

  /** Asks for the lowest mean of a model's one output. */
  public StudyBuilder minimize() {
    return put(Objective.MINIMIZE, "objective");
  }

  /** Asks for the highest mean of a model's one output. */
  public StudyBuilder maximize() {
    return put(Objective.MAXIMIZE, "objective");
  }

  /** Declares one of the model's outputs, with its goal, limits or unit. */
  public StudyBuilder output(Output output) {
    return put(output.toMap(), "outputs", output.name());
  }

  /** Names today's design by its variables, to measure the gain over it. */
  public StudyBuilder baseline(Map<String, ?> design) {
    return put(new TreeMap<>(design), "baseline");
  }

  /** Sets the smallest difference in means that matters. */
  public StudyBuilder delta(double amount) {
    return delta(Delta.of(amount));
  }

  /** Sets the smallest difference that matters, which may be a percentage of the best mean. */
  public StudyBuilder delta(Delta delta) {
    return option("delta", delta);
  }

  /** Sets the chance that the guarantee fails. The default is 0.05. */
  public StudyBuilder alpha(double alpha) {
    require(alpha > 0 && alpha < 1, "procedure.alpha", "must be between 0 and 1, such as 0.05");
    return option("alpha", alpha);
  }

  /** Asks for the best few systems, and not just one. */
  public StudyBuilder top(int count) {
    require(count > 0, "procedure.top", "must be at least 1");
    return option("top", count);
  }

  /** Chooses a procedure in place of {@code auto}. */
  public StudyBuilder procedure(String name) {
    return option("name", name);
  }

  /** Sets any option of the procedure, such as {@code n0}. */
  public StudyBuilder option(String name, Object value) {
    return put(value, "procedure", name);
  }

  /** Stops the run before it has used more replications than this. */
  public StudyBuilder replicationLimit(long most) {
    require(most > 0, "limits.replications", "must be at least 1");
    return put(most, "limits", "replications");
  }

  /** Stops the run after this time. */
  public StudyBuilder timeLimit(Duration longest) {
    require(
        longest.compareTo(Duration.ZERO) > 0 && longest.toDays() <= 3650,
        "limits.time",
        "must be longer than zero, and at most ten years");
    return put(longest, "limits", "time");
  }

  /** Adds fresh replications of the selected system, for a mean that selection has not biased. */
  public StudyBuilder confirm(long replications) {
    return put(replications, "confirm");
  }

  /** Fixes every random number. Without it, each run draws a seed and records it. */
  public StudyBuilder seed(long seed) {
    return put(seed, "seed");
  }

  /** Says where relative paths start and a command runs. The default is the working directory. */
  public StudyBuilder directory(Path directory) {
    study = study.inDirectory(directory);
    return this;
  }

  /** Sets any dotted key of a study file, such as {@code fleet.provider}; null removes it. */
  public StudyBuilder set(String key, @Nullable Object value) {
    study = study.with(key, value);
    return this;
  }

  /**
   * Returns the study, having read its designs and found its model, but run none of it.
   *
   * @throws StudyException if it cannot run as written
   */
  public Study build() {
    ResolvedStudy.of(study);
    return study;
  }

  private StudyBuilder range(String variable, BigDecimal first, BigDecimal last, BigDecimal step) {
    String key = "systems.grid." + variable;
    require(first.compareTo(last) <= 0, key, "runs backwards. Put the smaller end first");
    require(step.signum() > 0, key, "never ends. Use a step above zero");
    String range =
        first.toPlainString() + ".." + last.toPlainString() + " step " + step.toPlainString();
    return put(range, "systems", "grid", variable);
  }

  /** Keeps what any kind of model can have. */
  private Study withoutModel() {
    Object parameters = child(child(study.toMap(), "model"), "parameters");
    return study.with(
        spelling(study.toMap(), "model"),
        parameters == null ? Map.of() : Map.of("parameters", parameters));
  }

  /** Goes by a list of names and not by a dotted key, since the user's names may hold dots. */
  private StudyBuilder put(Object value, String... path) {
    String section = spelling(study.toMap(), path[0]);
    study = study.with(section, nested(study.toMap().get(section), path, 1, value));
    return this;
  }

  private static Object nested(@Nullable Object node, String[] path, int depth, Object value) {
    if (depth == path.length) {
      return value;
    }
    Map<String, Object> keys = new LinkedHashMap<>();
    if (node instanceof Map) {
      keys.putAll(Trees.asMap(node));
    } else if (node != null) {
      keys.put("name", node); // A procedure that was given by its name alone.
    }
    boolean usersName = depth == 2 || path[0].equals("outputs");
    String name = usersName ? path[depth] : spelling(keys, path[depth]);
    keys.put(name, nested(keys.get(name), path, depth + 1, value));
    return keys;
  }

  private static @Nullable Object child(@Nullable Object node, String name) {
    return node instanceof Map ? Trees.asMap(node).get(spelling(Trees.asMap(node), name)) : null;
  }

  /** A study from a file may have its keys in any letter case. */
  private static String spelling(Map<String, Object> keys, String name) {
    return keys.keySet().stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
  }

  private static void require(boolean holds, String key, String complaint) {
    if (!holds) {
      throw new StudyException(key, key + " " + complaint + ".");
    }
  }
}
