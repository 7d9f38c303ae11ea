package dev.winnow.cloud.internal.kubernetes;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetException.Kind;
import dev.winnow.cloud.internal.fleet.FleetNode;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.fleet.NodeReport;
import dev.winnow.cloud.internal.remote.Retries;
import dev.winnow.cloud.internal.remote.Tags;
import dev.winnow.internal.text.Words;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ListOptions;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodList;
import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.http.HttpClient;
import io.fabric8.kubernetes.client.jdkhttp.JdkHttpClientFactory;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * One bare pod for each node, named by its lease's token. A Job would replace failed pods outside
 * the ledger.
 */
final class KubernetesFleet implements Fleet {
  private static final long PAGE = 250;

  /** Where the client library points when it has found no configuration. */
  private static final String NOWHERE = "https://kubernetes.default.svc";

  /** Shared, because each new one inspects the model classes again. */
  private static final KubernetesSerialization SERIALIZATION = new KubernetesSerialization();

  private final FleetSettings settings;
  private final String namespace;
  private final Retries retries;
  private final KubernetesClient client;

  KubernetesFleet(FleetSettings settings, Supplier<Config> source, Retries retries)
      throws FleetException {
    this.settings = settings;
    this.namespace = settings.block().get(KubernetesProvider.NAMESPACE);
    this.retries = retries;
    try {
      Config config = source.get();
      requireCluster(config, settings.block().find(KubernetesProvider.CONTEXT));
      config.setRequestRetryBackoffLimit(0);
      config.setRequestTimeout((int) retries.timeout().toMillis());
      config.setConnectionTimeout((int) retries.timeout().toMillis() / 2);
      this.client =
          new KubernetesClientBuilder()
              .withConfig(config)
              .withKubernetesSerialization(SERIALIZATION)
              .withHttpClientFactory(new JdkHttpClientFactory())
              .withHttpClientBuilderConsumer(KubernetesFleet::withoutWireLog)
              .build();
    } catch (RuntimeException e) {
      // A parser's message may quote the file, with its keys.
      throw FleetException.refused(
          Kind.CREDENTIALS,
          "The Kubernetes configuration cannot be used. Check it with \"kubectl config view\", and that the certificates and keys that it names exist.",
          null);
    }
  }

  /** Connects as kubectl would, or inside a pod as its service account. */
  static Fleet open(FleetSettings settings) throws FleetException {
    String context = settings.block().find(KubernetesProvider.CONTEXT).orElse(null);
    return new KubernetesFleet(settings, () -> Config.autoConfigure(context), Retries.USUAL);
  }

  /** Looking first also shows, before anything is rented, that the nodes can be listed. */
  @Override
  public FleetNode launch(Launch launch) throws FleetException {
    Retries.Call call = begin();
    Optional<Pod> found = named(call, launch.token());
    if (found.isEmpty()) {
      found = call.write(() -> create(Manifests.pod(settings, launch)));
    }
    if (found.isEmpty()) {
      found = named(call, launch.token());
    }
    if (found.isEmpty()) {
      throw FleetException.uncertain(
          Kind.REQUEST,
          "Kubernetes has a pod named %s that is not this fleet's. Delete it, or choose another fleet.kubernetes.namespace."
              .formatted(launch.token()),
          null);
    }
    Pod pod = found.get();
    try {
      call.write(() -> create(Manifests.secret(settings, launch, pod)));
    } catch (FleetException e) {
      // Without its secret the pod would hold its processors and never start.
      delete(begin(), List.of(pod)).ifPresent(e::addSuppressed);
      throw e;
    }
    return node(pod);
  }

  @Override
  public List<FleetNode> list() throws FleetException {
    return pods(begin(), "").stream()
        .filter(pod -> !new PodState(pod).hasFinished())
        .map(KubernetesFleet::node)
        .toList();
  }

  @Override
  public void terminate(Collection<FleetNode> nodes) throws FleetException {
    Set<String> names = nodes.stream().map(FleetNode::id).collect(Collectors.toSet());
    if (!names.isEmpty()) {
      deleteWhere(pod -> names.contains(pod.getMetadata().getName()));
    }
  }

  /** A pod is listed from the moment that its creation is answered. */
  @Override
  public boolean absenceProvesEnd(String id) {
    return true;
  }

