package dev.winnow.internal.engine;

import dev.winnow.study.Runner;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/** Finds the {@link RunHost} behind a public runner, whose type may show nothing internal. */
public final class RunHosts {
  private static final Map<Runner, RunHost> HOSTS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private RunHosts() {}

  /** Returns the runner. Its host must not refer to it, or neither is ever collected. */
  public static <R extends Runner> R register(R runner, RunHost host) {
    HOSTS.put(runner, host);
    return runner;
  }

  public static RunHost of(Runner runner) {
    RunHost host = HOSTS.get(runner);
    if (host == null) {
      throw new IllegalArgumentException(
          runner.getClass().getName() + " cannot save or resume runs. Use ThreadRunner or Winnow.");
    }
    return host;
  }
}
