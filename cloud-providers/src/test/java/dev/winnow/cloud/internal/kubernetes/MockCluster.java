package dev.winnow.cloud.internal.kubernetes;

import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodStatus;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import io.fabric8.kubernetes.client.jdkhttp.JdkHttpClientFactory;
import io.fabric8.kubernetes.client.server.mock.KubernetesCrudDispatcher;
import io.fabric8.kubernetes.client.server.mock.KubernetesMockServer;
import io.fabric8.mockwebserver.Context;
import io.fabric8.mockwebserver.MockWebServer;
import io.fabric8.mockwebserver.http.Dispatcher;
import io.fabric8.mockwebserver.http.MockResponse;
import io.fabric8.mockwebserver.http.RecordedRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/**
 * fabric8's mock API server, with what it lacks: a fleet may do only what the shipped role allows,
 * a page holds one pod, and a test can script faults.
 */
final class MockCluster extends Dispatcher implements AutoCloseable {
  static final String NAMESPACE = "winnow";

  private static final String ADMIN = "admin";
  private static final Pattern PATH =
      Pattern.compile("/api/v1/namespaces/winnow/(\\w+)(/[^?]+)?(?:\\?(.*))?");
  private static final Pattern CONTINUE = Pattern.compile("continue=(\\d+)");

  /** What happens to one request. Calling the argument lets the request take effect. */
  interface Fault {
    MockResponse apply(Supplier<MockResponse> effect);
  }

  final Set<String> granted = new HashSet<>();
  final Set<String> used = ConcurrentHashMap.newKeySet();
  final KubernetesClient admin;
  volatile UnaryOperator<String> logs = pod -> "";
  private final Map<String, Queue<Fault>> faults = new ConcurrentHashMap<>();
  private final KubernetesCrudDispatcher store = new KubernetesCrudDispatcher();
  private final JsonMapper json = new JsonMapper();
  private final KubernetesMockServer server;

  MockCluster() throws IOException {
    for (String document :
        Files.readString(Path.of("../cloud/deploy/kubernetes/rbac.yaml")).split("---")) {
      for (JsonNode rule : new YAMLMapper().readTree(document).path("rules")) {
        for (JsonNode resource : rule.get("resources")) {
          rule.get("verbs")
              .forEach(verb -> granted.add(verb.asString() + " " + resource.asString()));
        }
      }
    }
    server =
        new KubernetesMockServer(new Context(), new MockWebServer(), new HashMap<>(), this, false);
    server.init(InetAddress.getLoopbackAddress(), 0);
    admin = client();
  }

  KubernetesClient client() {
    return new KubernetesClientBuilder()
        .withConfig(config(ADMIN))
        .withHttpClientFactory(new JdkHttpClientFactory())
        .build();
  }

  static MockResponse status(int code, String reason, String message) {
    return new MockResponse()
        .setResponseCode(code)
        .setBody(
            """
            {"kind": "Status", "apiVersion": "v1", "code": %d, "reason": "%s", "message": "%s"}"""
                .formatted(code, reason, message));
  }

  /** Starts from an empty configuration, so that nothing is read from this machine. */
  Config config(String token) {
    Config config = Config.empty();
    config.setMasterUrl("http://127.0.0.1:" + server.getPort() + "/");
    config.setOauthToken(token);
    config.setTrustCerts(true); // There is no TLS, and this spares reading the trust store.
    config.setHttp2Disable(true);
    return config;
  }

  void script(String request, int times, Fault fault) {
    for (int i = 0; i < times; i++) {
      faults.computeIfAbsent(request, any -> new ConcurrentLinkedQueue<>()).add(fault);
    }
  }

  void clear() {
    store.reset();
    faults.clear();
    used.clear();
  }

  void setStatus(Pod pod, String yaml) {
    admin
        .resource(pod)
        .editStatus(
            latest -> {
              latest.setStatus(new YAMLMapper().readValue(yaml, PodStatus.class));
              return latest;
            });
  }

  List<Pod> pods() {
    return admin.pods().inNamespace(NAMESPACE).list().getItems();
  }

  List<Secret> secrets() {
    return admin.secrets().inNamespace(NAMESPACE).list().getItems();
  }

  @Override
  public MockResponse dispatch(RecordedRequest request) {
    if (("Bearer " + ADMIN).equals(request.getHeader("Authorization"))) {
      return store.dispatch(request);
    }
    Matcher path = PATH.matcher(request.getPath());
    String action = path.matches() ? verb(request, path) + " " + path.group(1) : request.getPath();
    boolean isLog = action.equals("get pods") && path.group(2).endsWith("/log");
    return respond(
        request, isLog ? "get pods/log" : action, isLog ? path.group(2).split("/")[1] : "");
  }

  private MockResponse respond(RecordedRequest request, String action, String logged) {
    used.add(action);
    if (!granted.contains(action)) {
      return status(403, "Forbidden", "The user cannot " + action);
    }
    Supplier<MockResponse> effect =
        () ->
            !logged.isEmpty()
                ? new MockResponse().setResponseCode(200).setBody(logs.apply(logged))
                : action.startsWith("list") ? page(request) : store.dispatch(request);
    Fault fault = faults.getOrDefault(action, new ConcurrentLinkedQueue<>()).poll();
    return fault == null ? effect.get() : fault.apply(effect);
  }

  @Override
  public void close() {
    admin.close();
    server.destroy();
  }

  private MockResponse page(RecordedRequest request) {
    ObjectNode list = (ObjectNode) json.readTree(store.dispatch(request).getBody().readUtf8());
    JsonNode all = list.get("items");
    Matcher token = CONTINUE.matcher(request.getPath());
    int index = token.find() ? Integer.parseInt(token.group(1)) : 0;
    ArrayNode items = list.putArray("items");
    if (index < all.size()) {
      items.add(all.get(index));
    }
    list.putObject("metadata").put("continue", index + 1 < all.size() ? "" + (index + 1) : "");
    return new MockResponse().setResponseCode(200).setBody(list.toString());
  }

  private static String verb(RecordedRequest request, Matcher path) {
    boolean named = path.group(2) != null;
    return switch (request.getMethod()) {
      case "POST" -> "create";
      case "GET" -> named ? "get" : "list";
      case "DELETE" -> named ? "delete" : "deletecollection";
      default -> "update";
    };
  }
}
