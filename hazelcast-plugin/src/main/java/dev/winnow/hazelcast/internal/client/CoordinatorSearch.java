package dev.winnow.hazelcast.internal.client;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.hazelcast.internal.support.ClusterException;
import dev.winnow.hazelcast.internal.support.Members;
import dev.winnow.hazelcast.internal.support.Retry;
import dev.winnow.hazelcast.internal.wire.Call;
import dev.winnow.hazelcast.internal.wire.Offer;
import dev.winnow.study.StudyException;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** Finds a data member to coordinate a new run, or says why there is none. */
final class CoordinatorSearch {
  static final Duration LONGEST_LOADING = Duration.ofMinutes(30);

  private final HazelcastInstance hazelcast;
  private final RunStore store;
  private final Duration longestLoading;

  CoordinatorSearch(HazelcastInstance hazelcast, RunStore store, Duration longestLoading) {
    this.longestLoading = longestLoading;
    this.hazelcast = hazelcast;
    this.store = store;
  }

  /** Throws unless a data member has this release's plugin, and settings that suit it. */
  void requireCandidate() {
    Map<Member, CompletableFuture<Offer>> offers = new LinkedHashMap<>();
    Members.withData(hazelcast).forEach(m -> offers.put(m, Call.check().offer(hazelcast, m)));
    CompletableFuture<Boolean> found = new CompletableFuture<>();
    CompletableFuture<?>[] answers =
        offers.values().stream()
            .map(
                offer ->
                    offer.thenApply(o -> o.state() == Offer.State.READY && found.complete(true)))
            .toArray(CompletableFuture<?>[]::new);
    Cluster.await(CompletableFuture.anyOf(found, CompletableFuture.allOf(answers)));
    if (!found.isDone()) {
      throw new ClusterException(whyNone(offers));
    }
  }

  /** Returns once a member coordinates the run. */
  void appoint(RunKey run) {
    RuntimeException failure =
        new ClusterException("no data member took the run: each is leaving or does not answer");
    for (Member member : leastBusyFirst()) {
      Optional<Offer> offer = awaitLoading(member, run);
      if (Retry.patiently(() -> store.head(run)).filter(head -> head.started).isPresent()) {
        return;
      }
      String node = "node " + Members.address(member);
      if (offer.equals(Optional.of(Offer.LOADING))) {
        throw new ClusterException(
            "%s has not loaded the study in %d minutes. Check that the model's set-up ends"
                .formatted(node, longestLoading.toMinutes()));
      }
      if (offer.filter(o -> o.state() == Offer.State.REFUSED && !o.isLasting()).isPresent()) {
        failure =
            new StudyException(
                offer.get().key(), node + " refuses the study: " + offer.get().reason());
      }
    }
    throw failure;
  }

  private static String whyNone(Map<Member, CompletableFuture<Offer>> offers) {
    Map<Member, Offer> answered = new LinkedHashMap<>();
    offers.forEach(
        (member, offer) -> {
          if (offer.isDone() && !offer.isCompletedExceptionally()) {
            answered.put(member, offer.join());
          }
        });
    return answered.entrySet().stream()
        .min(Comparator.comparing(answer -> answer.getValue().equals(Offer.NO_PLUGIN)))
        .map(
            answer ->
                "no data member can take the run. At node %s, %s"
                    .formatted(
                        Members.address(answer.getKey()),
                        answer.getValue().reason().replaceFirst("\\.$", "")))
        .orElse("no data member answers. Check that one is running, and submit again");
  }

  private Optional<Offer> awaitLoading(Member member, RunKey run) {
    long start = System.nanoTime();
    Optional<Offer> offer;
    do {
      offer = Cluster.await(new Call(Call.Kind.ADOPT, run).offer(hazelcast, member));
    } while (offer.equals(Optional.of(Offer.LOADING))
        && System.nanoTime() - start < longestLoading.toNanos());
    return offer;
  }

  private List<Member> leastBusyFirst() {
    List<Member> members = Members.withData(hazelcast);
    if (members.size() < 2) {
      return members;
    }
    Map<String, Long> runs =
        Retry.patiently(store::heads).stream()
            .filter(head -> !head.ended())
            .collect(Collectors.groupingBy(head -> head.owner, Collectors.counting()));
    return members.stream()
        .sorted(Comparator.comparing(member -> runs.getOrDefault(member.getUuid().toString(), 0L)))
        .toList();
  }
}
