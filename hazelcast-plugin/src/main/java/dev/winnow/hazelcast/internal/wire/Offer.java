package dev.winnow.hazelcast.internal.wire;

import dev.winnow.internal.table.Decoder;
import dev.winnow.internal.table.Encoder;
import dev.winnow.study.StudyException;

/**
 * What a member will do for a run. Its layout never changes: releases refuse each other with it.
 *
 * @param threads how many of its threads are the run's share
 * @param key the part of the study that a refusal is about
 * @param reason why it refuses
 */
public record Offer(State state, int threads, String key, String reason) {
  private static final int MOST_THREADS = 1 << 16;

  public static final Offer LOADING = new Offer(State.LOADING, 0, "", "");
  public static final Offer DRAINING = new Offer(State.DRAINING, 0, "", "");
  public static final Offer NO_PLUGIN =
      new Offer(State.UNABLE, 0, "", "it does not have the Winnow plugin on its class path.");

  /** The names are part of the wire format. */
  public enum State {
    READY,
    LOADING,
    DRAINING,
    REFUSED,
    /** Never sent: it stands for the answer of a member without the plugin. */
    UNABLE
  }

  public static Offer ready(int threads) {
    return new Offer(State.READY, threads, "", "");
  }

  public static Offer refused(StudyException cause) {
    return new Offer(State.REFUSED, 0, cause.key(), String.valueOf(cause.getMessage()));
  }

  public static Offer refused(String reason) {
    return new Offer(State.REFUSED, 0, "", reason);
  }

  static Offer ofOtherRelease(boolean newer) {
    return refused(
        "it runs %s release of Winnow. Give the submitter and every node the same release."
            .formatted(newer ? "a newer" : "an older"));
  }

  /** Tells whether the member lacks this release's plugin, which only a restart of it can mend. */
  public boolean isLasting() {
    return state == State.UNABLE || equals(ofOtherRelease(true)) || equals(ofOtherRelease(false));
  }

  public static Offer decode(byte[] bytes) {
    Decoder in = new Decoder(bytes);
    return new Offer(State.valueOf(in.text()), in.count(MOST_THREADS), in.text(), in.text());
  }

  public byte[] encode() {
    return new Encoder(32).text(state.name()).count(threads).text(key).text(reason).toBytes();
  }
}
