package dev.winnow.cloud.internal.run;

import dev.winnow.cloud.internal.money.Bill;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.scale.Renter;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.study.Result.StopReason;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  void addTo(Map<String, @Nullable Object> result, Ledger ledger) {
    result.put("cost", Bill.of(ledger));
    if (failure != null && "stopped".equals(result.get("status"))) {
      result.put("status", "failed");
      result.put("stoppedBy", null);
      result.put("error", failure);
    }
    List<Object> all = new ArrayList<>((List<?>) Objects.requireNonNull(result.get("notes")));
    all.addAll(notes);
    if ("money".equals(result.get("stoppedBy"))) {
      all.add("To go on, resume the run with a higher limits.money; it covers all of the run.");
    }
    result.put("notes", all);
  }
}
