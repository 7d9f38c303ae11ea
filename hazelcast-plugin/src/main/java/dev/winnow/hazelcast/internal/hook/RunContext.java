package dev.winnow.hazelcast.internal.hook;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.study.ResolvedStudy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** What a {@link RunHook} may know and keep. Thread-safe. */
public interface RunContext {
  /**
   * A member that answers for this run.
   *
   * @param threads the run's share of its threads; 0 while it loads, drains or refuses
   * @param tasks the run's tasks that it holds, running or queued
   * @param oldestTask for how long it has held the oldest of them
   */
  record Worker(Member member, int threads, int tasks, Duration oldestTask) {}

  String id();

  ResolvedStudy study();

  /** Returns the coordinator, which has not begun when hooks open. It says who may call what. */
  Coordinator coordinator();

  /** Returns the coordinating member. */
  HazelcastInstance hazelcast();

  List<Worker> workers();

  /**
   * Returns the members that will get no work, each with a sentence that follows its name: those
   * that refuse the run, and those that were excluded for their failures or their outputs.
   */
  Map<Member, String> unfit();

  /** Runs a task on a member, beside the run: the coordinator never sees the reply. */
  CompletableFuture<Reply> runOn(Member member, Task task);

  /** Returns the time since the last commit, or since this coordinator began. */
  Duration commitAge();

  /** Signs the study for members that have this secret and not the cluster's, as rented ones do. */
  void endorse(Secret secret);

  /** Returns a document that this or an earlier coordinator of the run attached. */
  Optional<String> attachment(String name);

  /**
   * Stores a small document with the run, and returns once it has its backup. It survives a
   * failover, and is part of the run's next checkpoint.
   *
   * @throws IllegalStateException if it could not be stored, as when another member has taken over
   */
  void attach(String name, String document);
}
