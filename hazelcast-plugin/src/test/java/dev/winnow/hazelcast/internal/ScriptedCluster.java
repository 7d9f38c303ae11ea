package dev.winnow.hazelcast.internal;

import com.hazelcast.cluster.Address;
import com.hazelcast.cluster.Cluster;
import com.hazelcast.cluster.Member;
import com.hazelcast.cluster.impl.MemberImpl;
import com.hazelcast.core.EntryView;
import com.hazelcast.core.ExecutionCallback;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.IExecutorService;
import com.hazelcast.core.LifecycleService;
import com.hazelcast.map.IMap;
import com.hazelcast.version.MemberVersion;
import dev.winnow.hazelcast.internal.store.RunRecord;
import dev.winnow.hazelcast.internal.wire.Call;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;

/** A cluster of one data member, without threads or sockets, whose answers a test gives. */
public final class ScriptedCluster {
  private ScriptedCluster() {}

  /**
   * Returns the cluster.
   *
   * @param answers what the member says to a call, or throws
   * @param record what a read of any run's record finds
   */
  public static HazelcastInstance of(
      Function<Call, byte[]> answers, Supplier<Optional<RunRecord>> record) {
    Member member =
        new MemberImpl(
            new Address(InetAddress.getLoopbackAddress(), 1),
            MemberVersion.UNKNOWN,
            false,
            UUID.randomUUID());
    Cluster cluster = stub(Cluster.class, Map.of("getMembers", args -> Set.of(member)));
    LifecycleService life = stub(LifecycleService.class, Map.of("isRunning", args -> true));
    IExecutorService executor =
        stub(IExecutorService.class, Map.of("submitToMember", args -> answer(answers, args)));
    IMap<?, ?> runs =
        stub(
            IMap.class,
            Map.of("getEntryView", args -> record.get().map(ScriptedCluster::view).orElse(null)));
    return stub(
        HazelcastInstance.class,
        Map.of(
            "getCluster", args -> cluster,
            "getLifecycleService", args -> life,
            "getExecutorService", args -> executor,
            "getMap", args -> runs));
  }

  private static EntryView<?, ?> view(RunRecord record) {
    return stub(EntryView.class, Map.of("getValue", args -> record.encode()));
  }

  @SuppressWarnings("unchecked")
  private static Object answer(Function<Call, byte[]> answers, Object[] args) {
    ((ExecutionCallback<byte[]>) args[2]).onResponse(answers.apply((Call) args[0]));
    return null;
  }

  private static <T> T stub(Class<T> type, Map<String, Function<Object[], Object>> methods) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, args) -> methods.get(method.getName()).apply(args)));
  }
}