  @Override
  public NodeReport examine(String id) throws FleetException {
    Retries.Call call = begin();
    Optional<PodState> state = named(call, id).map(PodState::new);
    if (state.isEmpty()) {
      return new NodeReport(false, "the pod was deleted", List.of());
    }
    return new NodeReport(
        state.get().hasFailed(),
        state.get().reason(),
        state.get().hasStarted() ? log(call, id) : List.of());
  }

  @Override
  public void sweep() throws FleetException {
    deleteWhere(pod -> new PodState(pod).hasFinished());
  }

  @Override
  public void close() {
    client.close();
  }

  /** At its finest level the library logs whole requests, and one of them holds the secret. */
  private static void withoutWireLog(HttpClient.Builder http) {
    http.addOrReplaceInterceptor("HttpLogging", null);
  }

  /** The library would silently use the current context in place of one that it cannot find. */
  private static void requireCluster(Config config, Optional<String> wanted) throws FleetException {
    String context = config.getCurrentContext() == null ? "" : config.getCurrentContext().getName();
    if (wanted.isPresent() && !wanted.get().equals(context)) {
      throw FleetException.refused(
          Kind.CREDENTIALS,
          "The kubeconfig has no context %s. \"kubectl config get-contexts\" lists those that fleet.kubernetes.context may name."
              .formatted(Words.quote(wanted.get())),
          null);
    } else if (context.isEmpty() && config.getMasterUrl().startsWith(NOWHERE)) {
      throw FleetException.refused(
          Kind.CREDENTIALS,
          "No Kubernetes credentials were found. Set KUBECONFIG, or run in a pod with a service account.",
          null);
    }
  }

  /** Returns nothing if the object is there already, as after an attempt whose reply was lost. */
  private <T extends HasMetadata> Optional<T> create(T object) {
    try {
      return Optional.of(client.resource(object).create());
    } catch (KubernetesClientException e) {
      if (KubernetesErrors.alreadyExists(e)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private void deleteWhere(Predicate<Pod> chosen) throws FleetException {
    Retries.Call call = begin();
    Optional<FleetException> failure =
        delete(call, pods(call, "").stream().filter(chosen).toList());
    if (failure.isPresent()) {
      throw failure.get();
    }
  }

  /** Tries every pod that is not on its way out already, and returns the first failure. */
  private Optional<FleetException> delete(Retries.Call call, List<Pod> pods) {
    List<FleetException> failures = new ArrayList<>();
    for (Pod pod : pods) {
      String name = pod.getMetadata().getName();
      try {
        if (!pod.isMarkedForDeletion()) {
          call.write(() -> client.pods().inNamespace(namespace).withName(name).delete());
        }
      } catch (FleetException e) {
        failures.add(e);
      }
    }
    return failures.stream().findFirst();
  }

  /** The pod's status is worth having without it, as under a role that may not read logs. */
  private List<String> log(Retries.Call call, String name) {
    try {
      // The library's own call would first need the right to get the pod.
      String path =
          "/api/v1/namespaces/%s/pods/%s/log?container=%s&tailLines=%d"
              .formatted(namespace, name, Manifests.CONTAINER, NodeReport.MOST_LINES);
      return call.read(() -> Objects.requireNonNullElse(client.raw(path), "")).lines().toList();
    } catch (FleetException e) {
      return List.of("(It could not be read: " + e.getMessage() + ")");
    }
  }

  private Optional<Pod> named(Retries.Call call, String token) throws FleetException {
    return pods(call, "," + TOKEN_TAG + "=" + token).stream().findFirst();
  }

  private List<Pod> pods(Retries.Call call, String narrower) throws FleetException {
    List<Pod> pods = new ArrayList<>();
    String next = null;
    do {
      ListOptions options = new ListOptions();
      options.setLabelSelector(FLEET_TAG + "=" + settings.name() + narrower);
      options.setLimit(PAGE);
      options.setContinue(next);
      PodList page = call.read(() -> client.pods().inNamespace(namespace).list(options));
      page.getItems().stream()
          .filter(pod -> Tags.belongTo(settings.name(), pod.getMetadata().getLabels()))
          .forEach(pods::add);
      next = page.getMetadata() == null ? null : page.getMetadata().getContinue();
    } while (next != null && !next.isEmpty());
    return pods;
  }

  private Retries.Call begin() {
    return retries.begin("Kubernetes", KubernetesErrors::diagnose);
  }

  private static FleetNode node(Pod pod) {
    PodState state = new PodState(pod);
    return Tags.node(pod.getMetadata().getName(), pod.getMetadata().getLabels(), state.word())
        .with(state.obstacle());
  }
}
