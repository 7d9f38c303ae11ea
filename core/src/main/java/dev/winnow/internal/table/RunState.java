package dev.winnow.internal.table;

import java.util.function.Supplier;

/** All that a run needs, beside its study, to continue somewhere else. */
public final class RunState {
  private final StatisticsTable table;
  private final StoredState memory = new StoredState();
  private final Totals totals = new Totals();
  private final FreshReplications fresh = new FreshReplications();
  private boolean completed;
  private Supplier<byte[]> audit = () -> new byte[0];

  /** Not saved: a coordinator that takes over finds it out again. */
  private boolean confirming;

  public RunState(int systems) {
    table = new StatisticsTable(systems);
  }

  public StatisticsTable table() {
    return table;
  }

  /** Returns the procedure's memory. */
  public StoredState memory() {
    return memory;
  }

  public FreshReplications fresh() {
    return fresh;
  }

  /** Returns the replications used so far, by the procedure and after it. */
  public long used() {
    return table.used() + fresh.used();
  }

  /** Returns the replications that the current stage still needs, whichever stage it is. */
  public long outstanding() {
    return confirming ? fresh.outstanding() : table.outstanding();
  }

  /** Tells whether the stage is that of the {@link #fresh} replications, which is the last. */
  public boolean isConfirming() {
    return confirming;
  }

  public void setConfirming(boolean confirming) {
    this.confirming = confirming;
  }

  public Totals totals() {
    return totals;
  }

  /** Returns the record of which nodes' outputs were believed; no bytes if nobody keeps one. */
  public byte[] audit() {
    return audit.get();
  }

  /** Names where that record comes from whenever the state is saved. */
  public void keepAudit(Supplier<byte[]> record) {
    audit = record;
  }

  /** Tells whether the procedure has reached its own end. */
  public boolean isCompleted() {
    return completed;
  }

  public void setCompleted(boolean completed) {
    this.completed = completed;
  }
}
