package dev.winnow.internal.audit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The nodes' answers to one replication. The right one is that of the most nodes, and of the oldest
 * node in a tie. Before anyone is blamed, both sides must repeat their answers, since it may be the
 * model that varies.
 */
final class Ballot {
  private static final int REPEATS = 3;
  private static final int REPEATS_OF_WHOLE_NUMBERS = 8;

  final Replication replication;

  /** The nodes with the winning answer, oldest first. */
  final List<Witness> majority;

  /** The nodes that never gave it. */
  final List<Witness> dissenters = new ArrayList<>();

  private final List<Answer> answers;
  private final List<Witness> erratic = new ArrayList<>();
  private final Map<Integer, List<Witness>> sides = new LinkedHashMap<>();

  /** The voters come oldest first. */
  Ballot(Replication replication, List<Answer> answers, List<Witness> voters) {
    this.replication = replication;
    this.answers = answers;
    for (Witness voter : voters) {
      List<Integer> given = voter.answersTo(replication);
      if (Set.copyOf(given).size() > 1) {
        erratic.add(voter);
      } else if (!given.isEmpty()) {
        sides.computeIfAbsent(given.get(0), first -> new ArrayList<>()).add(voter);
      }
    }
    majority = sides.values().stream().reduce(List.of(), (a, b) -> b.size() > a.size() ? b : a);
    sides.values().stream().filter(side -> !side.equals(majority)).forEach(dissenters::addAll);
    dissenters.addAll(erratic);
  }

  /** Returns the winning answer, if any node kept to one. */
  Optional<Answer> winner() {
    return majority.stream().findFirst().map(node -> answers.get(vote(node)));
  }

  /**
   * Returns a node whose changing answers are the model's fault. One that alone varies and never
   * gives the others' answer is itself at fault, as with a package that ignores the seed.
   */
  Optional<Witness> inconstant() {
    return erratic.stream()
        .filter(
            node ->
                majority.isEmpty()
                    || erratic.size() > 1
                    || node.answersTo(replication).contains(vote(majority.get(0))))
        .findFirst();
  }

  /** Returns how many more times a node must run the replication. */
  int owedBy(Witness node, Collection<Witness> present) {
    int given = node.votesOn(replication).size();
    if (given == 0) {
      return 1;
    } else if (dissenters.isEmpty() || !node.failure.isEmpty()) {
      return 0;
    }
    int repeats = answers.stream().allMatch(Answer::isWhole) ? REPEATS_OF_WHOLE_NUMBERS : REPEATS;
    if (dissenters.contains(node)) {
      return Math.max(0, repeats - given);
    }
    int together = majority.stream().mapToInt(one -> one.votesOn(replication).size()).sum();
    boolean speaks =
        together < repeats
            && majority.stream().filter(present::contains).limit(1).anyMatch(node::equals);
    return speaks ? repeats - together : 0;
  }

  /** Returns what a dissenter did, as a sentence that follows "it". */
  String charge(Witness dissenter) {
    Answer own = answers.get(vote(dissenter));
    Answer right = winner().orElseThrow();
    boolean tie =
        !erratic.contains(dissenter)
            && sides.getOrDefault(vote(dissenter), List.of()).size() == majority.size();
    return "gave %s for %s, where %s gave %s. %sGive every node the same versions of the model's packages."
        .formatted(
            own.against(right),
            replication,
            majority.get(0).name
                + (majority.size() > 1 ? " and " + (majority.size() - 1) + " more" : ""),
            right.against(own),
            tie ? "Neither side has a majority, so the older node was believed. " : "");
  }

  /** Returns two of an inconstant node's answers, for a message. */
  String variation(Witness node) {
    List<Answer> given = node.answersTo(replication).stream().distinct().map(answers::get).toList();
    return "%s gave %s, and %s when it was run again"
        .formatted(
            replication, given.get(0).against(given.get(1)), given.get(1).against(given.get(0)));
  }

  private int vote(Witness node) {
    return node.answersTo(replication).get(0);
  }
}
