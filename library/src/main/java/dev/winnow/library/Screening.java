package dev.winnow.library;

import dev.winnow.internal.csv.Hints;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.procedure.common.Common;
import dev.winnow.library.internal.data.Data;
import dev.winnow.library.internal.data.DataFile;
import dev.winnow.library.internal.data.ReadOptions;
import dev.winnow.library.internal.data.Request;
import dev.winnow.library.internal.data.Role;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.library.internal.screen.ArrayData;
import dev.winnow.library.internal.screen.Question;
import dev.winnow.library.internal.screen.Screened;
import dev.winnow.study.Objective;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import dev.winnow.study.WinnowException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rules out systems from replications that are already finished, as {@code winnow screen} does.
 * Each setting has the name and the meaning of that command's flag, and messages name the flag. Bad
 * data or settings give a {@link WinnowException}. Not thread-safe.
 *
 * <pre>{@code
 * Result result = Screening.of(Map.of("today", today, "express", express)).minimize().run();
 * }</pre>
 */
public final class Screening {
  /** The shapes of data file. */
  public enum Layout {
    /** A row for each replication of each system. */
    LONG,
    /** A column for each system. */
    WIDE,
    /** A row for each system, and a column for each replication. */
    ROWS,
    /** A row for each system, with its mean and spread. */
    SUMMARY
  }

  /** How the time steps of a run become its one output. */
  public enum Steps {
    /** The mean of the steps. */
    MEAN,
    /** The value at the last step. */
    LAST
  }

  private final @Nullable Path file;
  private final Map<String, Map<String, double[]>> arrays;
  private final List<Output> declared = new ArrayList<>();
  private final List<String> columns = new ArrayList<>();
  private final List<String> where = new ArrayList<>();
  private @Nullable Objective objective;
  private @Nullable String procedure;
  private double alpha = Common.ALPHA.defaultValue().orElseThrow();
  private double delta;
  private boolean paired;
  private boolean setWise;
  private @Nullable Layout layout;
  private @Nullable Steps steps;
  private @Nullable Long n;
  private @Nullable String sheet;
  private @Nullable Character decimalMark;
  private @Nullable Charset encoding;

  private Screening(@Nullable Path file, Map<String, Map<String, double[]>> arrays) {
    this.file = file;
    this.arrays = arrays;
  }

  /** Screens the replications of each named system. Their output is called {@code value}. */
  public static Screening of(Map<String, double[]> systems) {
    Map<String, Map<String, double[]>> named = new LinkedHashMap<>();
    systems.forEach((name, values) -> named.put(name, Map.of(Problem.BARE_OUTPUT, values)));
    return new Screening(null, named);
  }

  /** Screens replications with several outputs, by system and then by output. */
  public static Screening ofOutputs(Map<String, Map<String, double[]>> systems) {
    return new Screening(null, new LinkedHashMap<>(systems));
  }

  /** Screens a table, such as a CSV file or an .xlsx workbook. */
  public static Screening of(Path file) {
    return new Screening(file, Map.of());
  }

  /** Makes a smaller mean better. The default is a larger one. */
  public Screening minimize() {
    objective = Objective.MINIMIZE;
    return this;
  }

  /** Adds an output with its goal or limits. One with neither is only reported. */
  public Screening output(Output output) {
    declared.add(output);
    return this;
  }

  /** Sets the error probability; 0.05 by default. */
  public Screening alpha(double probability) {
    alpha = probability;
    return this;
  }

  /** Also protects the systems within this of the best, in each goal without a delta of its own. */
  public Screening delta(double amount) {
    delta = amount;
    return this;
  }

  /** Chooses {@code sttb}, the default, or {@code dsttb}, for one goal without limits. */
  public Screening procedure(String name) {
    procedure = name.toLowerCase(Locale.ROOT);
    return this;
  }

  /** Says that the systems used common random numbers. Arrays are paired by index. */
  public Screening paired() {
    paired = true;
    return this;
  }

  /** Protects all good systems at once, not each by itself. */
  public Screening setWise() {
    setWise = true;
    return this;
  }

  /** Gives a file's column a role, such as {@code system}, {@code value} or {@code ignore}. */
  public Screening column(String role, String name) {
    columns.add(role + "=" + name);
    return this;
  }

  /**
   * Keeps only a file's rows with this value in a column, or with any of several that are given.
   */
  public Screening where(String column, String value) {
    where.add(column + "=" + value);
    return this;
  }

  /** Says what shape a file has, where it does not show. */
  public Screening layout(Layout shape) {
    layout = shape;
    return this;
  }

  /** Says how a file's time steps are folded. */
  public Screening steps(Steps how) {
    steps = how;
    return this;
  }

  /** Gives the number of replications behind each row of a summary. */
  public Screening n(long count) {
    n = count;
    return this;
  }

  /** Names a workbook's sheet. */
  public Screening sheet(String name) {
    sheet = name;
    return this;
  }

  /** Says whether a file's decimal mark is a point or a comma. */
  public Screening decimal(char mark) {
    if (mark != '.' && mark != ',') {
      throw WinnowException.badInput("the decimal mark must be a point or a comma.");
    }
    decimalMark = mark;
    return this;
  }

  /** Gives a file's encoding. */
  public Screening encoding(Charset charset) {
    encoding = charset;
    return this;
  }

  /** Screens. The result has no seed, and its notes say how a file was understood. */
  public Result run() {
    long start = System.nanoTime();
    return screen().result(start);
  }

  /**
   * Screens, and saves result.json and systems.csv in a folder that holds no result. {@link
   * RunFolders#report} adds the report.
   */
  public Result run(Path folder) {
    long start = System.nanoTime();
    Screened screened = screen();
    Result result = screened.result(start);
    try (RunFolder saved = RunFolder.create(folder, result)) {
      saved.write(RunFolder.SYSTEMS, screened.systems());
    }
    return result;
  }

  private Screened screen() {
    Question question = new Question(objective, declared, procedure, alpha, delta, paired, setWise);
    question.check();
    ReadOptions options =
        new ReadOptions(
            layout == null ? null : ReadOptions.Layout.valueOf(layout.name()),
            columns,
            where,
            steps == null ? null : ReadOptions.Steps.valueOf(steps.name()),
            n,
            new Hints(encoding, decimalMark, sheet, List.of()));
    if (file == null && !options.equals(ReadOptions.NONE)) {
      throw WinnowException.badInput("arrays take no settings for reading a file. Remove them.");
    }
    List<String> named = options.named(Role.VALUE);
    List<Output> outputs =
        named.isEmpty() && declared.isEmpty() ? List.of() : question.outputs(named);
    Request request =
        new Request(
            outputs.stream().map(Output::name).toList(),
            (int) Math.max(1, outputs.stream().filter(o -> o.isGoal() || o.isLimited()).count()),
            question.needsPairs());
    Data data =
        file == null ? ArrayData.of(arrays, request) : DataFile.read(file, options, request);
    return new Screened(
        data, question, outputs.isEmpty() ? question.outputs(data.outputs()) : outputs);
  }
}
