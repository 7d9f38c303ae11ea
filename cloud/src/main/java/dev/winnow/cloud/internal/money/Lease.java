package dev.winnow.cloud.internal.money;

import java.math.BigDecimal;
import java.util.function.LongUnaryOperator;

/**
 * One node in the ledger. It is charged from its order, or the end of its wait for room, until it
 * is seen to be gone, which is never less than the provider bills. Times are milliseconds since
 * 1970.
 *
 * @param id the provider's name for the node; empty until that is known
 * @param waited for how long after the order it was seen to have no machine, which is free
 * @param listable from when the provider must list the node if it exists
 * @param joined when it first offered to work; 0 if it has not
 * @param ended when its charge stopped; 0 until then
 * @param why what ended it, in a few words
 * @param committed the whole lease and the shutdown after it until the node has ended, and then
 *     what it cost
 */
public record Lease(
    String token,
    String id,
    Tariff tariff,
    State state,
    long ordered,
    long end,
    long waited,
    long listable,
    long joined,
    long ended,
    String why,
    BigDecimal committed) {

  /** How far a lease has got. */
  public enum State {
    /** Paid for and about to be launched. */
    ORDERED,
    /** Launched, or possibly so. */
    LAUNCHED,
    /** To be terminated until it is seen to be gone. */
    RELEASED,
    /** Left by an earlier coordinator in a state in which its absence proves nothing. */
    UNKNOWN,
    /** Seen to be gone. */
    ENDED,
    /** Certainly never launched, and free. */
    REFUSED
  }

  public static Lease order(String token, Tariff tariff, long now, long end) {
    BigDecimal prepaid = tariff.charge(length(now, end) + tariff.shutdown());
    return new Lease(token, "", tariff, State.ORDERED, now, end, 0, 0, 0, 0, "", prepaid);
  }

  /** Rounds up to whole seconds, which is how a node with a wrong clock counts its lease. */
  public static long length(long start, long end) {
    return Math.floorDiv(end - start + 999, 1000) * 1000;
  }

  public Lease launched(String nodeId, long listableFrom) {
    return new Lease(
        token,
        nodeId,
        tariff,
        State.LAUNCHED,
        ordered,
        end,
        waited,
        listableFrom,
        0,
        0,
        "",
        committed);
  }

  public Lease joinedAt(long now) {
    return new Lease(
        token, id, tariff, state, ordered, end, waited, listable, now, 0, why, committed);
  }

  /** Notes that the node has had no machine up to a moment. The commitment stays. */
  public Lease waitingAt(long time) {
    long longer = Math.max(waited, time - ordered);
    return new Lease(
        token, id, tariff, state, ordered, end, longer, listable, joined, 0, why, committed);
  }

  /** Returns the moment from which it is charged. */
  public long start() {
    return ordered + waited;
  }

  public Lease released(String reason) {
    return in(State.RELEASED, 0, reason, committed);
  }

  public Lease unknown() {
    return in(State.UNKNOWN, 0, "its coordinator was lost", committed);
  }

  public Lease refused(String reason) {
    return in(State.REFUSED, ordered, reason, BigDecimal.ZERO);
  }

  public Lease endedBy(long now) {
    return in(State.ENDED, start() + age(now), why, tariff.charge(age(now)));
  }

  /** Returns the same lease, dated so much earlier. */
  Lease earlier(long millis) {
    LongUnaryOperator moved = time -> time == 0 ? 0 : time - millis;
    return new Lease(
        token,
        id,
        tariff,
        state,
        ordered - millis,
        end - millis,
        waited,
        moved.applyAsLong(listable),
        moved.applyAsLong(joined),
        moved.applyAsLong(ended),
        why,
        committed);
  }

  /** Tells whether the node works, or is expected to. */
  public boolean isLive() {
    return state == State.ORDERED || state == State.LAUNCHED;
  }

  /** Tells whether the node may still exist. */
  public boolean isOpen() {
    return state != State.ENDED && state != State.REFUSED;
  }

  /** Returns the last moment that is paid for. A wrong clock counts the lease from its start. */
  public long paidUntil() {
    return start() + length(ordered, end) + tariff.shutdown();
  }

  /** Returns the time billed up to a moment. */
  public long billedBy(long time) {
    return state == State.REFUSED || time < start() ? 0 : tariff.billed(age(time));
  }

  public BigDecimal spentBy(long time) {
    return !isOpen() && time >= ended ? committed : Tariff.atRate(tariff.perHour(), billedBy(time));
  }

  private long age(long time) {
    return Math.max(0, Math.min(time, isOpen() ? paidUntil() : ended) - start());
  }

  private Lease in(State next, long time, String reason, BigDecimal amount) {
    return new Lease(
        token, id, tariff, next, ordered, end, waited, listable, joined, time, reason, amount);
  }
}
