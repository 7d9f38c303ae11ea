package dev.winnow.internal.problem;

import dev.winnow.model.RandomStream;

/**
 * Four hours of a call centre, as an M/M/c queue. The first call finds the queue in steady state,
 * so every call does, and Erlang's C formula gives the exact means. Times are in seconds.
 *
 * @param wage what one agent costs for the shift
 */
record Shift(int calls, double wage) {
  private static final double LENGTH = 4 * 3600;
  private static final double MEAN_CALL = 300;

  /** A call that waits longer is answered late. */
  private static final double PROMPT = 20;

  /** The calls that were answered late, and the time that all calls waited. */
  record Service(int late, double waiting) {}

  /** Returns the fewest agents who keep up with the calls. */
  int fewestAgents() {
    return (int) load() + 1;
  }

  double cost(int agents) {
    return wage * agents;
  }

  double meanLate(int agents) {
    return calls * chanceOfWaiting(agents) * StrictMath.exp(-PROMPT / meanDelay(agents));
  }

  double meanWaiting(int agents) {
    return calls * chanceOfWaiting(agents) * meanDelay(agents);
  }

  /** Calls and their lengths do not depend on the agents, so common random numbers stay in step. */
  Service simulate(int agents, RandomStream random) {
    double[] freeAt = new double[agents];
    RandomStream earlier = random.substream(0);
    for (int call = callsAtStart(agents, earlier.nextDouble()); call > 0; call--) {
      answer(freeAt, 0, MEAN_CALL * earlier.nextExponential());
    }
    int late = 0;
    double waiting = 0;
    double now = 0;
    for (int call = 0; call < calls; call++) {
      double wait = answer(freeAt, now, MEAN_CALL * random.nextExponential());
      late += wait > PROMPT ? 1 : 0;
      waiting += wait;
      now += LENGTH / calls * random.nextExponential();
    }
    return new Service(late, waiting);
  }

  /** Gives a call to the agent who is free first, keeps the times in order, returns the wait. */
  private static double answer(double[] freeAt, double now, double length) {
    double start = Math.max(now, freeAt[0]);
    int place = 0;
    for (; place + 1 < freeAt.length && freeAt[place + 1] < start + length; place++) {
      freeAt[place] = freeAt[place + 1];
    }
    freeAt[place] = start + length;
    return start - now;
  }

  /** Inverts the steady-state distribution of the calls in the system. */
  private int callsAtStart(int agents, double uniform) {
    double chance = chanceOfWaiting(agents) * (1 - load() / agents);
    for (int n = agents; n > 0; n--) {
      chance *= n / load();
    }
    int present = 0;
    for (double left = uniform; left >= chance && chance > Double.MIN_NORMAL; ) {
      left -= chance;
      chance *= load() / Math.min(++present, agents);
    }
    return present;
  }

  /** Erlang's C formula, from the recursion for his B formula. */
  private double chanceOfWaiting(int agents) {
    double blocked = 1;
    for (int n = 1; n <= agents; n++) {
      blocked = load() * blocked / (n + load() * blocked);
    }
    return blocked / (1 - load() / agents * (1 - blocked));
  }

  /** A call that waits does so for an exponential time, with this mean. */
  private double meanDelay(int agents) {
    return MEAN_CALL / (agents - load());
  }

  private double load() {
    return calls * MEAN_CALL / LENGTH;
  }
}
