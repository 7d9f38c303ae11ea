package dev.winnow.internal.engine;

import dev.winnow.study.Runner;

/**
 * Lets the library reach the {@link RunHost} behind a public runner, whose API does not show it.
 */
public abstract class HostedRunner implements Runner {
  private final RunHost host;

  protected HostedRunner(RunHost host) {
    this.host = host;
  }

  RunHost host() {
    return host;
  }
}
