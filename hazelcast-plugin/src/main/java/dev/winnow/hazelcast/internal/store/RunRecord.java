package dev.winnow.hazelcast.internal.store;

import dev.winnow.internal.engine.RunProgress;
import dev.winnow.internal.table.Decoder;
import dev.winnow.internal.table.Encoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A run's one entry in the map of runs. It names the committed generation and the coordinator, and
 * is only ever replaced by compare-and-set, which is what makes a commit atomic and fences a
 * deposed coordinator. Each reader gets a copy of its own to change.
 */
public final class RunRecord {
  private static final int FORMAT = 2;

  public final RunKey key;
  public RunProgress progress;

  /** The UUID of the coordinating member; empty while there is none. */
  public String owner = "";

  /** Changes whenever a coordinator takes the run up. Only its holder may commit. */
  public String term = "";

  /** The generation whose manifest lists the committed pages; empty before the first commit. */
  public String generation = "";

  /** Whether a member has ever accepted the run. */
  public boolean started;

  public boolean cancelled;

  /** The result's status, once the run has ended. The generation then holds the result. */
  public String outcome = "";

  /** Why the run ended without a result. */
  public String error = "";

  /** The cluster's time at the last change. */
  public long changedMillis;

  public List<String> warnings = new ArrayList<>();
  public Map<String, String> attachments = new LinkedHashMap<>();

  public RunRecord(RunKey key, RunProgress progress) {
    this.key = key;
    this.progress = progress;
  }

  public static RunProgress starting(int systems) {
    return new RunProgress(systems, systems, 0, 0, 0, 0, 0, "starting");
  }

  public static RunRecord decode(byte[] bytes) {
    Decoder in = new Decoder(bytes).format(FORMAT, "the cluster's record of a run");
    RunRecord head = new RunRecord(RunKey.parse(in.text()), progress(in));
    head.owner = in.text();
    head.term = in.text();
    head.generation = in.text();
    head.started = in.flag();
    head.cancelled = in.flag();
    head.outcome = in.text();
    head.error = in.text();
    head.changedMillis = in.count();
    head.warnings = in.texts();
    head.attachments = in.map(Decoder::text);
    return head;
  }

  public boolean ended() {
    return !outcome.isEmpty();
  }

  public byte[] encode() {
    Encoder out = new Encoder(256).count(FORMAT).text(key.toString());
    out.count(progress.systems()).count(progress.survivors()).count(progress.replications());
    out.real(progress.seconds()).count(progress.workers()).real(progress.utilization());
    out.real(progress.limitUsed()).text(progress.stage());
    out.texts(progress.leader().stream().toList())
        .reals(progress.reachedDelta().stream().toArray());
    out.reals(progress.secondsLeft().stream().toArray());
    out.reals(progress.secondsLeftInStage().stream().toArray());
    out.text(owner).text(term).text(generation).flag(started).flag(cancelled).text(outcome);
    out.text(error).count(changedMillis).texts(warnings).map(attachments, Encoder::text);
    return out.toBytes();
  }

  private static RunProgress progress(Decoder in) {
    return new RunProgress(
        in.count(Integer.MAX_VALUE),
        in.count(Integer.MAX_VALUE),
        in.count(),
        in.real(),
        in.count(Integer.MAX_VALUE),
        in.real(),
        in.real(),
        in.text(),
        in.version() == 1 ? Optional.empty() : in.texts().stream().findFirst(),
        forecast(in),
        forecast(in),
        forecast(in));
  }

  /** Format 1 has none. */
  private static OptionalDouble forecast(Decoder in) {
    return in.version() == 1 ? OptionalDouble.empty() : Arrays.stream(in.reals()).findFirst();
  }
}
