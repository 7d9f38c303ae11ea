package dev.winnow.cloud.internal.run;

import com.hazelcast.cluster.Member;
import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetSecret;
import dev.winnow.cloud.internal.fleet.FleetSettings;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.cloud.internal.scale.NodeActivity;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.hook.RunContext;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.support.Members;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** The rented nodes as members of the coordinator's cluster, each known by its lease's token. */
record FleetMembers(RunContext run, FleetSettings settings) {
  /** Makes a secret for the nodes, signs the study with it, and returns how they join. */
  Launch.Join invite() {
    FleetSecret secret = FleetSecret.fresh();
    run.endorse(Secret.of(secret.reveal()));
    return new Launch.Join(
        Members.address(self()),
        run.hazelcast().getConfig().getClusterName(),
        settings.processorsPerNode(),
        secret,
        metricsPort());
  }

  NodeActivity activity() {
    Map<String, NodeActivity.Load> working = new HashMap<>();
    for (RunContext.Worker worker : run.workers()) {
      String token = worker.member().getAttribute(Fleet.TOKEN_TAG);
      if (token != null && worker.threads() > 0) {
        working.put(token, new NodeActivity.Load(worker.tasks(), worker.oldestTask().toMillis()));
      }
    }
    Map<String, String> unfit = new HashMap<>();
    run.unfit()
        .forEach(
            (member, reason) -> {
              String token = member.getAttribute(Fleet.TOKEN_TAG);
              if (token != null) {
                unfit.put(token, reason);
              }
            });
    return new NodeActivity(working, unfit);
  }

  Set<String> present() {
    return run.hazelcast().getCluster().getMembers().stream()
        .map(member -> member.getAttribute(Fleet.TOKEN_TAG))
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }

  /** Nodes serve metrics if their coordinator does: on its port, unless they share its machine. */
  private OptionalInt metricsPort() {
    String own = self().getAttribute(Configs.METRICS_ATTRIBUTE);
    if (own == null) {
      return OptionalInt.empty();
    }
    int port = Integer.parseInt(own.substring(own.lastIndexOf(':') + 1));
    return OptionalInt.of(settings.isRemote() ? port : 0);
  }

  private Member self() {
    return run.hazelcast().getCluster().getLocalMember();
  }
}
