package dev.winnow.hazelcast.internal.support;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.OutOfMemoryHandler;

/**
 * Stops a member or a client whose own threads ran out of memory, as Hazelcast would, but remembers
 * why in place of printing a stack trace. It is for the whole JVM, so a host application's members
 * never get it.
 */
public final class OutOfMemoryStop extends OutOfMemoryHandler {
  public static final String REMEDY =
      "ran out of memory. Give its JVM more, such as JAVA_OPTS=-Xmx8g";

  private static volatile boolean happened;

  private final boolean forClients;

  private OutOfMemoryStop(boolean forClients) {
    this.forClients = forClients;
  }

  public static void handleQuietly() {
    Hazelcast.setOutOfMemoryHandler(new OutOfMemoryStop(false));
    // The clients' own handler would print, even in a JVM that has no client.
    HazelcastClient.setOutOfMemoryHandler(new OutOfMemoryStop(true));
  }

  static boolean hasHappened() {
    return happened;
  }

  @Override
  public void onOutOfMemory(OutOfMemoryError error, HazelcastInstance[] instances) {
    happened = true;
    for (HazelcastInstance instance : instances) {
      if (forClients) {
        instance.shutdown();
      } else {
        tryShutdown(instance);
      }
    }
  }
}
