package dev.winnow.internal.engine;

import dev.winnow.internal.table.IntList;
import dev.winnow.internal.table.StatisticsTable;

/**
 * Finds work for idle processors once a stage has been handed out (vector filling).
 *
 * <p>It bets that the coming stages will repeat this one, and sweeps over the stage's systems,
 * raising each to the same number of stages past its target. The depth is what keeps every worker
 * busy behind a straggler, or a quarter of the replications that these systems already have if that
 * is more. While systems are being eliminated it is less, so that the bets that can be expected to
 * be lost stay a small share of the run. A worker that would otherwise stand idle, as when the
 * stage waits for a lost task, is paid for anyway and goes on as far as the buffer allows. It never
 * passes the replication limit.
 */
final class RunAhead {
  private static final long MOST_HELD = 1 << 20;
  private static final int TASKS_PER_WORKER = 12;
  private static final int SHARE_OF_HISTORY = 4;

  /** The bets that are out may be expected to bring the waste up to this part of the run. */
  private static final int WASTE_IN_RUN = 40;

  /** Once it is there they may still lose this part, or small stages would wait for the network. */
  private static final int FURTHER_WASTE_IN_RUN = 400;

  /** The weight that the rate of elimination gives to the stages before the last. */
  private static final double MEMORY = 15.0 / 16;

  /** Needed work may queue behind the bets in flight, so they stay a small part of a short run. */
  private static final int SHARE_OF_RUN = 32;

  /** Bets grow to full tasks, which save messages, while all in flight are this part of the run. */
  private static final int NEGLIGIBLE = 128;

  private final StatisticsTable table;
  private final Backlog backlog;
  private final Pace pace;

  /** What the stage asked of each of the table's raised systems. */
  private final IntList increments = new IntList();

  private long stageSize;
  private boolean planned;
  private long depth;
  private long depthWhenIdle;
  private long step;
  private long level;
  private long capacity;
  private long window;

  /** The replications past their targets that the stage's systems have been given. */
  private long ahead;

  /**
   * Fading sums of the shares of the survivors that looks eliminated, and of the looks. The first
   * look is taken to eliminate nearly all.
   */
  private double lostShares = 1;

  private double looks;
  private int taskSize;
  private int cursor;

  /** A large stage is first swept for the systems above this mean, the likelier survivors. */
  private double threshold;

  RunAhead(StatisticsTable table, Backlog backlog, Pace pace) {
    this.table = table;
    this.backlog = backlog;
    this.pace = pace;
  }

  /** Notes what a look asked for, before any of it is folded. */
  void startStage() {
    IntList raised = table.raised();
    increments.clear();
    stageSize = 0;
    for (int i = 0; i < raised.size(); i++) {
      int increment = (int) Math.min(MOST_HELD, table.need(raised.get(i)));
      increments.add(increment);
      stageSize += increment;
    }
    int dropped = table.dropped().size();
    lostShares =
        MEMORY * lostShares + (double) dropped / Math.max(1, dropped + table.survivorCount());
    looks = MEMORY * looks + 1;
    planned = false;
  }

  /**
   * Adds to a task.
   *
   * @param room how many replications the limit leaves after this stage
   * @param wasted how many replications have been run in vain so far
   * @param idle whether a worker has nothing else to do
   */
  void fill(Task.Builder task, int workers, long room, long wasted, boolean idle) {
    if (table.isLastStage() || stageSize == 0) {
      return;
    }
    if (!planned) {
      plan(workers, room, wasted);
    }
    IntList raised = table.raised();
    long deepest = idle ? depthWhenIdle : depth;
    long mostAhead = idle ? capacity : window;
    while (task.size() < taskSize && level <= deepest && ahead < mostAhead) {
      int system = raised.get(cursor);
      boolean likely = table.isAlive(system) && table.mean(system) >= threshold;
      long missing = likely ? level * increments.get(cursor) - backlog.lead(system) : 0;
      int count = (int) Math.min(missing, taskSize - task.size());
      if (count > 0) {
        backlog.issue(task, system, count);
        ahead += count;
      }
      if (count >= missing && ++cursor == raised.size()) {
        cursor = 0;
        level += threshold == Double.NEGATIVE_INFINITY ? step : 0;
        threshold = Double.NEGATIVE_INFINITY;
      }
    }
  }

  private void plan(int workers, long room, long wasted) {
    IntList raised = table.raised();
    long history = 0;
    long leastLead = Long.MAX_VALUE / 2;
    double meanOfMeans = 0;
    ahead = 0;
    for (int i = 0; i < raised.size(); i++) {
      int system = raised.get(i);
      if (increments.get(i) > 0) {
        history += table.count(system);
        ahead += Math.max(0, backlog.lead(system));
        leastLead = Math.min(leastLead, backlog.lead(system) / increments.get(i));
        meanOfMeans += table.mean(system) / raised.size();
      }
    }
    long busy = (long) TASKS_PER_WORKER * workers * pace.leastTask();
    capacity = Math.max(MOST_HELD / table.outputNames().size(), 2L * TASKS_PER_WORKER * workers);
    // The more workers, the longer a stage waits for its slowest, and a lost bet beats an idle
    // hour.
    long behindSlowest = (long) (TASKS_PER_WORKER * workers * (Math.log(workers) - 2));
    long allowed = Math.max(behindSlowest, affordable(wasted));
    long wanted = Math.min(Math.max(busy, history / SHARE_OF_HISTORY), allowed);
    window = Math.min(capacity, Math.max((long) TASKS_PER_WORKER * workers, wanted));
    depth = Math.min((window + stageSize - 1) / stageSize, room / stageSize);
    depthWhenIdle = Math.max(depth, Math.min(capacity, room) / stageSize);
    long atStake = (table.used() + table.outstanding()) / SHARE_OF_RUN;
    long share = Math.min(atStake, depth * stageSize / 2) / pace.slots(workers);
    long negligible = Math.min(pace.fullTask(), table.used() / NEGLIGIBLE / pace.slots(workers));
    long largest = Math.max(pace.aheadTask(), negligible);
    taskSize = (int) Math.max(pace.leastTask(), Math.min(largest, share));
    taskSize = (int) Math.min(taskSize, window / 2);
    step = Math.max(1, Math.min(depth, taskSize / stageSize));
    level = leastLead + step;
    threshold = stageSize > taskSize ? meanOfMeans : Double.NEGATIVE_INFINITY;
    cursor = 0;
    planned = true;
  }

  /**
   * Returns the largest window whose expected loss is affordable. A window of w lasts w / stageSize
   * stages, each of which eliminates a share of the systems.
   */
  private long affordable(long wasted) {
    long run = table.used() + table.outstanding();
    double loss = (double) Math.max(run / WASTE_IN_RUN - wasted, run / FURTHER_WASTE_IN_RUN);
    double safe = loss * looks / lostShares;
    return (long) Math.min(safe, Math.max(loss, Math.sqrt(safe * (double) stageSize)));
  }
}
