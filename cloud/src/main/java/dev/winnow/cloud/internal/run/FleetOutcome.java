package dev.winnow.cloud.internal.run;

import dev.winnow.cloud.internal.money.Bill;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.scale.Renter;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.result.Addendum;
import dev.winnow.internal.result.Ending;
import dev.winnow.internal.text.Money;
import dev.winnow.study.Result.StopReason;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** Stops a run for its fleet's sake, and tells the result why and at what cost. Thread-safe. */
final class FleetOutcome {
  private final Coordinator coordinator;
  private final Set<String> notes = new CopyOnWriteArraySet<>();
  private volatile @Nullable String failure;

  FleetOutcome(Coordinator coordinator) {
    this.coordinator = coordinator;
  }

  void warn(String warning) {
    notes.add("Warning: " + warning);
  }

  void halt(Renter.Halt halt) {
    if (!halt.outOfMoney()) {
      failure = halt.message();
    } else if (!halt.message().isEmpty()) {
      warn(halt.message());
    }
    coordinator.stop(halt.outOfMoney() ? StopReason.MONEY : StopReason.CANCEL);
  }

  void fail(Throwable e) {
    Throwable cause = e instanceof ExecutionException ? Objects.requireNonNull(e.getCause()) : e;
    boolean explained = cause instanceof Exception && cause.getMessage() != null;
    halt(new Renter.Halt(false, explained ? String.valueOf(cause.getMessage()) : cause.toString()));
  }

  Addendum addendum(Ending ending, Ledger ledger, BigDecimal leastToGoOn) {
    List<String> all = new ArrayList<>(notes);
    if (failure == null && ending.stoppedBy() == StopReason.MONEY) {
      all.add(
          "To go on, resume the run with a higher limits.money. It covers all of the run, so it must be above %s."
              .formatted(Money.format(leastToGoOn)));
    }
    return new Addendum(Bill.of(ledger), all, List.of(), failure);
  }
}
