package dev.winnow.cloud.internal.scale;

import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.money.Lease;
import java.util.Optional;

/**
 * Tells when renting has stopped being worth it. A refusal is free and is tried again after a
 * pause. A node that is paid for and achieves nothing is a strike, after which nodes are tried one
 * at a time; nodes that were ordered before the last strike share it. A node that cannot start at
 * all ends the renting, unless another has worked.
 */
final class RentalFailures {
  private static final int MOST_STRIKES = 3;
  private static final int MOST_REFUSALS_AT_FIRST = 3;
  private static final int MOST_REFUSALS = 10;
  private static final long FIRST_PAUSE = 1000;
  private static final long LONGEST_PAUSE = 60_000;

  private int strikes;
  private long lastStrike;
  private long lastJoin;
  private int refusals;
  private long pauseUntil;
  private int exclusions;
  private boolean permanent;
  private boolean broken;
  private boolean anyHasWorked;
  private String cause = "";

  void refused(FleetException e, long now) {
    permanent |= e.isPermanent();
    cause = String.valueOf(e.getMessage());
    pauseUntil = now + Math.min(LONGEST_PAUSE, FIRST_PAUSE << Math.min(refusals++, MOST_REFUSALS));
  }

  void strike(Lease lease, String why, long now) {
    if (lease.ordered() >= lastStrike) {
      strikes++;
      lastStrike = now;
      cause = permanent || broken || (refusals > 0 && lease.id().isEmpty()) ? cause : why;
    }
  }

  void cannotStart(Lease lease, String why, long now) {
    strike(lease, why, now);
    cause = broken ? cause : why;
    broken = !anyHasWorked;
  }

  /** These are never forgiven: the rest of the fleet progresses, and would hide a bad image. */
  void excluded(String why) {
    exclusions++;
    cause = why;
  }

  void working() {
    anyHasWorked = true;
    broken = false;
  }

  /** A launch went through, or a node ended and left room for one. */
  void roomWasFound() {
    refusals = 0;
  }

  void joined(Lease lease, long now) {
    lastJoin = lease.ordered() >= lastStrike ? now : lastJoin;
  }

  void progressed() {
    strikes = lastJoin > lastStrike ? 0 : strikes;
  }

  /** Returns how many more nodes may be on their way now. */
  int allowance(long now, int booting) {
    if (isHopeless() || now < pauseUntil) {
      return 0;
    }
    return strikes > 0 && lastJoin <= lastStrike ? 1 - booting : Integer.MAX_VALUE;
  }

  /** For a run that has no node at work or booting: why it should not wait for another. */
  Optional<String> reasonToGiveUp() {
    int mostRefusals = lastJoin > 0 ? MOST_REFUSALS : MOST_REFUSALS_AT_FIRST;
    return isHopeless() || refusals >= mostRefusals ? Optional.of(cause) : Optional.empty();
  }

  Optional<String> lastCause() {
    return Optional.of(cause).filter(text -> !text.isEmpty());
  }

  /** Returns the last setback, if no node has joined since. */
  Optional<String> unresolved() {
    return Optional.of(cause).filter(text -> strikes > 0 && lastJoin <= lastStrike);
  }

  private boolean isHopeless() {
    return permanent || broken || Math.max(strikes, exclusions) >= MOST_STRIKES;
  }
}
