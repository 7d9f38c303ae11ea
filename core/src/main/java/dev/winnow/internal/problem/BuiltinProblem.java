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
  private final Supplier<Model> models;
  private final Supplier<double[]> means;
  private final @Nullable Supplier<IntToDoubleFunction> sds;
  private final Duration delay;

  BuiltinProblem(
      Systems systems, Objective objective, Supplier<Model> models, Supplier<double[]> means) {
    this(systems, objective, models, new Lazy<>(means), null, Duration.ZERO);
  }

  private BuiltinProblem(
      Systems systems,
      Objective objective,
      Supplier<Model> models,
      Supplier<double[]> means,
      @Nullable Supplier<IntToDoubleFunction> sds,
      Duration delay) {
    this.systems = systems;
    this.objective = objective;
    this.models = models;
    this.means = means;
    this.sds = sds;
    this.delay = delay;
  }

  /** Describes a problem that takes its own parameters and {@code delay}. */
  static ProblemType type(
      String name, String summary, List<Option<?>> own, Function<Options, BuiltinProblem> factory) {
    return new ProblemType(
        name,
        summary,
        Stream.concat(own.stream(), Stream.of(DELAY)).toList(),
        options -> factory.apply(options).withDelay(options.find(DELAY).orElse(Duration.ZERO)));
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
    return new BuiltinProblem(systems, objective, models, means, sds, sleep);
  }

  /** Returns the same problem, knowing the standard deviations of its outputs. */
  BuiltinProblem withSds(Supplier<IntToDoubleFunction> known) {
    return new BuiltinProblem(systems, objective, models, means, known, delay);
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
    Model model = models.get();
    return new ModelSimulator(delay.isZero() ? model : delayed(model), systems, streams);
  }

  @Override
  public Optional<double[]> exactMeans() {
    return Optional.of(means.get());
  }

  /** An interrupt ends the sleep, and leaves the output as it would have been. */
  private Model delayed(Model model) {
    if (model instanceof MultiOutputModel several) {
      MultiOutputModel slow =
          (design, random, outputs) -> {
            long start = System.nanoTime();
            several.simulate(design, random, outputs);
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
