package dev.winnow.cloud.internal.money;

import java.math.BigDecimal;

/**
 * One coordinator's time on a run, which is paid ahead as a node's is.
 *
 * @param end how far it is paid; once it is closed, when it ended
 */
public record CoordinatorLease(BigDecimal perHour, long start, long end, boolean closed) {
  public CoordinatorLease until(long time) {
    return new CoordinatorLease(perHour, start, Math.max(start, time), closed);
  }

  public CoordinatorLease closedAt(long time) {
    return closed ? this : new CoordinatorLease(perHour, start, clamp(time), true);
  }

  public BigDecimal committed() {
    return spentBy(end);
  }

  public BigDecimal spentBy(long time) {
    return Tariff.atRate(perHour, clamp(time) - start);
  }

  private long clamp(long time) {
    return Math.max(start, Math.min(time, end));
  }
}
