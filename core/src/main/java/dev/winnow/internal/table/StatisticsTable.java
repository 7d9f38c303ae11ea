package dev.winnow.internal.table;

import dev.winnow.internal.stats.Batches;
import dev.winnow.procedure.Table;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every system's statistics, target and fate, in primitive columns. Procedures see it as a {@link
 * Table}; the methods beyond that interface are the coordinator's. Not thread-safe.
 *
 * <p>The package-private fields are the saved state. The private ones follow from them, or last
 * only for one stage. Columns that few procedures need are allocated on first use.
 */
public final class StatisticsTable extends OutputStatistics implements Demand {
  /** Systems are stored and tracked for changes in pages of this many. */
  public static final int PAGE_SIZE = 4096;

  /** Keeps sums of targets from overflowing; no run gets near it. */
  private static final long LARGEST_TARGET = 1L << 38;

  final long[] target;
  final double[] firstVariance;
  final boolean[] eliminated;

  /** The replication number of the current sample's first output. */
  long @Nullable [] offset;

  final ReplicationLog log = new ReplicationLog();
  final IntList arrivals = new IntList();
  final Map<String, Double> constants = new LinkedHashMap<>();
  final Set<String> notes = new LinkedHashSet<>();
  final Map<String, String> warnings = new LinkedHashMap<>();
  String stage = "starting";
  boolean arrivalOrder;
  boolean lastStage;

  private final boolean[] changedPages;
  private final IntList raised = new IntList();
  private final IntList dropped = new IntList();
  private final IntList revived = new IntList();
  private LongSupplier budget = () -> Long.MAX_VALUE;
  private int[] survivors;
  private int survivorCount;

  /** Whether {@link #survivors} lacks some that were revived. */
  private boolean survivorsLacking;

  private long used;
  private long usedBySurvivors;
  private long outstanding;

  public StatisticsTable(int systems) {
    super(systems);
    target = new long[systems];
    firstVariance = new double[systems];
    eliminated = new boolean[systems];
    changedPages = new boolean[(systems + PAGE_SIZE - 1) / PAGE_SIZE];
    survivors = new int[systems];
    Arrays.setAll(survivors, system -> system);
    survivorCount = systems;
  }

  @Override
  public int survivorCount() {
    return survivorCount;
  }

  @Override
  public int[] survivors() {
    if (survivorsLacking) {
      survivors = IntStream.range(0, systems()).filter(this::isAlive).toArray();
      survivorsLacking = false;
    } else if (survivors.length != survivorCount) {
      int[] kept = new int[survivorCount];
      int next = 0;
      for (int system : survivors) {
        if (!eliminated[system]) {
          kept[next++] = system;
        }
      }
      survivors = kept;
    }
    return survivors.clone();
  }

  @Override
  public boolean isAlive(int system) {
    return !eliminated[system];
  }

  @Override
  public double firstVariance(int system) {
    return firstVariance[system];
  }

  @Override
  public void setFirstVariance(int system, double variance) {
    firstVariance[system] = variance;
    touch(system);
  }

  @Override
  public void keepOutputs(boolean keep) {
    if (keep != isKeeping()) {
      for (int output = 0; output < decisiveOutputs; output++) {
        columns[output].keep(keep);
      }
      Arrays.fill(changedPages, true);
    }
  }

  @Override
  public long used() {
    return used;
  }

  @Override
  public long budget() {
    return budget.getAsLong();
  }

  @Override
  public long target(int system) {
    return target[system];
  }

  @Override
  public long outstanding() {
    return outstanding;
  }

  @Override
  public void require(int system, long count) {
    if (count <= target[system] || eliminated[system]) {
      return;
    }
    if (count > LARGEST_TARGET) {
      throw new IllegalArgumentException(
          "it needs over 2.7e11 replications of one system. Use a larger delta, alpha or n0");
    }
    if (arrivalOrder || need(system) == 0) {
      raised.add(system);
    }
    outstanding += count - target[system];
    target[system] = count;
    touch(system);
  }

  @Override
  public void lastStage() {
    lastStage = true;
  }

  @Override
  public void eliminate(int system) {
    if (eliminated[system]) {
      return;
    }
    outstanding -= need(system);
    usedBySurvivors -= count(system);
    eliminated[system] = true;
    survivorCount--;
    dropped.add(system);
    for (int output = 0; output < decisiveOutputs; output++) {
      columns[output].clearKept(system);
    }
    touch(system);
  }

  @Override
  public void revive(int system) {
    if (arrivalOrder) {
      throw new IllegalStateException("no system can be revived in arrival order");
    }
    if (!eliminated[system]) {
      return;
    }
    eliminated[system] = false;
    target[system] = count(system);
    usedBySurvivors += count(system);
    survivorCount++;
    survivorsLacking = true;
    revived.add(system);
    touch(system);
  }

  @Override
  public void restart(int system) {
    if (eliminated[system] || need(system) > 0) {
      throw new IllegalStateException("system " + system + " is eliminated or short of its target");
    }
    if (count(system) == 0) {
      return;
    }
    skip(system, count(system));
    usedBySurvivors -= count(system);
    for (OutputColumn column : columns) {
      column.restart(system);
    }
    target[system] = 0;
  }

