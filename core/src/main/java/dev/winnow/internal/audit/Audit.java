package dev.winnow.internal.audit;

import dev.winnow.study.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Decides whose outputs count. A replication is a pure function, so every node must give the same
 * answers to a few known ones; any replication on which two runs are seen to differ becomes known.
 *
 * <p>Each {@link #review} judges all the testimony afresh. So a node that was excluded in a tie is
 * believed again once a third sides with it. A model that disagrees with itself ends the comparing,
 * and no node is blamed for its outputs. This class runs nothing and knows no clock.
 */
public final class Audit {
  private static final int MOST_NAMED = 5;

  private final Testimony testimony;
  private final Map<String, Standing> standings = new HashMap<>();
  private final Map<String, List<Replication>> owed = new HashMap<>();

  /** The dissenters that are not yet excluded, with the ballot that each has lost. */
  private final Map<Witness, Ballot> accused = new LinkedHashMap<>();

  private final LikelyCause likely = new LikelyCause();

  /** How the model was seen to vary here; empty if it was not. */
  private String variation = "";

  /** Continues from what {@link #encode} gave, or begins from no bytes. */
  public Audit(byte[] saved, boolean resumed) {
    Testimony read = Testimony.decode(saved);
    testimony = resumed ? read.afterResume() : read;
  }

  public byte[] encode() {
    return testimony.encode();
  }

  /** Introduces a node, which is younger than all before it, by a name such as "node HOST:PORT". */
  public void meet(String node, String name) {
    testimony.witnesses.computeIfAbsent(node, first -> new Witness(name));
  }

  /** Returns the number of known replications. */
  public int known() {
    return testimony.known.size();
  }

  /** Makes a replication known, before anybody has run it. */
  public void propose(Replication replication) {
    testimony.known.putIfAbsent(replication, new ArrayList<>());
  }

  /** Notes a node's answer, and makes the replication known. */
  public void record(String node, Replication replication, Answer answer) {
    testimony.record(witness(node), replication, answer);
  }

  /** Notes that a node failed, and makes the replication known. */
  public void recordFailure(String node, Replication replication, String cause) {
    propose(replication);
    witness(node).vote(replication, Witness.FAILED);
    witness(node).cause = cause;
  }

  /** Notes that replications were run again with the same outputs. */
  public void recordAgreement() {
    likely.observeAgreement();
  }

  /** Excludes a node that failed on a replication which another then ran. */
  public void blame(String node, Replication replication, String cause, String other) {
    blame(witness(node), replication, cause, witness(other));
  }

  /** Notes that a node's outputs enter the run's statistics. */
  public void use(String node, double[] outputs) {
    likely.observe(outputs);
    witness(node).contributed = true;
  }

  /**
   * Judges what has been recorded.
   *
   * @param present the nodes that can be asked
   * @param complete whether no more are about to join them
   */
  public void review(Set<String> present, boolean complete) {
    Set<Witness> jury = present.stream().map(this::witness).collect(Collectors.toSet());
    List<Ballot> ballots = isComparing() ? testimony.ballots() : List.of();
    if (testimony.unconfirmed) {
      confirm(jury, complete);
    }
    if (!testimony.unconfirmed) {
      ballots.forEach(this::examine);
    }
    List<Ballot> valid = isComparing() ? ballots : List.of();
    owed.clear();
    present.forEach(node -> owed.put(node, owedBy(witness(node), valid, jury)));
    convict(testimony.unconfirmed ? List.of() : valid);
    testimony.witnesses.forEach((id, witness) -> standings.put(id, judge(witness, valid)));
  }

  public Standing standing(String node) {
    return standings.getOrDefault(node, Standing.UNPROVEN);
  }

  /** Returns the replications that a node must yet run, each as many times as it is listed. */
  public List<Replication> owedBy(String node) {
    return owed.getOrDefault(node, List.of());
  }

  /** Returns why a node is excluded, as a sentence that follows "it". */
  public String exclusion(String node) {
    return witness(node).exclusion();
  }

  /** False once the model has disagreed with itself. */
  public boolean isComparing() {
    return testimony.unrepeatable.isEmpty();
  }

  public boolean isDisputed() {
    return !accused.isEmpty();
  }

  /** Tells whether the run's statistics hold outputs of a node that has been outvoted. */
  public boolean isTainted() {
    return testimony.witnesses.values().stream()
        .anyMatch(witness -> witness.contributed && !witness.disagreement.isEmpty());
  }

  /** Notes that the run's statistics are empty again. */
  public void restart() {
    testimony.restarted = true;
    testimony.witnesses.values().forEach(witness -> witness.contributed = false);
  }

  /** Ends a dispute for which there is no more time, without passing over it in silence. */
  public void adjourn() {
    accused.forEach(
        (witness, ballot) -> {
          if (witness.contributed) {
            testimony.unrepeatable =
                "Warning: the run ended before it was clear which outputs are right, so its guarantee may not hold: %s %s"
                    .formatted(witness.name, ballot.charge(witness));
          } else {
            witness.disagreement = ballot.charge(witness);
          }
        });
    accused.clear();
  }

  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (!variation.isEmpty()) {
      testimony.unrepeatable = likely.warning(variation); // Later outputs say more of the cause.
    }
    if (!isComparing()) {
      warnings.add(Warning.of("not-repeatable", testimony.unrepeatable));
    }
    List<String> exclusions = testimony.exclusions();
    if (!exclusions.isEmpty()) {
      String named = exclusions.stream().limit(MOST_NAMED).collect(Collectors.joining(" Also, "));
      List<String> parts = new ArrayList<>(List.of("Warning: " + named));
      if (exclusions.size() > MOST_NAMED) {
        parts.add("So were " + (exclusions.size() - MOST_NAMED) + " more nodes.");
      }
      if (testimony.restarted) {
        parts.add(
            "Outputs of an excluded node had been used, so the run began again without them.");
      }
      warnings.add(Warning.of("node-excluded", String.join(" ", parts)));
    }
    return warnings;
  }

  private Witness witness(String node) {
    return Objects.requireNonNull(testimony.witnesses.get(node));
  }

  private static void blame(Witness node, Replication replication, String cause, Witness other) {
    if (node.failure.isEmpty()) {
      String why = cause.strip();
      node.failure =
          "failed on %s, which %s can run: %s%s"
              .formatted(replication, other.name, why, why.endsWith(".") ? "" : ".");
    }
  }

  /** If no node gives the answers from before a resume, the work that was saved is still kept. */
  private void confirm(Set<Witness> jury, boolean complete) {
    Set<Replication> known = testimony.known.keySet();
    if (jury.stream()
        .anyMatch(node -> known.stream().allMatch(one -> node.answersTo(one).contains(0)))) {
      testimony.unconfirmed = false;
    } else if (complete
        && !jury.isEmpty()
        && jury.stream().allMatch(node -> node.votes.keySet().containsAll(known))) {
      testimony.unconfirmed = false;
      testimony.known.forEach(
          (replication, answers) -> {
            if (answers.size() > 1) {
              testimony.unrepeatable =
                  "Warning: %s gave %s before the resume, and gives %s now. The run mixes both kinds of output, so its guarantee may not hold. If a package or a file that the model uses has changed, start a new run. If not, %s."
                      .formatted(
                          replication,
                          answers.get(0).against(answers.get(1)),
                          answers.get(1).against(answers.get(0)),
                          LikelyCause.SEED);
            }
          });
    }
  }

  private void examine(Ballot ballot) {
    ballot.inconstant().ifPresent(node -> distrustModel(ballot.variation(node)));
    Witness earlier = testimony.witnesses.get(Testimony.EARLIER);
    for (Witness node : testimony.witnesses.values()) {
      if (node.votesOn(ballot.replication).contains(Witness.FAILED) && node.failure.isEmpty()) {
        Optional<Witness> other =
            ballot.majority.stream()
                .filter(one -> !one.equals(node) && !one.equals(earlier) && one.failure.isEmpty())
                .findFirst();
        if (other.isPresent()) {
          blame(node, ballot.replication, node.cause, other.get());
        } else if (!node.answersTo(ballot.replication).isEmpty()) {
          distrustModel(ballot.replication + " worked once and failed once (" + node.cause + ")");
        }
      }
    }
  }

  private void distrustModel(String seen) {
    if (isComparing()) {
      variation = seen;
      testimony.unrepeatable = likely.warning(seen);
    }
  }

  private List<Replication> owedBy(Witness node, List<Ballot> ballots, Set<Witness> jury) {
    List<Replication> list = new ArrayList<>();
    for (Ballot ballot : node.failure.isEmpty() ? ballots : List.<Ballot>of()) {
      int times = ballot.owedBy(node, jury);
      if (testimony.unconfirmed) {
        times = node.votesOn(ballot.replication).isEmpty() ? 1 : 0;
      }
      list.addAll(Collections.nCopies(times, ballot.replication));
      if (ballot.dissenters.contains(node) && !testimony.unconfirmed) {
        break;
      }
    }
    return list;
  }

  /** A dissenter is excluded once every node that can be asked has had its say. */
  private void convict(List<Ballot> ballots) {
    Set<Replication> open =
        owed.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    Set<Witness> dissenters = new HashSet<>();
    accused.clear();
    for (Ballot ballot : ballots) {
      for (Witness node : ballot.dissenters) {
        dissenters.add(node);
        if (node.disagreement.isEmpty() && open.contains(ballot.replication)) {
          accused.put(node, ballot);
        } else {
          node.disagreement = ballot.charge(node);
        }
      }
    }
    testimony.witnesses.values().stream()
        .filter(node -> !dissenters.contains(node))
        .forEach(node -> node.disagreement = "");
  }

  /** A node whose outputs are in use already need not wait for each further known replication. */
  private Standing judge(Witness node, List<Ballot> ballots) {
    if (!node.exclusion().isEmpty()) {
      return Standing.EXCLUDED;
    } else if (accused.containsKey(node)) {
      return Standing.DISPUTED;
    } else if (ballots.isEmpty()) {
      return Standing.TRUSTED;
    }
    boolean proven =
        ballots.stream()
            .filter(ballot -> !node.contributed || !ballot.dissenters.isEmpty())
            .noneMatch(ballot -> node.votesOn(ballot.replication).isEmpty());
    boolean waits = testimony.unconfirmed || (!node.contributed && isDisputed());
    return proven && !waits ? Standing.TRUSTED : Standing.UNPROVEN;
  }
}
