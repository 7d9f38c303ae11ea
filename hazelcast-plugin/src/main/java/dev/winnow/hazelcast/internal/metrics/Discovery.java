package dev.winnow.hazelcast.internal.metrics;

import com.hazelcast.cluster.Member;
import dev.winnow.hazelcast.internal.config.Configs;
import dev.winnow.hazelcast.internal.support.Members;
import dev.winnow.internal.text.Json;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The members that serve metrics, for Prometheus's HTTP service discovery. */
final class Discovery {
  private Discovery() {}

  /** Returns the addresses that members have announced, as HOST:PORT. */
  static List<String> targets(Collection<Member> members) {
    return members.stream()
        .filter(member -> member.getAttribute(Configs.METRICS_ATTRIBUTE) != null)
        .map(Discovery::target)
        .toList();
  }

  /** Targets have no labels, so that Prometheus merges those that several members list. */
  static String json(List<String> targets) {
    return targets.stream()
        .map(target -> Json.compact(Map.of("targets", List.of(target))))
        .collect(Collectors.joining(",", "[", "]\n"));
  }

  /** An endpoint that listens on every address announces only its port. */
  private static String target(Member member) {
    String announced = member.getAttribute(Configs.METRICS_ATTRIBUTE);
    String own = Members.address(member);
    return announced.startsWith(":")
        ? own.substring(0, own.lastIndexOf(':')) + announced
        : announced;
  }
}
