package dev.winnow.library.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random experiment with an output called wait, which can be written in each shape of file. */
final class Experiment {
  enum Shape {
    LONG,
    STEPS,
    METRICS,
    NETLOGO,
    WIDE,
    ROWS,
    SUMMARY
  }

  private static final List<List<String>> FACTORS =
      List.of(
          List.of("policy", "fifo", "spt", "edd", "random"),
          List.of("layout", "line", "cell", "U shape", "loop"),
          List.of("servers", "1", "2", "3", "4"),
          List.of("buffer", "10", "20", "50", "100"),
          List.of("rate", "0.5", "0.75", "1.0", "1.25"),
          List.of("express", "true", "false"),
          List.of("x", "0", "1"));

  private final Random random;
  private final List<List<String>> factors = new ArrayList<>(FACTORS);
  private final List<Map<String, String>> designs = new ArrayList<>(List.of(Map.of()));
  private final List<double[]> waits = new ArrayList<>();

  Experiment(long seed, Shape shape) {
    random = new Random(new Random(seed).nextLong() * 31 + shape.ordinal());
    Collections.shuffle(factors, random);
    factors.subList(1 + random.nextInt(3), factors.size()).clear();
    for (List<String> factor : factors) {
      List<Map<String, String>> fewer = List.copyOf(designs);
      int levels = 2 + random.nextInt(factor.size() - 2);
      designs.clear();
      fewer.forEach(
          d -> factor.subList(1, 1 + levels).forEach(v -> designs.add(with(d, factor.get(0), v))));
    }
    if (designs.size() > 4 && chance(0.15)) {
      designs.remove(random.nextInt(designs.size()));
    }
    int n = 2 + random.nextInt(9);
    boolean unequal = chance(0.2);
    for (int system = 0; system < designs.size(); system++) {
      double mean = 20 + 10 * random.nextDouble();
      waits.add(
          IntStream.range(0, n + (unequal ? random.nextInt(3) : 0))
              .mapToDouble(r -> Math.round(100 * (mean + random.nextGaussian())) / 100.0)
              .toArray());
    }
  }

  /** Returns each system's size and mean, as {@link #figures(long, double)} writes them. */
  List<String> truth() {
    return waits.stream().map(w -> figures(w.length, mean(w))).sorted().toList();
  }

  static String figures(long n, double mean) {
    return n + " " + Math.round(1e4 * mean + 0.123);
  }

  String write(Shape shape) {
    return switch (shape) {
      case WIDE -> wide();
      case ROWS, SUMMARY -> rowPerSystem(shape);
      default -> rowPerReplication(shape);
    };
  }

  private String rowPerReplication(Shape shape) {
    List<int[]> runs = new ArrayList<>();
    IntStream.range(0, designs.size())
        .forEach(
            s -> IntStream.range(0, waits.get(s).length).forEach(r -> runs.add(new int[] {s, r})));
    int order = random.nextInt(5);
    if (order == 0) {
      Collections.shuffle(runs, random);
    } else if (order == 1) {
      runs.sort(Comparator.comparingInt(run -> run[1]));
    }
    boolean netLogo = shape == Shape.NETLOGO;
    String id = netLogo ? "[run number]" : pick("", "", "RunId", "seed");
    String number =
        netLogo
            ? ""
            : pick(
                "rep",
                "Replication",
                "iteration",
                "trial",
                shape == Shape.LONG || !id.isEmpty() ? "" : "run",
                shape == Shape.LONG ? "k" : "rep");
    String step = netLogo ? "[step]" : pick("Step", "time", "tick", "day");
    int steps = shape == Shape.STEPS ? 2 + random.nextInt(6) : 1;
    boolean constant = chance(0.4);
    boolean averages = order > 1 && shape == Shape.LONG && !number.isEmpty() && chance(0.3);
    String average = number.equals("k") ? "Average" : pick("Average", "Mean", "");
    List<String> extras =
        Stream.of("cost", "late", "served", "price").filter(e -> chance(0.4)).toList();
    List<Map<String, String>> rows = new ArrayList<>();
    for (int place = 0; place < runs.size(); place++) {
      int system = runs.get(place)[0];
      int replication = runs.get(place)[1];
      Map<String, String> run =
          with(Map.of(), id, "" + (id.equals("seed") ? random.nextInt(1 << 30) : place + 1));
      run.putAll(designs.get(system));
      run = with(with(run, constant ? "horizon" : "", "480"), number, "" + (replication + 1));
      for (int t = 0; t < steps; t++) {
        double wait = waits.get(system)[replication] + t - (steps - 1) / 2.0;
        Map<String, String> row = with(run, steps > 1 || netLogo ? step : "", "" + 10 * t);
        if (shape == Shape.METRICS) {
          rows.add(with(with(row, "metric", "wait"), "value", text(wait)));
          rows.add(with(with(row, "metric", "cost"), "value", extra("cost", system, wait)));
        } else {
          row.put("wait", text(wait));
          extras.forEach(name -> row.put(name, extra(name, system, wait)));
          rows.add(row);
        }
      }
      if (averages && replication == waits.get(system).length - 1) {
        rows.add(
            with(
                with(designs.get(system), number, average), "wait", text(mean(waits.get(system)))));
      }
    }
    String title =
        netLogo
            ? "BehaviorSpace results\nm.nlogo\nsweep\ntoday\nmin-pxcor,max-pxcor,min-pycor,max-pycor\n-8,8,-8,8\n"
            : "";
    return title + csv(rows, !netLogo && chance(0.4));
  }

