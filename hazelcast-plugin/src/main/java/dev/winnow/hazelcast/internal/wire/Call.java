package dev.winnow.hazelcast.internal.wire;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.ExecutionCallback;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceAware;
import com.hazelcast.nio.serialization.HazelcastSerializationException;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.internal.table.Decoder;
import dev.winnow.internal.table.Encoder;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A message to Winnow on a member: the only class of Winnow's that crosses the network. */
public final class Call implements Callable<byte[]>, HazelcastInstanceAware {
  public static final String TASK_EXECUTOR = "winnow.tasks";

  /** Apart from the tasks, so that a member that is busy for minutes still answers at once. */
  public static final String CONTROL_EXECUTOR = "winnow.control";

  public static final byte[] NOTHING = {};

  /**
   * Covers every payload. Nodes work together only if theirs are equal, so it goes up whenever a
   * task, a reply or what a replication computes changes.
   */
  private static final int FORMAT = 2;

  private static final RunKey NO_RUN = new RunKey("", "");

  /** What is asked. The names are part of the wire format. */
  public enum Kind {
    /** Tell, by an {@link Offer}, whether this member's settings let runs be stored. */
    CHECK,
    /** Run replications. */
    TASK,
    /** Load the run if need be, and answer with an {@link Offer}. */
    PING,
    /** Coordinate the run unless a member already does, and answer with an {@link Offer}. */
    ADOPT,
    /** List the committed survivors. */
    SURVIVORS,
    /** The run is over. */
    CLOSE
  }

  /** Answers a call on the member that it has reached. */
  @FunctionalInterface
  public interface Receiver {
    byte[] answer(HazelcastInstance member, Call call) throws InterruptedException;
  }

  public final Kind kind;
  public final RunKey run;
  public final byte[] payload;
  private @Nullable Receiver receiver;
  private @Nullable HazelcastInstance hazelcast;

  public Call(Kind kind, RunKey run, byte[] payload) {
    this.kind = kind;
    this.run = run;
    this.payload = payload;
  }

  public Call(Kind kind, RunKey run) {
    this(kind, run, NOTHING);
  }

  /** Returns the call that a submitter makes before it writes anything to the maps. */
  public static Call check() {
    return new Call(Kind.CHECK, NO_RUN);
  }

  /**
   * Reads a call that has arrived, for this receiver to answer. One from another release is
   * answered with a refusal, which every release can read and shows to its user.
   */
  public static Call decode(byte[] bytes, Receiver receiver) {
    Decoder in = new Decoder(bytes);
    long format = in.count();
    if (format != FORMAT) {
      Call foreign = check();
      foreign.receiver = (member, call) -> Offer.ofOtherRelease(format < FORMAT).encode();
      return foreign;
    }
    Call call = new Call(Kind.valueOf(in.text()), RunKey.parse(in.text()), in.bytes());
    call.receiver = receiver;
    return call;
  }

  public byte[] encode() {
    Encoder out = new Encoder(payload.length + 128).count(FORMAT).text(kind.name());
    return out.text(run.toString()).bytes(payload).toBytes();
  }

  /** Never blocks. The executor's method that returns a future does, at every hundredth call. */
  public CompletableFuture<byte[]> send(HazelcastInstance from, Member to) {
    CompletableFuture<byte[]> answer = new CompletableFuture<>();
    ExecutionCallback<byte[]> callback =
        new ExecutionCallback<>() {
          @Override
          public void onResponse(byte[] response) {
            answer.complete(response);
          }

          @Override
          public void onFailure(Throwable failure) {
            answer.completeExceptionally(failure);
          }
        };
    try {
      from.getExecutorService(kind == Kind.TASK ? TASK_EXECUTOR : CONTROL_EXECUTOR)
          .submitToMember(this, to, callback);
    } catch (RuntimeException e) {
      answer.completeExceptionally(e);
    }
    return answer;
  }

  /** Hands the answer, or else the failure, to an action on one of Hazelcast's threads. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public void send(
      HazelcastInstance from, Member to, Consumer<byte[]> onAnswer, Consumer<Throwable> onFailure) {
    send(from, to)
        .thenAccept(onAnswer)
        .exceptionally(
            failure -> {
              onFailure.accept(failure);
              return null;
            });
  }

  /**
   * Sends a call that is answered with an offer. A member that cannot even read the call has either
   * no plugin, or that of Winnow 0.1.0, which throws at a format that it does not know.
   */
  public CompletableFuture<Offer> offer(HazelcastInstance from, Member to) {
    return send(from, to).thenApply(Offer::decode).exceptionally(Call::unreadable);
  }

  static Offer unreadable(Throwable failure) {
    boolean unread = false;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (String.valueOf(cause.getMessage()).contains("a message has format")) {
        return Offer.ofOtherRelease(false);
      }
      unread |= cause instanceof HazelcastSerializationException;
    }
    if (unread) {
      return Offer.NO_PLUGIN;
    }
    throw new CompletionException(failure);
  }

  /** Sends a call that nothing depends on. */
  public void post(HazelcastInstance from, Member to) {
    send(from, to, answer -> {}, failure -> {});
  }

  @Override
  public void setHazelcastInstance(HazelcastInstance hazelcast) {
    this.hazelcast = hazelcast;
  }

  @Override
  public byte[] call() throws InterruptedException {
    return Objects.requireNonNull(receiver).answer(Objects.requireNonNull(hazelcast), this);
  }
}
