package dev.winnow.cloud.internal.ec2;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * EC2's query API on loopback, at its least helpful: a page holds one instance, the first page is
 * empty, and one unknown id spoils a termination. A test scripts the faults on top of that.
 */
final class ScriptedEc2 implements AutoCloseable {
  static final String RUN = "RunInstances";
  static final String DESCRIBE = "DescribeInstances";
  static final String TERMINATE = "TerminateInstances";

  static final String CONSOLE = "GetConsoleOutput";

  private static final Reply HANG_UP = new Reply(0, "");
  private static final Reply SILENCE = new Reply(-1, "");

  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  record Reply(int status, String body) {}

  /** What happens to one request. Calling the argument lets the request take effect. */
  interface Fault {
    Reply apply(Supplier<Reply> effect);
  }

  static final class Machine {
    final String id;
    final Map<String, String> request;
    final Map<String, String> tags;
    volatile String state = "running";
    volatile String reason = "";
    volatile Supplier<String> console = () -> "";
    volatile boolean listed;
    volatile boolean locked;

    Machine(String id, Map<String, String> request, boolean listed) {
      this.id = id;
      this.request = request;
      this.tags = tags(request, "instance");
      this.listed = listed;
    }
  }

  private final HttpServer server;
  private final List<Machine> machines = new ArrayList<>();
  private final List<Map<String, String>> requests = new ArrayList<>();
  private final Map<String, Deque<Fault>> faults = new HashMap<>();
  volatile boolean listsLate;
  volatile int launchesEach = 1;

