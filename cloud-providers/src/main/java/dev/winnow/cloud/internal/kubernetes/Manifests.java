package dev.winnow.cloud.internal.kubernetes;

import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.remote.NodeCommand;
import dev.winnow.cloud.internal.remote.Tags;
import dev.winnow.study.Options;
import io.fabric8.kubernetes.api.model.Capabilities;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.EnvVarSource;
import io.fabric8.kubernetes.api.model.ObjectFieldSelector;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.OwnerReference;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.ResourceRequirements;
import io.fabric8.kubernetes.api.model.SeccompProfile;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretKeySelector;
import io.fabric8.kubernetes.api.model.SecurityContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The two objects that make a node: its pod, and a secret that the pod owns. */
final class Manifests {
  static final String CONTAINER = "node";

  private static final String ADDRESS = "WINNOW_POD_IP";

  /**
   * A pod's {@code activeDeadlineSeconds} count from when a machine accepts it, which may be long
   * after the order. So the container also ends itself at the lease's end by the clock.
   */
  private static final String SCRIPT =
      """
      left=$((%s - $(date +%%s)))
      [ "$left" -gt 0 ] || exit 0
      exec timeout -s KILL "$left" "$@" --bind="$%s"
      """;

  private Manifests() {}

  static Pod pod(FleetSettings settings, Launch launch) {
    PodSpec spec = new PodSpec();
    spec.setRestartPolicy("Never");
    spec.setActiveDeadlineSeconds(Math.max(1, launch.lease().toSeconds()));
    spec.setTerminationGracePeriodSeconds(KubernetesProvider.GRACE.toSeconds());
    spec.setAutomountServiceAccountToken(false);
    spec.setEnableServiceLinks(false);
    spec.setNodeSelector(Tags.text(settings.block().get(KubernetesProvider.SELECTOR)));
    spec.setContainers(List.of(container(settings, launch)));
    Pod pod = new Pod();
    pod.setMetadata(metadata(settings, launch));
    pod.setSpec(spec);
    return pod;
  }

  /** The cluster deletes it with its pod, so Winnow needs no right to read or delete secrets. */
  static Secret secret(FleetSettings settings, Launch launch, Pod pod) {
    OwnerReference owner = new OwnerReference();
    owner.setApiVersion("v1");
    owner.setKind("Pod");
    owner.setName(pod.getMetadata().getName());
    owner.setUid(pod.getMetadata().getUid());
    Secret secret = new Secret();
    secret.setMetadata(metadata(settings, launch));
    secret.getMetadata().setOwnerReferences(List.of(owner));
    secret.setImmutable(true);
    secret.setStringData(launch.environment());
    return secret;
  }

  private static ObjectMeta metadata(FleetSettings settings, Launch launch) {
    Options block = settings.block();
    ObjectMeta metadata = new ObjectMeta();
    metadata.setName(launch.token());
    metadata.setNamespace(block.get(KubernetesProvider.NAMESPACE));
    metadata.setLabels(Tags.of(settings.name(), launch, block.get(KubernetesProvider.LABELS)));
    return metadata;
  }

  private static Container container(FleetSettings settings, Launch launch) {
    Options block = settings.block();
    String script = SCRIPT.formatted(launch.leaseEnd().getEpochSecond(), ADDRESS);
    Map<String, Quantity> size =
        Map.of(
            "cpu", new Quantity(Integer.toString(settings.processorsPerNode())),
            "memory", new Quantity(block.get(KubernetesProvider.MEMORY)));
    ResourceRequirements resources = new ResourceRequirements();
    resources.setRequests(size);
    resources.setLimits(size);
    Container container = new Container();
    container.setName(CONTAINER);
    container.setImage(block.get(KubernetesProvider.IMAGE));
    container.setCommand(literal(List.of("/bin/sh", "-c", script, "winnow-node")));
    container.setArgs(literal(NodeCommand.words(block, launch)));
    container.setEnv(environment(launch));
    container.setResources(resources);
    container.setSecurityContext(restricted());
    return container;
  }

  /** Kubernetes replaces $(NAME) in these words with a variable, and $$ with $. */
  private static List<String> literal(List<String> words) {
    return words.stream().map(word -> word.replace("$", "$$")).toList();
  }

  private static List<EnvVar> environment(Launch launch) {
    EnvVarSource address = new EnvVarSource();
    address.setFieldRef(new ObjectFieldSelector("v1", "status.podIP"));
    List<EnvVar> variables = new ArrayList<>(List.of(new EnvVar(ADDRESS, null, address)));
    for (String name : launch.environment().keySet()) {
      EnvVarSource source = new EnvVarSource();
      source.setSecretKeyRef(new SecretKeySelector(name, launch.token(), false));
      variables.add(new EnvVar(name, null, source));
    }
    return variables;
  }

  /** What the "restricted" Pod Security Standard asks for. */
  private static SecurityContext restricted() {
    SecurityContext context = new SecurityContext();
    context.setRunAsNonRoot(true);
    context.setAllowPrivilegeEscalation(false);
    context.setCapabilities(new Capabilities(List.of(), List.of("ALL")));
    context.setSeccompProfile(new SeccompProfile(null, "RuntimeDefault"));
    return context;
  }
}
