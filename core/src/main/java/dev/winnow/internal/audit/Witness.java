package dev.winnow.internal.audit;

import dev.winnow.internal.table.Decoder;
import dev.winnow.internal.table.Encoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A node, and what it gave each time that it ran a known replication. */
final class Witness {
  /** The vote of a replication that gave no outputs. */
  static final int FAILED = -1;

  final String name;

  /** For each replication, the positions of its answers among those that any node gave. */
  final Map<Replication, List<Integer>> votes = new HashMap<>();

  /** Whether outputs of its own are in the run's statistics. */
  boolean contributed;

  /** The cause of its latest failure on a known replication. */
  String cause = "";

  /** Why it is excluded for a failure; empty if it is not. */
  String failure = "";

  /** Why it is excluded for its outputs; empty if it is not. A later majority can undo this. */
  String disagreement = "";

  Witness(String name) {
    this.name = name;
  }

  List<Integer> votesOn(Replication replication) {
    return votes.getOrDefault(replication, List.of());
  }

  /** Returns its votes without its failures. */
  List<Integer> answersTo(Replication replication) {
    return votesOn(replication).stream().filter(vote -> vote != FAILED).toList();
  }

  void vote(Replication replication, int vote) {
    votes.computeIfAbsent(replication, first -> new ArrayList<>()).add(vote);
  }

  /** Returns why it is excluded, as a sentence that follows "it"; empty if it is not. */
  String exclusion() {
    return disagreement.isEmpty() ? failure : disagreement;
  }

  static Witness decode(Decoder in, Collection<Replication> known) {
    Witness witness = new Witness(in.text());
    witness.contributed = in.flag();
    witness.cause = in.text();
    witness.failure = in.text();
    witness.disagreement = in.text();
    known.forEach(one -> Arrays.stream(in.ints()).forEach(vote -> witness.vote(one, vote)));
    return witness;
  }

  void encode(Encoder out, Collection<Replication> known) {
    out.text(name).flag(contributed).text(cause).text(failure).text(disagreement);
    known.forEach(one -> out.ints(votesOn(one).stream().mapToInt(vote -> vote).toArray()));
  }
}
