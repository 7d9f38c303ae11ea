package dev.winnow.internal.problem;

import dev.winnow.internal.model.Streams;
import dev.winnow.internal.model.Systems;
import dev.winnow.model.Design;
import dev.winnow.model.Model;
import dev.winnow.model.RandomStream;
import dev.winnow.study.Objective;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The throughput problem of Pei, Nelson and Hunter, section 4.3: three stations in tandem with
 * blocking after service. Every job draws three service times, so common random numbers stay in
 * step. The exact means are those of the output, which is a ratio, and not the steady-state
 * throughputs; the stand-in has the latter.
 */
final class FlowLine implements Model {
  /** The literature's largest line. */
  private static final int MOST_PLACES = 128;

  /** With more states than this in all lines' chains, exact means would take many hours. */
  private static final double MOST_STATES = 1e9;

  private static final Option<Long> RATES =
      Option.integer("rates", "the most that the three service rates may sum to")
          .where(rates -> rates >= 3, "at least 3, one for each station")
          .byDefault(20L);
  private static final Option<Long> BUFFERS =
      Option.integer("buffers", "the places at stations 2 and 3 together, servers included")
          .where(places -> places >= 2 && places <= MOST_PLACES, "from 2 to " + MOST_PLACES)
          .byDefault(20L);
  private static final Option<Boolean> EXACT_RATES =
      Option.flag("exactRates", "the rates sum to exactly that, as in the literature's benchmark");
  private static final Option<Boolean> EXACT_BUFFERS =
      Option.flag("exactBuffers", "use every place; false allows fewer").byDefault(true);
  private static final Option<Boolean> STAND_IN =
      Option.flag("standIn", "replace the simulation by normal noise around the steady state");

  static final ProblemType TYPE =
      BuiltinProblem.type(
          "flowline",
          "service rates and buffers for three stations in tandem; maximise the throughput",
          List.of(RATES, BUFFERS, EXACT_RATES, EXACT_BUFFERS, STAND_IN, Noise.CORRELATION),
          FlowLine::create);

  private static final int JOBS = Line.WARM_UP_JOBS + Line.TIMED_JOBS;

  /** Times are whole ticks, because the maximum of two longs is far cheaper than of two doubles. */
  private static final double TICKS = 0x1p44;

  /** Repeated runs resolve one study many times, and its tables take seconds. */
  private static SoftReference<@Nullable Tables> latest = new SoftReference<>(null);

  private final Lines lines;

  /** When each job left stations 2 and 3, after a margin of zeros for the jobs before the first. */
  private final long[] leftSecond = new long[MOST_PLACES + JOBS];

  private final long[] leftThird = new long[MOST_PLACES + JOBS];

  private static final class Tables {
    final Lines lines;
    final Supplier<double[]> throughputs = table(LineChain::throughput);
    final Supplier<double[]> means = table(line -> output(line).mean());
    final Supplier<double[]> sds = table(line -> output(line).sd());

    Tables(Lines lines) {
      this.lines = lines;
    }

    /** The other lines keep the whole warm-up, and with it their stand-in's last digits. */
    private LineChain.Output output(Line line) {
      return new LineChain(line).output(lines.exactRates() ? LineChain.SETTLED : 0);
    }

    private Supplier<double[]> table(ToDoubleFunction<Line> measure) {
      return new Lazy<>(
          () -> {
            double[] values = new double[lines.count()];
            Arrays.parallelSetAll(values, system -> measure.applyAsDouble(lines.line(system)));
            return values;
          });
    }

    IntToDoubleFunction sd() {
      double[] sd = sds.get();
      return system -> sd[system];
    }

    Model standIn(Noise noise, Streams streams) {
      double[] mean = throughputs.get();
      return noise.around(system -> mean[system], sd(), streams);
    }
  }

  private FlowLine(Lines lines) {
    this.lines = lines;
  }

  private static BuiltinProblem create(Options options, double usualCorrelation) {
    Long rates = options.get(RATES);
    int buffers = options.get(BUFFERS).intValue();
    boolean exactRates = options.get(EXACT_RATES);
    boolean exactBuffers = options.get(EXACT_BUFFERS);
    Systems.checkCount(
        Lines.count(rates.doubleValue(), buffers, exactRates, exactBuffers), options.key(RATES));
    Lines lines = new Lines(rates.intValue(), buffers, exactRates, exactBuffers);
    Tables tables = tables(lines);
    boolean solvable = lines.count() * (buffers * buffers / 6.0) <= MOST_STATES;
    if (options.get(STAND_IN)) {
      if (!solvable) {
        throw options.error(
            STAND_IN,
            "the stand-in needs every line's exact mean, and these would take many hours. Lower rates or buffers, or remove standIn.");
      }
      Noise noise = Noise.of(options, lines.count(), usualCorrelation);
      return new BuiltinProblem(
              lines,
              Objective.MAXIMIZE,
              streams -> tables.standIn(noise, streams),
              tables.throughputs)
          .withSds(tables::sd);
    }
    if (options.has(Noise.CORRELATION)) {
      throw options.error(
          Noise.CORRELATION,
          "the simulated line has a correlation of its own. Remove this one, or set standIn: true.");
    }
    BuiltinProblem problem =
        new BuiltinProblem(
            lines,
            Objective.MAXIMIZE,
            streams -> new FlowLine(lines),
            solvable ? tables.means : null);
    return solvable ? problem.withSds(tables::sd) : problem;
  }

  private static synchronized Tables tables(Lines lines) {
    Tables tables = latest.get();
    if (tables == null || !tables.lines.equals(lines)) {
      tables = new Tables(lines);
      latest = new SoftReference<>(tables);
    }
    return tables;
  }

  @Override
  public double simulate(Design design, RandomStream random) {
    Line line = lines.line(design.index());
    double mean1 = TICKS / line.r1();
    double mean2 = TICKS / line.r2();
    double mean3 = TICKS / line.r3();
    int b2 = line.b2();
    int b3 = line.b3();
    long first = 0;
    long second = 0;
    long third = 0;
    for (int job = MOST_PLACES; job < MOST_PLACES + JOBS; job++) {
      first = later(first + (long) (mean1 * random.nextExponential()), leftSecond[job - b2]);
      long served = later(first, second) + (long) (mean2 * random.nextExponential());
      second = later(served, leftThird[job - b3]);
      third = later(second, third) + (long) (mean3 * random.nextExponential());
      leftSecond[job] = second;
      leftThird[job] = third;
    }
    return Line.TIMED_JOBS * TICKS / (third - leftThird[MOST_PLACES + Line.WARM_UP_JOBS - 1]);
  }

  /** The maximum without a branch, which the processor could not predict. */
  private static long later(long a, long b) {
    long lead = a - b;
    return a - (lead & (lead >> 63));
  }
}
