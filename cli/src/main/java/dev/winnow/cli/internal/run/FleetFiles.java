package dev.winnow.cli.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.cloud.internal.money.FleetHistory;
import dev.winnow.cloud.internal.money.Ledger;
import dev.winnow.cloud.internal.money.LedgerJson;
import dev.winnow.cloud.internal.money.Rental;
import dev.winnow.cloud.internal.run.FleetHooks;
import dev.winnow.internal.engine.InspectableRun;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.table.RunState;
import dev.winnow.internal.table.SavedState;
import dev.winnow.internal.text.Money;
import dev.winnow.internal.text.NewerFormatException;
import dev.winnow.library.internal.folder.RunFolder;
import dev.winnow.study.WinnowException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a fleet keeps in a run folder. A checkpoint may be minutes old, and a resumed run must know
 * of every lease. So a coordinator in this process writes the ledger before each launch, and a run
 * on a cluster leaves {@link #LENT} behind until its ledger has come back.
 */
public record FleetFiles(RunFolder folder) {
  static final String LENT = "ledger.on-cluster";
  private static final String NODE_FAILURES = "node-failures.log";

  /** When a coordinator fails, its fleet is still winding down while the run is saved. */
  private static final Object WRITING = new Object();

  /** Returns the state to resume from, with the newest ledger that there is. Changes nothing. */
  public @Nullable SavedState withLedger(
      @Nullable SavedState state, Optional<InspectableRun> remote, ResolvedStudy study) {
    if (!study.hasFleet()) {
      return state;
    }

    Optional<Ledger> inCluster =
        remote.flatMap(InspectableRun::saved).flatMap(FleetFiles::ledgerOf);
    Ledger newest =
        Stream.of(read(), Optional.ofNullable(state).flatMap(FleetFiles::ledgerOf), inCluster)
            .flatMap(Optional::stream)
            .max(Comparator.comparingLong(Ledger::revision))
            .orElse(Ledger.EMPTY);
    if (inCluster.isEmpty() && Files.exists(path(LENT))) {
      throw WinnowException.badInput(
          "%s: the run's ledger is on a cluster, so what it has spent is not known here. Resume with --connect to that cluster. If it is lost, delete this file, and allow for more than the %s on record."
              .formatted(path(LENT), Money.format(newest.committed())));
    }
    Rental.of(study, newest.committed());
    SavedState base =
        state != null ? state : SavedState.of(new RunState(study.problem().systems().count()));
    Map<String, String> attachments = new HashMap<>(base.attachments());
    attachments.put(FleetHooks.LEDGER, LedgerJson.write(newest));
    return new SavedState(base.summary(), base.pages(), attachments);
  }

  /** Writes the files of a run that has ended. */
  void save(SavedState last) {
    Optional<Ledger> ledger = ledgerOf(last);
    if (ledger.isPresent()) {
      synchronized (WRITING) {
        if (read().filter(own -> own.revision() > ledger.get().revision()).isEmpty()) {
          write(RunFolder.LEDGER, LedgerJson.write(ledger.get()));
        }
      }
      write(RunFolder.HISTORY, FleetHistory.of(ledger.get()).toJson());
      reclaim();
    }
    Optional.ofNullable(last.attachments().get(FleetHooks.PLAN))
        .ifPresent(plan -> write(RunFolder.PLAN, plan));
    Optional.ofNullable(last.attachments().get(FleetHooks.NODE_FAILURES))
        .ifPresent(text -> write(NODE_FAILURES, text));
  }

  void write(String name, String text) {
    synchronized (WRITING) {
      folder.write(name, out -> out.write((text + "\n").getBytes(UTF_8)));
    }
  }

  /** Returns false if the ledger was on a cluster already. */
  boolean lend() {
    boolean first = !Files.exists(path(LENT));
    write(LENT, "While this file is here, a cluster may have a newer ledger than this folder.");
    return first;
  }

  void reclaim() {
    path(LENT).toFile().delete();
  }

  private Optional<Ledger> read() {
    try {
      return Optional.of(LedgerJson.read(Files.readString(path(RunFolder.LEDGER))));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (NewerFormatException e) {
      throw WinnowException.badInput(path(RunFolder.LEDGER) + ": " + e.getMessage() + ".");
    } catch (IOException | IllegalArgumentException e) {
      String cause = e instanceof IOException ? "it cannot be read as text" : e.getMessage();
      throw WinnowException.badInput(
          "%s: %s. Restore it; or delete it to use the checkpoint's copy, which may lack the last leases."
              .formatted(
                  path(RunFolder.LEDGER), String.valueOf(cause).lines().findFirst().orElse("")));
    }
  }

  private static Optional<Ledger> ledgerOf(SavedState state) {
    return Optional.ofNullable(state.attachments().get(FleetHooks.LEDGER)).map(LedgerJson::read);
  }

  private Path path(String name) {
    return folder.path().resolve(name);
  }
}
