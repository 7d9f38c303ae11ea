package dev.winnow.internal.model.exec;

import dev.winnow.internal.model.ModelKeys;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Simulator;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.model.StudyFolder;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.model.process.Command;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import dev.winnow.study.StudyException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A user's program that runs once for each replication. */
public final class ExecProblem implements Problem {
  private static final String KEY = "model.exec";

  private final Systems systems;
  private final List<String> needed;
  private final Placeholders placeholders;
  private final String program;
  private final List<Template> arguments;
  private final Optional<Template> resultFile;
  private final InputFiles inputs;
  private final OutputReader reader;
  private final Optional<Duration> timeout;

  /**
   * Throws a StudyException for a missing program or an unknown placeholder. Starts nothing.
   *
   * @param files those that each replication's folder gets, by their names there
   */
  public ExecProblem(
      Options model,
      StudyFolder folder,
      Map<String, Path> files,
      Systems systems,
      List<Output> outputs) {
    this.systems = systems;
    needed = outputs.stream().filter(o -> o.isGoal() || o.isLimited()).map(Output::name).toList();
    placeholders = new Placeholders(systems, model.get(ModelKeys.PARAMETERS), folder);
    List<String> words = model.get(ModelKeys.EXEC);
    arguments = words.stream().skip(1).map(word -> placeholders.parse(word, KEY, KEY)).toList();
    Options read = ModelKeys.read(model);
    String fileKey = read.key(ModelKeys.RESULT_FILE);
    resultFile =
        read.find(ModelKeys.RESULT_FILE).map(name -> placeholders.parse(name, fileKey, fileKey));
    inputs = new InputFiles(model, folder, files, placeholders);
    program = program(words.get(0), folder);
    reader = new OutputReader(read.get(ModelKeys.PATTERNS));
    timeout = model.find(ModelKeys.TIMEOUT);
  }

  @Override
  public Systems systems() {
    return systems;
  }

  @Override
  public List<String> modelNotes() {
    Set<String> used =
        Stream.concat(
                arguments.stream().flatMap(word -> word.names().stream()), inputs.placeholders())
            .collect(Collectors.toSet());
    List<String> notes = new ArrayList<>();
    if (Stream.of("seed", "seed31", "replication").noneMatch(used::contains)) {
      notes.add(
          "The program is given no seed, so its replications are either all alike or cannot be repeated. Pass it {seed} or {seed31}.");
    }
    systems.variables().stream()
        .filter(variable -> !used.contains(variable) && !variable.equals("name"))
        .map(
            "The program is never told %1$s: neither model.exec nor a template has {%1$s}."
                ::formatted)
        .forEach(notes::add);
    return notes;
  }

  @Override
  public Simulator newSimulator(Streams streams) throws IOException {
    return new ExecSimulator(this, streams);
  }

  /** A template is run in its filled-in form, in the replication's folder. */
  private String program(String word, StudyFolder folder) {
    Template template = placeholders.parse(word, KEY, KEY);
    if (!template.names().stream().allMatch("dir"::equals)) {
      throw new StudyException(
          KEY,
          "the program in model.exec must be the same for every system. To vary it, put env before it.");
    }
    String name = template.fill(dir -> folder.path().toString());
    Path found = Command.program(KEY, name, folder);
    String inside = folder.nameOf(found);
    return inputs.isTemplate(inside) ? "./" + inside : found.toString();
  }

  List<String> command(Function<String, String> values) {
    return Stream.concat(Stream.of(program), arguments.stream().map(word -> word.fill(values)))
        .toList();
  }

  /** Tells whether an output has a goal or a limit, so that it must be finite. */
  boolean needs(String output) {
    return needed.contains(output);
  }

  Placeholders placeholders() {
    return placeholders;
  }

  Optional<Template> resultFile() {
    return resultFile;
  }

  InputFiles inputs() {
    return inputs;
  }

  OutputReader reader() {
    return reader;
  }

  Optional<Duration> timeout() {
    return timeout;
  }
}
