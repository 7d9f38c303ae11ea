package dev.winnow.internal.table;

import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.table.Moments.Sample;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The replications that follow a procedure: of its pick, and in pairs with them those of the
 * baseline. They are numbered far above any that a procedure can reach, and stay out of its table.
 * So they cannot change the pick, and a stopped run continues as if they had not been taken.
 */
public final class FreshReplications implements Demand {
  public static final int NONE = -1;

  private static final long FIRST_CONFIRMING = 1L << 48;

  private int pick = NONE;
  private int baseline = NONE;

  /** The replications that the procedure had used when it made the pick. */
  private long after;

  /** The time limit that stopped the procedure, or 0 if none did. */
  private long timeLimit;

  private long target;
  private boolean lastTarget;
  private final Moments ofPick = new Moments(1);

  /** A row for each output: the pick's value less the baseline's. */
  private Moments differences = new Moments(0);

  /** For each output, whether a value other than 0 and 1 has been seen. */
  private boolean[] continuous = {};

  /** Replications that wait for their partners. They are not saved, and are run again. */
  private final Deque<double[]> unpaired = new ArrayDeque<>();

  private int ahead = NONE;

  /** Starts on a pick, unless the sample is already of that pick after that many replications. */
  public void begin(int picked, int compared, long used) {
    if (picked != pick || compared != baseline || used != after) {
      clear();
      pick = picked;
      baseline = compared;
      after = used;
    }
  }

  /** Forgets the sample if the procedure has gone on since it was taken. */
  public void expire(long used) {
    if (pick != NONE && used != after) {
      clear();
    }
  }

  public void clear() {
    pick = NONE;
    baseline = NONE;
    timeLimit = 0;
    target = 0;
    lastTarget = false;
    ofPick.set(0, Sample.EMPTY);
    differences = new Moments(0);
    continuous = new boolean[0];
    unpaired.clear();
  }

  /** Sets how many replications each of its systems is to have, and whether that is final. */
  public void require(long count, boolean last) {
    target = Math.max(count, size());
    lastTarget = last;
  }

  public boolean hasLastTarget() {
    return lastTarget;
  }

  /** Returns the number of replications of the pick that were asked for. */
  public long target() {
    return target;
  }

  /** Notes that the procedure was stopped for this time limit, so that a successor leaves it. */
  public void followTimeLimit(long nanos) {
    timeLimit = nanos;
  }

  public boolean followsTimeLimit(long nanos) {
    return timeLimit == nanos;
  }

  /** Returns the number of the pick's replications, which with a baseline is that of the pairs. */
  public long size() {
    return ofPick.count[0];
  }

  /** Returns the replications that count as used. */
  public long used() {
    return baseline == NONE ? size() : 2 * size();
  }

  /** Returns the number of replications that wait for their partners. */
  public int held() {
    return unpaired.size();
  }

  /** Returns the pick's sample of the first output, oriented. */
  public Sample ofPick() {
    return ofPick.get(0);
  }

  /** Returns the sample of the pick's value less the baseline's, with goals oriented. */
  public Sample difference(int output) {
    return output < continuous.length ? differences.get(output) : Sample.EMPTY;
  }

  /** Tells whether both systems have given nothing but 0 and 1 for an output. */
  public boolean isBinary(int output) {
    return output < continuous.length && !continuous[output];
  }

  @Override
  public boolean isAlive(int system) {
    return system == pick || system == baseline;
  }

  @Override
  public long count(int system) {
    return size() + (system == ahead ? unpaired.size() : 0);
  }

  @Override
  public long need(int system) {
    return isAlive(system) ? target - count(system) : 0;
  }

  @Override
  public long position(int system) {
    return (baseline == NONE ? FIRST_CONFIRMING : Streams.FIRST_PAIRED) + count(system);
  }

  @Override
  public long outstanding() {
    return need(pick) + (baseline == NONE ? 0 : need(baseline));
  }

  @Override
  public IntList raised() {
    IntList systems = new IntList();
    systems.add(pick);
    if (baseline != NONE) {
      systems.add(baseline);
    }
    return systems;
  }

  @Override
  public void fold(int system, long first, double[][] outputs, int from, int length) {
    if (baseline == NONE) {
      ofPick.add(0, outputs[0], from, length);
      return;
    }
    for (int row = from; row < from + length; row++) {
      double[] values = new double[outputs.length];
      for (int output = 0; output < values.length; output++) {
        values[output] = outputs[output][row];
      }
      if (unpaired.isEmpty() || ahead == system) {
        ahead = system;
        unpaired.add(values);
      } else if (system == pick) {
        addPair(values, unpaired.remove());
      } else {
        addPair(unpaired.remove(), values);
      }
    }
  }

  private void addPair(double[] picked, double[] compared) {
    if (continuous.length == 0) {
      differences = new Moments(picked.length);
      continuous = new boolean[picked.length];
    }
    ofPick.add(0, picked, 0, 1);
    for (int output = 0; output < picked.length; output++) {
      continuous[output] |= !isFlag(picked[output]) || !isFlag(compared[output]);
      picked[output] -= compared[output];
      differences.add(output, picked, output, 1);
    }
  }

  /** A goal to minimize has had its sign turned. NaN is a missing value. */
  private static boolean isFlag(double value) {
    return value == 0 || Math.abs(value) == 1 || Double.isNaN(value);
  }

  void write(Encoder out) {
    out.count(pick + 1L).count(baseline + 1L).count(after).count(timeLimit);
    out.count(target).flag(lastTarget).sample(ofPick()).count(continuous.length);
    for (int output = 0; output < continuous.length; output++) {
      out.flag(continuous[output]).sample(differences.get(output));
    }
  }

  void read(Decoder in, int systems) {
    pick = in.count(systems) - 1;
    baseline = in.count(systems) - 1;
    after = in.count();
    timeLimit = in.count();
    target = in.count();
    lastTarget = in.flag();
    ofPick.set(0, in.sample());
    continuous = new boolean[in.count(Problem.MOST_OUTPUTS)];
    differences = new Moments(continuous.length);
    for (int output = 0; output < continuous.length; output++) {
      continuous[output] = in.flag();
      differences.set(output, in.sample());
    }
  }

  /** Takes over a confirmation from the procedure's memory, where format 1 kept it. */
  void migrate(StoredState memory) {
    StoredState old = memory.children.remove("winnow.confirmation");
    if (old != null && old.get("count", 0) > 0) {
      begin((int) old.get("system", NONE), NONE, (long) old.get("after", 0));
      target = (long) old.get("count", 0);
      ofPick.set(0, new Sample(target, old.get("mean", 0), old.get("squares", 0)));
    }
  }
}