  private String extra(String name, int system, double wait) {
    return switch (name) {
      case "cost" -> text(100 + 5 * random.nextGaussian());
      case "late" -> wait + random.nextGaussian() > 25 ? "1" : "0";
      case "served" -> "" + Math.round(50 - wait + 2 * random.nextGaussian());
      default -> "" + 100 * (system / 2);
    };
  }

  private String wide() {
    String counter = pick("", "Rep", "Replication #", "seed");
    String derived = pick("", "", "Average", "Total", "Delta");
    List<Map<String, String>> rows = new ArrayList<>();
    for (int r = 0; r < waits.stream().mapToInt(w -> w.length).max().orElseThrow(); r++) {
      Map<String, String> row = with(Map.of(), counter, "" + (r + 1));
      DoubleSummaryStatistics across = new DoubleSummaryStatistics();
      for (int system = 0; system < waits.size(); system++) {
        boolean has = r < waits.get(system).length;
        row.put(
            "Plan " + (char) ('A' + system % 26) + system / 26,
            has ? text(waits.get(system)[r]) : "");
        if (has) {
          across.accept(waits.get(system)[r]);
        }
      }
      boolean both = r < waits.get(0).length && r < waits.get(1).length;
      String difference = both ? text(waits.get(0)[r] - waits.get(1)[r]) : "";
      rows.add(
          with(
              row,
              derived,
              derived.equals("Delta")
                  ? difference
                  : text(derived.equals("Total") ? across.getSum() : across.getAverage())));
    }
    if (!counter.isEmpty() && chance(0.4)) {
      Map<String, String> means = with(Map.of(), counter, pick("Mean", "Average", ""));
      IntStream.range(0, waits.size())
          .forEach(
              s -> means.put("Plan " + (char) ('A' + s % 26) + s / 26, text(mean(waits.get(s)))));
      rows.add(means);
    }
    return csv(rows, false);
  }

  private String rowPerSystem(Shape shape) {
    String name = pick("Rep %d", "run_%d", "split%d_wait");
    String prefix = pick("", "wait_");
    List<Map<String, String>> rows = new ArrayList<>();
    for (int system = 0; system < designs.size(); system++) {
      double[] own = waits.get(system);
      Map<String, String> row = with(designs.get(system), prefix + "mean", "" + mean(own));
      if (shape == Shape.SUMMARY) {
        row.putAll(Map.of("n", "" + own.length, prefix + "sd", text(1 + random.nextDouble())));
      } else {
        IntStream.range(0, own.length).forEach(r -> row.put(name.formatted(r + 1), text(own[r])));
      }
      rows.add(row);
    }
    if (shape == Shape.SUMMARY && chance(0.3)) {
      double[] all = waits.stream().flatMapToDouble(Arrays::stream).toArray();
      rows.add(
          Map.of(
              factors.get(0).get(0),
              pick("All", "Total"),
              "n",
              "" + all.length,
              prefix + "mean",
              "" + mean(all),
              prefix + "sd",
              "3.1"));
    }
    return csv(rows, shape == Shape.SUMMARY && chance(0.4));
  }

  private String csv(List<Map<String, String>> rows, boolean shuffled) {
    List<String> names =
        new ArrayList<>(rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList());
    if (shuffled) {
      Collections.sort(names);
      Collections.shuffle(names, random);
    }
    return rows.stream()
        .map(
            row ->
                names.stream()
                    .map(name -> row.getOrDefault(name, ""))
                    .collect(Collectors.joining(",")))
        .collect(Collectors.joining("\n", String.join(",", names) + "\n", "\n"));
  }

  /** Returns a copy with one more cell, unless its name is empty. */
  private static Map<String, String> with(Map<String, String> row, String name, String cell) {
    Map<String, String> copy = new LinkedHashMap<>(row);
    if (!name.isEmpty()) {
      copy.put(name, cell);
    }
    return copy;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static String text(double value) {
    return Double.toString(Math.round(100 * value) / 100.0);
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
