package dev.winnow.library.internal.data;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Folds the rows of each run into one, keeping a few numbers for each run and none for a step. */
final class StepFolder {
  private final Rows rows;
  private final ReadOptions.Steps how;
  private final @Nullable Column step;
  private final int[] outputs;
  private final int[] key;
  private final boolean numbered;
  private final boolean onGrid;
  private final boolean hasEntities;

  /** Columns that were constant in the first rows. One that changes within a run is taken out. */
  private final List<Integer> unseen = new ArrayList<>();

  private final KeyTable keys = new KeyTable();
  private final List<Run> latest = new ArrayList<>();
  private final Deque<Run> runs = new ArrayDeque<>();

  private final class Run {
    final DataRow first;
    final double start;
    final double[] means = new double[outputs.length];
    final double[] stepMeans = new double[hasEntities ? outputs.length : 0];
    DataRow last;
    double end;
    double now;
    long steps;
    int rowsInStep;

    Run(DataRow first, double start) {
      this.first = first;
      this.start = start;
      last = first;
      end = start;
      now = start;
    }

    void add(DataRow row, double time) {
      if (hasEntities && time != now) {
        endStep();
      }
      now = time;
      if (!(time < end)) {
        last = row;
        end = time;
      }
      if (hasEntities) {
        average(stepMeans, row, ++rowsInStep);
      } else if (how == ReadOptions.Steps.MEAN) {
        average(means, row, ++steps);
      }
    }

    /** A step with a row for each agent counts once, with their mean. */
    void endStep() {
      steps++;
      for (int i = 0; i < stepMeans.length; i++) {
        if (how == ReadOptions.Steps.MEAN) {
          means[i] += (stepMeans[i] - means[i]) / steps;
        } else if (now == end) {
          means[i] = stepMeans[i];
        }
        stepMeans[i] = 0;
      }
      rowsInStep = 0;
    }

    private void average(double[] into, DataRow row, long count) {
      for (int i = 0; i < outputs.length; i++) {
        into[i] += (rows.number(row, outputs[i]) - into[i]) / count;
      }
    }
  }

  StepFolder(
      Rows rows,
      StepFinder found,
      List<Column> steady,
      List<Column> outputs,
      ReadOptions.Steps how) {
    this.rows = rows;
    this.how = how;
    this.outputs = outputs.stream().mapToInt(Column::position).distinct().toArray();
    step = found.step().orElse(null);
    numbered = !found.runIds().isEmpty();
    onGrid = found.isOnGrid();
    hasEntities = found.hasEntities();
    Predicate<Column> sure =
        c ->
            c.varies()
                || step == null
                || !step.varies()
                || c.isNamed(Role.SYSTEM)
                || c.namesMeasures()
                || found.runIds().contains(c);
    key = steady.stream().filter(sure).mapToInt(Column::position).toArray();
    steady.stream().filter(sure.negate()).forEach(column -> unseen.add(column.position()));
  }

  /** Reads every row, and returns one for each run. Columns that vary within a run are empty. */
  Rows fold() {
    for (DataRow row = rows.next(); row != null; row = rows.next()) {
      double time =
          step != null && step.isNumeric() ? rows.number(row, step.position()) : Double.NaN;
      runOf(row, time).add(row, time);
    }
    latest.clear();
    return rows.from(() -> runs.isEmpty() ? null : folded(runs.remove()));
  }

  private Run runOf(DataRow row, double time) {
    int index = keys.add(row, key);
    Run run = index < latest.size() ? latest.get(index) : null;
    if (run != null && !startsAnother(run, row, time)) {
      return run;
    }
    run = new Run(row, time);
    runs.add(run);
    if (index == latest.size()) {
      latest.add(run);
    }
    latest.set(index, run);
    return run;
  }

  private boolean startsAnother(Run run, DataRow row, double time) {
    for (int i = unseen.size() - 1; i >= 0; i--) {
      if (!row.cell(unseen.get(i)).equals(run.first.cell(unseen.get(i)))) {
        if (!(time > run.now) && !(hasEntities && time == run.now)) {
          return true;
        }
        unseen.remove(i);
      }
    }
    if (!numbered) {
      return time < run.now;
    }
    boolean again = time == run.now ? onGrid && !hasEntities : time == run.start;
    if (again && step != null) {
      throw rows.error(
          row.line(),
          "this run already had a row for %s %s. If a column tells the two apart, name every such column with --column system=NAME, or keep one kind of row with --where."
              .formatted(step, row.cell(step.position())));
    }
    return false;
  }

  private DataRow folded(Run run) {
    String[] cells = new String[rows.names().size()];
    Arrays.fill(cells, "");
    IntStream.concat(Arrays.stream(key), unseen.stream().mapToInt(Integer::intValue))
        .forEach(position -> cells[position] = run.first.cell(position));
    if (hasEntities) {
      run.endStep();
    }
    for (int i = 0; i < outputs.length; i++) {
      String digits = Double.toString(run.means[i]);
      // With an exponent, the point cannot be taken to separate thousands.
      String mean = digits.contains("E") ? digits : digits + "E0";
      cells[outputs[i]] =
          how == ReadOptions.Steps.MEAN || hasEntities ? mean : run.last.cell(outputs[i]);
    }
    return new DataRow(run.last.line(), "", cells);
  }
}
