package dev.winnow.hazelcast.internal.config;

import com.hazelcast.client.config.ClientNetworkConfig;
import com.hazelcast.cluster.InitialMembershipEvent;
import com.hazelcast.cluster.InitialMembershipListener;
import com.hazelcast.cluster.Member;
import com.hazelcast.cluster.MembershipEvent;
import dev.winnow.hazelcast.internal.support.Members;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A client's addresses: those that it was given, and the data members that it has learnt of. Left
 * to itself, a client that talks to one member at a time tries only the former, and would be lost
 * with the member that it first reached.
 */
final class MemberTrackingNetwork extends ClientNetworkConfig implements InitialMembershipListener {
  private volatile List<String> learnt = List.of();

  @Override
  public List<String> getAddresses() {
    return Stream.concat(super.getAddresses().stream(), learnt.stream()).distinct().toList();
  }

  @Override
  public void init(InitialMembershipEvent event) {
    learn(event.getMembers());
  }

  @Override
  public void memberAdded(MembershipEvent event) {
    learn(event.getMembers());
  }

  @Override
  public void memberRemoved(MembershipEvent event) {
    learn(event.getMembers());
  }

  private void learn(Set<Member> members) {
    learnt =
        members.stream().filter(member -> !member.isLiteMember()).map(Members::address).toList();
  }
}