  @Override
  public void takeArrivalOrder(boolean on) {
    if (on != arrivalOrder && outstanding > 0) {
      throw new IllegalStateException("change the order before asking for replications");
    }
    arrivalOrder = on;
    if (on) {
      note("Outputs were taken as they arrived, so the same seed can give another answer.");
    }
  }

  @Override
  public int[] arrivals() {
    return arrivals.toArray();
  }

  @Override
  public void stage(String name) {
    stage = name;
  }

  @Override
  public void constant(String name, double value) {
    constants.put(name, value);
  }

  @Override
  public void note(String sentence) {
    notes.add(sentence);
  }

  @Override
  public void warn(String code, String text) {
    warnings.put(code, text);
  }

  /** Has the first replications logged. Only a run that has used none can change their number. */
  public void logFirst(int replications) {
    if (used == 0) {
      log.setCapacity(replications);
      log.plan(this);
    }
  }

  public ReplicationLog log() {
    return log;
  }

  /** Runs one look, after which {@link #raised} and its like tell what it changed. */
  public void look(Runnable look) {
    raised.clear();
    dropped.clear();
    revived.clear();
    lastStage = false;
    look.run();
    arrivals.clear();
    log.plan(this);
  }

  @Override
  public void fold(int system, long first, double[][] outputs, int from, int length) {
    for (int output = 0; output < columns.length; output++) {
      columns[output].add(system, outputs[output], from, length);
    }
    log.add(system, first, outputs, from, length);
    counted(system, length);
  }

  /** Adds a system's next replications to a table with one output. */
  public void fold(int system, double[] outputs, int from, int length) {
    fold(system, position(system), new double[][] {outputs}, from, length);
  }

  /**
   * Adds a sample of each output by its moments, for a forecast that is not {@link #isKeeping}.
   * Where there is a {@link #history}, the sample must lie within one of its batches.
   */
  public void fold(int system, Moments.Sample... samples) {
    for (int output = 0; output < columns.length; output++) {
      Moments moments = columns[output].current;
      moments.set(system, moments.get(system).plus(samples[output]));
      History history = columns[output].history;
      if (history != null) {
        history.addMean(system, samples[output].mean(), samples[output].count());
      }
    }
    counted(system, samples[0].count());
  }

  /** Starts a history of an output, unless it has one. */
  public void keepHistory(int output, Batches batches) {
    if (columns[output].history == null) {
      columns[output].history = new History(systems(), batches);
    }
  }

  /** Returns the history of an output, or null if none is kept. */
  public @Nullable History history(int output) {
    return columns[output].history;
  }

  private void counted(int system, long length) {
    used += length;
    usedBySurvivors += length;
    outstanding -= length;
    if (arrivalOrder && need(system) == 0) {
      arrivals.add(system);
    }
    touch(system);
  }

  /**
   * Recomputes what follows from the saved columns, after they have been loaded or when a new
   * coordinator takes over. In arrival order it is not known which of the unmet replications had
   * arrived, so their numbers are skipped: none may be used twice.
   */
  public void reopen() {
    used = 0;
    usedBySurvivors = 0;
    outstanding = 0;
    raised.clear();
    revived.clear();
    IntList alive = new IntList();
    for (int system = 0; system < systems(); system++) {
      used += count(system) + columns[0].earlier(system).count();
      if (isAlive(system)) {
        alive.add(system);
        usedBySurvivors += count(system);
        outstanding += need(system);
      }
      if (need(system) > 0) {
        raised.add(system);
        if (arrivalOrder) {
          skip(system, need(system));
        }
      }
    }
    survivors = alive.toArray();
    survivorCount = survivors.length;
  }

  @Override
  public long need(int system) {
    return eliminated[system] ? 0 : target[system] - count(system);
  }

  @Override
  public long position(int system) {
    return count(system) + (offset == null ? 0 : offset[system]);
  }

  @Override
  public IntList raised() {
    return raised;
  }

  @Override
  public IntList dropped() {
    return dropped;
  }

  @Override
  public IntList revived() {
    return revived;
  }

  /** Returns the sum of the survivors' counts. */
  public long usedBySurvivors() {
    return usedBySurvivors;
  }

  @Override
  public boolean isArrivalOrder() {
    return arrivalOrder;
  }

  public boolean isLastStage() {
    return lastStage;
  }

  public String stageName() {
    return stage;
  }

  public Map<String, Double> constants() {
    return new LinkedHashMap<>(constants);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the text of each warning by its code, in the order in which they arose. */
  public Map<String, String> warnings() {
    return new LinkedHashMap<>(warnings);
  }

  public void setBudget(LongSupplier budget) {
    this.budget = budget;
  }

  /** Returns the pages that have changed since the last call. */
  public BitSet takeChangedPages() {
    BitSet pages = new BitSet();
    for (int page = 0; page < changedPages.length; page++) {
      pages.set(page, changedPages[page]);
      changedPages[page] = false;
    }
    log.takeChangedPages(pages, changedPages.length);
    return pages;
  }

  private void skip(int system, long replications) {
    if (offset == null) {
      offset = new long[systems()];
    }
    offset[system] += replications;
    touch(system);
  }

  private void touch(int system) {
    changedPages[system / PAGE_SIZE] = true;
  }
}
