package dev.winnow.internal.problem;

import dev.winnow.internal.model.ModelSimulator;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Simulator;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.model.Systems;
import dev.winnow.model.Model;
import dev.winnow.model.MultiOutputModel;
import dev.winnow.study.Objective;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the built-in problems share: a model, exact means found on demand, and the delay. */
public final class BuiltinProblem implements Problem {
  private static final Option<Duration> DELAY =
      Option.duration("delay", "a sleep in each replication, to stand in for a slow simulation");

  private final Systems systems;
  private final Objective objective;
  private final Function<Streams, Model> models;
  private final List<Output> outputs;

  /** One table for each output, or for the one number; none if they are out of reach. */
  private final List<Supplier<double[]>> means;

  private final @Nullable Supplier<IntToDoubleFunction> sds;
  private final Duration delay;

  /** A problem whose replications give one number. */
  BuiltinProblem(
      Systems systems,
      Objective objective,
      Function<Streams, Model> models,
      @Nullable Supplier<double[]> means) {
    this(
        systems, objective, models, List.of(), once(Stream.ofNullable(means)), null, Duration.ZERO);
  }

  /** A problem with named outputs, the first of them a goal. Threads share the model. */
  BuiltinProblem(
      Systems systems,
      MultiOutputModel model,
      List<Output> outputs,
      List<Supplier<double[]>> means) {
    this(
        systems,
        outputs.get(0).goal().orElseThrow(),
        streams -> model,
        outputs,
        once(means.stream()),
        null,
        Duration.ZERO);
  }

  private BuiltinProblem(
      Systems systems,
      Objective objective,
      Function<Streams, Model> models,
      List<Output> outputs,
      List<Supplier<double[]>> means,
      @Nullable Supplier<IntToDoubleFunction> sds,
      Duration delay) {
    this.systems = systems;
    this.objective = objective;
    this.models = models;
    this.outputs = outputs;
    this.means = means;
    this.sds = sds;
    this.delay = delay;
  }

  private static List<Supplier<double[]>> once(Stream<Supplier<double[]>> tables) {
    return tables.<Supplier<double[]>>map(Lazy::new).toList();
  }

  /** Describes a problem that takes its own parameters and {@code delay}. */
  static ProblemType type(
      String name, String summary, List<Option<?>> own, Function<Options, BuiltinProblem> factory) {
    return type(name, summary, own, (options, usualCorrelation) -> factory.apply(options));
  }

  /** The same, for a problem with normal noise. */
  static ProblemType type(
      String name, String summary, List<Option<?>> own, ProblemType.Factory factory) {
    return new ProblemType(
        name,
        summary,
        Stream.concat(own.stream(), Stream.of(DELAY)).toList(),
        (options, usualCorrelation) ->
            factory
                .create(options, usualCorrelation)
                .withDelay(options.find(DELAY).orElse(Duration.ZERO)));
  }

  /** Returns a supplier of the table of a formula's values. */
  static Supplier<double[]> table(int count, IntToDoubleFunction formula) {
    return () -> IntStream.range(0, count).mapToDouble(formula).toArray();
  }

  /** Returns how long each replication sleeps. */
  public Duration delay() {
    return delay;
  }

  /** Returns the same problem, with the same outputs, but another sleep. */
  public BuiltinProblem withDelay(Duration sleep) {
    return new BuiltinProblem(systems, objective, models, outputs, means, sds, sleep);
  }

  /** Returns the same problem, knowing the standard deviations of its outputs. */
  BuiltinProblem withSds(Supplier<IntToDoubleFunction> known) {
    return new BuiltinProblem(systems, objective, models, outputs, means, known, delay);
  }

  /** Returns the standard deviation of each system's output, if known. */
  public Optional<IntToDoubleFunction> exactSds() {
    return Optional.ofNullable(sds).map(Supplier::get);
  }

  @Override
  public Systems systems() {
    return systems;
  }

  @Override
  public Optional<Objective> objective() {
    return Optional.of(objective);
  }

  @Override
  public Simulator newSimulator(Streams streams) {
    Model model = models.apply(streams);
    return new ModelSimulator(delay.isZero() ? model : delayed(model), systems, streams);
  }

  @Override
  public Optional<double[]> exactMeans() {
    return means.stream().findFirst().map(Supplier::get);
  }

  @Override
  public Optional<double[]> exactMeans(String output) {
    int at = outputs.isEmpty() ? 0 : outputs.stream().map(Output::name).toList().indexOf(output);
    return at < 0 || means.isEmpty() ? Optional.empty() : Optional.of(means.get(at).get());
  }

  @Override
  public List<Output> outputs() {
    return outputs;
  }

  /** An interrupt ends the sleep, and leaves the output as it would have been. */
  private Model delayed(Model model) {
    if (model instanceof MultiOutputModel several) {
      MultiOutputModel slow =
          (design, random, named) -> {
            long start = System.nanoTime();
            several.simulate(design, random, named);
            sleepFrom(start);
          };
      return slow;
    }
    return (design, random) -> {
      long start = System.nanoTime();
      double output = model.simulate(design, random);
      sleepFrom(start);
      return output;
    };
  }

  private void sleepFrom(long start) {
    long end = start + delay.toNanos();
    while (end - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
  }
}
