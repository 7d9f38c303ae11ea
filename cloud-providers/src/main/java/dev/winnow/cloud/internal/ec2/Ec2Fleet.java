package dev.winnow.cloud.internal.ec2;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetException.Kind;
import dev.winnow.cloud.internal.fleet.FleetNode;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.fleet.NodeReport;
import dev.winnow.cloud.internal.remote.Retries;
import dev.winnow.cloud.internal.remote.Tags;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.ec2.Ec2Client;
import software.amazon.awssdk.services.ec2.Ec2ClientBuilder;
import software.amazon.awssdk.services.ec2.model.DescribeInstancesRequest;
import software.amazon.awssdk.services.ec2.model.DescribeInstancesResponse;
import software.amazon.awssdk.services.ec2.model.Filter;
import software.amazon.awssdk.services.ec2.model.Instance;
import software.amazon.awssdk.services.ec2.model.InstanceStateChange;
import software.amazon.awssdk.services.ec2.model.RunInstancesRequest;
import software.amazon.awssdk.services.ec2.model.StateReason;

/** One instance for each node, each from a request of its own whose client token is the lease's. */
final class Ec2Fleet implements Fleet {
  private static final int PAGE = 500;

  /** Billing stops at shutting-down. A stopped instance still has its disk. */
  private static final Filter NOT_ENDED =
      filter("instance-state-name", "pending", "running", "stopping", "stopped");

  private final FleetSettings settings;
  private final AwsCredentialsProvider credentials;
  private final Retries retries;
  private final Ec2Client client;

  /** Known to carry the fleet's tags, even before EC2 lists them. */
  private final Set<String> launched = new HashSet<>();

  /** Those that EC2 has said are shutting down or terminated, from which there is no way back. */
  private final Set<String> ended = new HashSet<>();

  Ec2Fleet(
      FleetSettings settings,
      Ec2ClientBuilder builder,
      UrlConnectionHttpClient.Builder http,
      AwsCredentialsProvider credentials,
      Retries retries)
      throws FleetException {
    this.settings = settings;
    this.credentials = credentials;
    this.retries = retries;
    requireCredentials();
    this.client =
        builder
            .region(Region.of(settings.block().get(Ec2Provider.REGION)))
            .credentialsProvider(credentials)
            .httpClientBuilder(
                http.connectionTimeout(retries.timeout().dividedBy(2))
                    .socketTimeout(retries.timeout()))
            .overrideConfiguration(
                builder.overrideConfiguration().toBuilder()
                    .retryStrategy(AwsRetryStrategy.doNotRetry())
                    .apiCallTimeout(retries.timeout())
                    .build())
            .build();
  }

  /** Connects with the credentials that the AWS command line would find. */
  static Fleet open(FleetSettings settings) throws FleetException {
    return new Ec2Fleet(
        settings,
        Ec2Client.builder(),
        UrlConnectionHttpClient.builder(),
        DefaultCredentialsProvider.builder().build(),
        Retries.USUAL);
  }

  /** Looking first also shows, before anything is rented, that the nodes can be listed. */
  @Override
  public FleetNode launch(Launch launch) throws FleetException {
    Retries.Call call = begin();
    List<FleetNode> earlier = find(call, filter("tag:" + TOKEN_TAG, launch.token()));
    if (!earlier.isEmpty()) {
      return earlier.get(0);
    }
    RunInstancesRequest request = LaunchRequest.of(settings, launch);
    List<Instance> started = call.write(() -> client.runInstances(request)).instances();
    List<String> ids = started.stream().map(Instance::instanceId).toList();
    launched.addAll(ids);
    if (ids.size() != 1) {
      end(call, ids, new ArrayList<>());
      throw FleetException.uncertain(
          Kind.CAPACITY,
          "EC2 answered a request for one instance with %d. Try later, and check with \"winnow fleet list\"."
              .formatted(ids.size()),
          null);
    }
    return new FleetNode(
        ids.get(0), launch.token(), launch.run(), launch.leaseEnd(), state(started.get(0)));
  }

  @Override
  public List<FleetNode> list() throws FleetException {
    return find(begin());
  }

  @Override
  public void terminate(Collection<FleetNode> nodes) throws FleetException {
    if (nodes.isEmpty()) {
      return;
    }
    Retries.Call call = begin();
    List<String> ids = nodes.stream().map(FleetNode::id).distinct().toList();
    List<FleetException> failures = new ArrayList<>();
    end(call, ids.stream().filter(launched::contains).toList(), failures);
    Set<String> others = new HashSet<>(ids);
    others.removeAll(launched);
    if (!others.isEmpty()) {
      end(call, find(call).stream().map(FleetNode::id).filter(others::contains).toList(), failures);
    }
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
  }

  @Override
  public boolean absenceProvesEnd(String id) {
    return ended.contains(id);
  }