  ScriptedEc2() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/", this::serve);
    server.start();
  }

  static Fault refuse(int status, String code, String message) {
    return effect -> error(status, code, message);
  }

  static Fault throttle() {
    return refuse(503, "RequestLimitExceeded", "Request limit exceeded.");
  }

  static Fault actThenHangUp() {
    return actThen(HANG_UP);
  }

  static Fault actThenFallSilent() {
    return actThen(SILENCE);
  }

  static Fault actThen(Reply reply) {
    return effect -> {
      effect.get();
      return reply;
    };
  }

  static Reply error(int status, String code, String message) {
    return new Reply(
        status,
        "<Response><Errors><Error><Code>%s</Code><Message>%s</Message></Error></Errors></Response>"
            .formatted(code, message));
  }

  /** Returns the tags that a launch asks for on one type of resource. */
  static Map<String, String> tags(Map<String, String> request, String type) {
    Map<String, String> tags = new TreeMap<>();
    for (int i = 1; request.containsKey("TagSpecification." + i + ".ResourceType"); i++) {
      String prefix = "TagSpecification." + i;
      if (request.get(prefix + ".ResourceType").equals(type)) {
        for (int j = 1; request.containsKey(prefix + ".Tag." + j + ".Key"); j++) {
          String tag = prefix + ".Tag." + j;
          tags.put(request.get(tag + ".Key"), request.get(tag + ".Value"));
        }
      }
    }
    return tags;
  }

  int port() {
    return server.getAddress().getPort();
  }

  synchronized void script(String action, int times, Fault fault) {
    for (int i = 0; i < times; i++) {
      faults.computeIfAbsent(action, any -> new ArrayDeque<>()).add(fault);
    }
  }

  synchronized List<Machine> running() {
    return machines.stream().filter(machine -> machine.state.equals("running")).toList();
  }

  synchronized Machine machine(String id) {
    return machines.stream().filter(machine -> machine.id.equals(id)).findAny().orElseThrow();
  }

  /** EC2 forgets an instance about an hour after its end. */
  synchronized void forget(String id) {
    machines.remove(machine(id));
  }

  synchronized List<Map<String, String>> requests(String action) {
    return requests.stream().filter(request -> action.equals(request.get("Action"))).toList();
  }

  synchronized List<String> actions() {
    return requests.stream().map(request -> request.get("Action")).distinct().toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private synchronized void serve(HttpExchange exchange) throws IOException {
    Map<String, String> request = new TreeMap<>();
    for (String pair : new String(exchange.getRequestBody().readAllBytes(), UTF_8).split("&")) {
      String[] sides = pair.split("=", 2);
      request.put(sides[0], sides.length == 1 ? "" : URLDecoder.decode(sides[1], UTF_8));
    }
    requests.add(request);
    Fault fault = faults.getOrDefault(request.get("Action"), new ArrayDeque<>()).poll();
    Reply reply = fault == null ? act(request) : fault.apply(() -> act(request));
    if (reply.status() > 0) {
      byte[] body = reply.body().getBytes(UTF_8);
      exchange.sendResponseHeaders(reply.status(), body.length);
      exchange.getResponseBody().write(body);
    }
    if (!reply.equals(SILENCE)) {
      exchange.close();
    }
  }

  private Reply act(Map<String, String> request) {
    return switch (request.get("Action")) {
      case RUN -> run(request);
      case DESCRIBE -> describe(request);
      case TERMINATE -> terminate(values(request, "InstanceId."));
      case CONSOLE -> console(request);
      default -> error(400, "InvalidAction", "Not scripted.");
    };
  }

  private Reply run(Map<String, String> request) {
    String token = request.get("ClientToken");
    List<Machine> started = new ArrayList<>(machines);
    started.removeIf(machine -> !machine.request.get("ClientToken").equals(token));
    if (started.isEmpty()) {
      for (int i = 0; i < launchesEach; i++) {
        started.add(new Machine("i-%09x%08x".formatted(requests.size(), i), request, !listsLate));
      }
      machines.addAll(started);
    } else if (!started.get(0).request.equals(request)) {
      return error(400, "IdempotentParameterMismatch", "The arguments differ.");
    }
    return reply(RUN, instances(started));
  }

  private Reply describe(Map<String, String> request) {
    List<Machine> found = new ArrayList<>(machines);
    found.removeIf(machine -> !machine.listed);
    for (int i = 1; request.containsKey("Filter." + i + ".Name"); i++) {
      String name = request.get("Filter." + i + ".Name");
      List<String> wanted = values(request, "Filter." + i + ".Value.");
      found.removeIf(
          machine ->
              !wanted.contains(
                  name.equals("instance-state-name")
                      ? machine.state
                      : name.equals("instance-id")
                          ? machine.id
                          : machine.tags.get(name.substring("tag:".length()))));
    }
    int page = Integer.parseInt(request.getOrDefault("NextToken", "0"));
    String body = page == 0 ? "" : "<item>" + instances(List.of(found.get(page - 1))) + "</item>";
    String next = page < found.size() ? "<nextToken>" + (page + 1) + "</nextToken>" : "";
    return reply(DESCRIBE, "<reservationSet>" + body + "</reservationSet>" + next);
  }

  /** Answers as for an older type of instance. */
  private Reply console(Map<String, String> request) {
    if ("true".equals(request.get("Latest"))) {
      return error(400, "UnsupportedOperation", "Not for this type.");
    }
    byte[] text = machine(request.get("InstanceId")).console.get().getBytes(UTF_8);
    return reply(CONSOLE, "<output>" + Base64.getEncoder().encodeToString(text) + "</output>");
  }

  private Reply terminate(List<String> ids) {
    List<Machine> named = machines.stream().filter(m -> m.listed && ids.contains(m.id)).toList();
    if (named.size() < ids.size()) {
      return error(400, "InvalidInstanceID.NotFound", "An instance does not exist.");
    } else if (named.stream().anyMatch(machine -> machine.locked)) {
      return error(400, "OperationNotPermitted", "The instance may not be terminated.");
    }
    named.forEach(machine -> machine.state = "shutting-down");
    return reply(TERMINATE, instances(named).replace("instanceState>", "currentState>"));
  }

  private static List<String> values(Map<String, String> request, String prefix) {
    List<String> values = new ArrayList<>();
    for (int i = 1; request.containsKey(prefix + i); i++) {
      values.add(request.get(prefix + i));
    }
    return values;
  }

  private static String instances(List<Machine> machines) {
    StringBuilder xml = new StringBuilder("<instancesSet>");
    for (Machine machine : machines) {
      xml.append("<item><instanceId>" + machine.id + "</instanceId>")
          .append("<instanceState><name>" + machine.state + "</name></instanceState>")
          .append(
              machine.reason.isEmpty()
                  ? ""
                  : "<stateReason><code>%1$s</code><message>%1$s</message></stateReason>"
                      .formatted(machine.reason))
          .append("<tagSet>");
      machine.tags.forEach(
          (key, value) ->
              xml.append(
                  "<item><key>%s</key><value><![CDATA[%s]]></value></item>".formatted(key, value)));
      xml.append("</tagSet></item>");
    }
    return xml + "</instancesSet>";
  }

  private static Reply reply(String action, String body) {
    return new Reply(200, "<%1$sResponse>%2$s</%1$sResponse>".formatted(action, body));
  }
}
