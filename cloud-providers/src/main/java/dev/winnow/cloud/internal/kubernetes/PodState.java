package dev.winnow.cloud.internal.kubernetes;

import dev.winnow.cloud.internal.fleet.FleetNode;
import io.fabric8.kubernetes.api.model.ContainerState;
import io.fabric8.kubernetes.api.model.ContainerStateTerminated;
import io.fabric8.kubernetes.api.model.ContainerStateWaiting;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodCondition;
import io.fabric8.kubernetes.api.model.PodStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads what a pod's status means for its node. */
record PodState(Pod pod) {
  private static final Set<String> CANNOT_START =
      Set.of(
          "ErrImagePull",
          "ImagePullBackOff",
          "ErrImageNeverPull",
          "InvalidImageName",
          "CreateContainerConfigError",
          "CreateContainerError",
          "RunContainerError");

  /** Troubles that pass: a busy registry, and the secret that is created just after its pod. */
  private static final Pattern PASSING =
      Pattern.compile(
          "(?i)QPS exceeded|toomanyrequests|too many requests|time(d )?out|deadline exceeded|secret .* not found|failed to sync");

  /** Returns the phase, or what holds the pod up, such as Unschedulable or ImagePullBackOff. */
  String word() {
    if (pod.isMarkedForDeletion()) {
      return "Terminating";
    }
    return waiting()
        .map(ContainerStateWaiting::getReason)
        .or(() -> unscheduled().map(PodCondition::getReason))
        .orElse(phase());
  }

  FleetNode.Obstacle obstacle() {
    if (unscheduled().isPresent()) {
      return FleetNode.Obstacle.NO_ROOM;
    }
    boolean broken =
        waiting()
            .filter(why -> CANNOT_START.contains(String.valueOf(why.getReason())))
            .filter(why -> !PASSING.matcher(String.valueOf(why.getMessage())).find())
            .isPresent();
    return broken ? FleetNode.Obstacle.BROKEN : FleetNode.Obstacle.NONE;
  }

  boolean hasStarted() {
    return container().filter(state -> state.getWaiting() == null).isPresent();
  }

  boolean hasFinished() {
    return Set.of("Succeeded", "Failed").contains(phase());
  }

  /** A pod that the cluster evicts or stops has a reason of its own, or a condition. */
  boolean hasFailed() {
    boolean takenAway =
        pod.isMarkedForDeletion()
            || status().getReason() != null
            || status().getConditions().stream()
                .anyMatch(condition -> "DisruptionTarget".equals(condition.getType()));
    return !takenAway && (hasFinished() || obstacle() == FleetNode.Obstacle.BROKEN);
  }

  /** Returns all that the cluster says about it. */
  String reason() {
    List<@Nullable String> parts = new ArrayList<>();
    parts.add(status().getReason() == null ? word() : status().getReason());
    parts.add(status().getMessage());
    unscheduled().ifPresent(condition -> parts.add(condition.getMessage()));
    waiting().ifPresent(why -> parts.add(why.getMessage()));
    Optional<ContainerStateTerminated> exit = container().map(ContainerState::getTerminated);
    exit.ifPresent(
        how ->
            parts.add(
                Objects.requireNonNullElse(how.getReason(), "ended")
                    + " with exit code "
                    + how.getExitCode()));
    exit.ifPresent(how -> parts.add(how.getMessage()));
    return parts.stream().filter(Objects::nonNull).collect(Collectors.joining(": "));
  }

  private Optional<PodCondition> unscheduled() {
    return status().getConditions().stream()
        .filter(condition -> "PodScheduled".equals(condition.getType()))
        .filter(condition -> condition.getReason() != null && !"True".equals(condition.getStatus()))
        .findFirst();
  }

  private Optional<ContainerStateWaiting> waiting() {
    return container().map(ContainerState::getWaiting);
  }

  private Optional<ContainerState> container() {
    return status().getContainerStatuses().stream()
        .filter(one -> Manifests.CONTAINER.equals(one.getName()))
        .findFirst()
        .map(ContainerStatus::getState);
  }

  private String phase() {
    return Objects.requireNonNullElse(status().getPhase(), "Pending");
  }

  private PodStatus status() {
    return Objects.requireNonNullElseGet(pod.getStatus(), PodStatus::new);
  }
}
