package dev.winnow.internal.audit;

import dev.winnow.internal.table.Decoder;
import dev.winnow.internal.table.Encoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** All that nodes have given for the known replications. It is saved with the run. */
final class Testimony {
  /** The id of the witness that stands for every node from before a resume. */
  static final String EARLIER = "earlier";

  private static final int FORMAT = 1;

  /** The distinct answers to each known replication. */
  final Map<Replication, List<Answer>> known = new LinkedHashMap<>();

  /** By id, oldest first. Those that have left stay. */
  final Map<String, Witness> witnesses = new LinkedHashMap<>();

  /** A sentence for each node that was excluded before a resume. */
  final List<String> earlierExclusions = new ArrayList<>();

  /** The warning about a model that disagrees with itself; empty if it has not. */
  String unrepeatable = "";

  /** Whether the run was resumed, and no node has yet given the answers from before. */
  boolean unconfirmed;

  /** Whether outputs were ever discarded. */
  boolean restarted;

  /** Reads what {@link #encode} wrote, or no bytes at all. */
  static Testimony decode(byte[] bytes) {
    Testimony read = new Testimony();
    if (bytes.length == 0) {
      return read;
    }
    Decoder in = new Decoder(bytes).format(FORMAT, "the record of the nodes' checks");
    for (int i = in.count(bytes.length); i > 0; i--) {
      List<Answer> answers = new ArrayList<>();
      read.known.put(new Replication(in.count(Integer.MAX_VALUE), in.count()), answers);
      for (int j = in.count(bytes.length); j > 0; j--) {
        answers.add(Answer.decode(in));
      }
    }
    read.witnesses.putAll(in.map(rest -> Witness.decode(rest, read.known.keySet())));
    read.earlierExclusions.addAll(in.texts());
    read.unrepeatable = in.text();
    read.unconfirmed = in.flag();
    read.restarted = in.flag();
    return read;
  }

  byte[] encode() {
    Encoder out = new Encoder(256).count(FORMAT).count(known.size());
    known.forEach(
        (replication, answers) -> {
          out.count(replication.system()).count(replication.number()).count(answers.size());
          answers.forEach(answer -> answer.encode(out));
        });
    out.map(witnesses, (rest, witness) -> witness.encode(rest, known.keySet()));
    return out.texts(earlierExclusions)
        .text(unrepeatable)
        .flag(unconfirmed)
        .flag(restarted)
        .toBytes();
  }

  void record(Witness witness, Replication replication, Answer answer) {
    List<Answer> answers = known.computeIfAbsent(replication, first -> new ArrayList<>());
    int vote = 0;
    while (vote < answers.size() && !answers.get(vote).agreesWith(answer)) {
      vote++;
    }
    if (vote == answers.size()) {
      answers.add(answer);
    }
    witness.vote(replication, vote);
  }

  /** A node that dissents in one ballot has no say in the later ones, so some side always wins. */
  List<Ballot> ballots() {
    List<Witness> voters = new ArrayList<>(witnesses.values());
    List<Ballot> ballots = new ArrayList<>();
    known.forEach(
        (replication, answers) -> {
          Ballot ballot = new Ballot(replication, answers, voters);
          voters.removeAll(Set.copyOf(ballot.dissenters));
          ballots.add(ballot);
        });
    return ballots;
  }

  /** Returns a sentence for each node that is or was excluded. */
  List<String> exclusions() {
    Stream<String> current =
        witnesses.values().stream()
            .filter(witness -> !witness.exclusion().isEmpty())
            .map(witness -> witness.name + " was excluded: it " + witness.exclusion());
    return Stream.concat(earlierExclusions.stream(), current).distinct().toList();
  }

  /** Keeps the right answers and forgets who gave what: nodes may have been mended or changed. */
  Testimony afterResume() {
    Testimony next = new Testimony();
    Witness earlier = new Witness("the run before its resume");
    earlier.contributed = true;
    for (Ballot ballot : ballots()) {
      ballot.winner().ifPresent(answer -> next.record(earlier, ballot.replication, answer));
    }
    next.witnesses.put(EARLIER, earlier);
    next.earlierExclusions.addAll(exclusions());
    next.unrepeatable = unrepeatable;
    next.unconfirmed = !next.known.isEmpty();
    next.restarted = restarted;
    return next;
  }
}