  @Override
  public NodeReport examine(String id) throws FleetException {
    Retries.Call call = begin();
    DescribeInstancesRequest request =
        DescribeInstancesRequest.builder().filters(filter("instance-id", id)).build();
    Optional<Instance> found =
        call.read(
            () ->
                client.describeInstancesPaginator(request).reservations().stream()
                    .flatMap(group -> group.instances().stream())
                    .findFirst());
    if (found.isEmpty()) {
      return NodeReport.NONE;
    }
    StateReason why = found.get().stateReason();
    String code = why == null ? "" : String.valueOf(why.code());
    boolean failed = code.startsWith("Client.") && !code.equals("Client.UserInitiatedShutdown");
    return new NodeReport(
        failed,
        why == null ? state(found.get()) : String.valueOf(why.message()),
        console(call, id));
  }

  @Override
  public void close() {
    client.close();
  }

  /** Only newer types serve the latest output. The state is worth having without any. */
  private List<String> console(Retries.Call call, String id) {
    String trouble = "EC2 has none yet; try \"aws ec2 get-console-output\" in a few minutes.";
    for (boolean latest : List.of(true, false)) {
      try {
        String output =
            call.read(() -> client.getConsoleOutput(r -> r.instanceId(id).latest(latest))).output();
        if (output != null && !output.isBlank()) {
          return UserData.nodeOutput(new String(Base64.getMimeDecoder().decode(output), UTF_8));
        }
      } catch (FleetException e) {
        trouble = String.valueOf(e.getMessage());
      }
    }
    return List.of("(The console could not be read: " + trouble + ")");
  }

  /** One unknown or protected instance makes EC2 end none, so a refused batch is halved. */
  private void end(Retries.Call call, List<String> ids, List<FleetException> failures) {
    if (ids.isEmpty()) {
      return;
    }
    try {
      if (ids.size() <= PAGE && call.write(() -> endsAll(ids))) {
        return;
      }
    } catch (FleetException e) {
      if (ids.size() == 1 || !e.isPermanent()) {
        failures.add(e);
        return;
      }
    }
    if (ids.size() > 1) {
      end(call, ids.subList(0, ids.size() / 2), failures);
      end(call, ids.subList(ids.size() / 2, ids.size()), failures);
    }
  }

  private boolean endsAll(List<String> ids) {
    try {
      List<InstanceStateChange> changes =
          client.terminateInstances(r -> r.instanceIds(ids)).terminatingInstances();
      changes.stream()
          .filter(
              change ->
                  change.currentState() != null
                      && Set.of("shutting-down", "terminated")
                          .contains(change.currentState().nameAsString()))
          .forEach(change -> ended.add(change.instanceId()));
      return changes.size() == ids.size();
    } catch (AwsServiceException e) {
      if (Ec2Errors.code(e).equals("InvalidInstanceID.NotFound")) {
        return false;
      }
      throw e;
    }
  }

  /** A page may be empty without being the last, and an instance may be on two. */
  private List<FleetNode> find(Retries.Call call, Filter... narrower) throws FleetException {
    List<Filter> filters = new ArrayList<>(List.of(narrower));
    filters.addAll(List.of(filter("tag:" + FLEET_TAG, settings.name()), NOT_ENDED));
    Map<String, FleetNode> nodes = new LinkedHashMap<>();
    String next = null;
    do {
      DescribeInstancesRequest request =
          DescribeInstancesRequest.builder()
              .filters(filters)
              .maxResults(PAGE)
              .nextToken(next)
              .build();
      DescribeInstancesResponse page = call.read(() -> client.describeInstances(request));
      page.reservations().forEach(group -> group.instances().forEach(one -> collect(one, nodes)));
      next = page.nextToken();
    } while (next != null && !next.isEmpty());
    return List.copyOf(nodes.values());
  }

  private void collect(Instance instance, Map<String, FleetNode> nodes) {
    Map<String, String> tags = new HashMap<>();
    instance.tags().forEach(tag -> tags.put(tag.key(), tag.value()));
    if (Tags.belongTo(settings.name(), tags)) {
      nodes.put(instance.instanceId(), Tags.node(instance.instanceId(), tags, state(instance)));
    }
  }

  private Retries.Call begin() throws FleetException {
    requireCredentials();
    return retries.begin("EC2", Ec2Errors::diagnose);
  }

  /** Within a request, the SDK reports missing credentials just as it does a lost reply. */
  private void requireCredentials() throws FleetException {
    try {
      credentials.resolveCredentials();
    } catch (RuntimeException e) {
      throw FleetException.refused(Kind.CREDENTIALS, Ec2Errors.NO_CREDENTIALS, e);
    }
  }

  private static String state(Instance instance) {
    return instance.state() == null ? "pending" : instance.state().nameAsString();
  }

  private static Filter filter(String name, String... values) {
    return Filter.builder().name(name).values(values).build();
  }
}
