package dev.winnow.hazelcast.internal.support;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import java.util.List;
import java.util.Optional;

/** Finds and names a cluster's members. */
public final class Members {
  private Members() {}

  /** Returns a member's HOST:PORT. */
  public static String address(Member member) {
    String host = member.getAddress().getHost();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + member.getAddress().getPort();
  }

  /** Returns the members that hold the maps and may coordinate. */
  public static List<Member> withData(HazelcastInstance hazelcast) {
    return hazelcast.getCluster().getMembers().stream().filter(m -> !m.isLiteMember()).toList();
  }

  /** Returns the member with this UUID, if it is still in the cluster. */
  public static Optional<Member> find(HazelcastInstance hazelcast, String uuid) {
    return hazelcast.getCluster().getMembers().stream()
        .filter(member -> member.getUuid().toString().equals(uuid))
        .findFirst();
  }
}
