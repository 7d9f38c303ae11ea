package dev.winnow.hazelcast.internal.config;

import com.hazelcast.config.Config;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.logging.ILogger;
import dev.winnow.hazelcast.internal.hook.RunHook;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.wire.Call;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * How a member takes part.
 *
 * @param threads how many tasks it runs at once; with 0 it only stores and coordinates
 * @param secret what code must be signed with
 * @param retention how long an ended run stays in the maps
 * @param log takes a line for the operator
 * @param hooks are attached to each run that this member coordinates
 */
public record NodeSettings(
    int threads,
    Secret secret,
    Duration retention,
    Consumer<String> log,
    List<RunHook.Factory> hooks) {
  /** Where a configuration's user context holds the settings. */
  static final String CONTEXT_KEY = "winnow.settings";

  private static final Duration DEFAULT_RETENTION = Duration.ofDays(1);

  /** Returns silent settings without a secret or hooks. */
  public static NodeSettings of(int threads) {
    return new NodeSettings(threads, Secret.NONE, DEFAULT_RETENTION, line -> {}, List.of());
  }

  /** Returns what {@link Configs} put in, or for a stock member what its properties say. */
  public static NodeSettings of(HazelcastInstance member) {
    if (member.getUserContext().get(CONTEXT_KEY) instanceof NodeSettings given) {
      return given;
    }
    Config config = member.getConfig();
    long threads = property(config, "winnow.threads", Runtime.getRuntime().availableProcessors());
    int pool = config.findExecutorConfig(Call.TASK_EXECUTOR).getPoolSize();
    long seconds = property(config, "winnow.retention.seconds", DEFAULT_RETENTION.toSeconds());
    ILogger logger = member.getLoggingService().getLogger("dev.winnow");
    String file = config.getProperty("winnow.secret.file");
    return of((int) Math.min(threads, pool))
        .withSecret(file == null ? Secret.fromEnvironment() : Secret.read(Path.of(file)))
        .withRetention(Duration.ofSeconds(seconds))
        .withLog(logger::info);
  }

  public NodeSettings withSecret(Secret shared) {
    return new NodeSettings(threads, shared, retention, log, hooks);
  }

  public NodeSettings withRetention(Duration time) {
    return new NodeSettings(threads, secret, time, log, hooks);
  }

  public NodeSettings withLog(Consumer<String> lines) {
    return new NodeSettings(threads, secret, retention, lines, hooks);
  }

  public NodeSettings withHooks(List<RunHook.Factory> factories) {
    return new NodeSettings(threads, secret, retention, log, List.copyOf(factories));
  }

  /** Returns a copy with one more hook. */
  public NodeSettings withHook(RunHook.Factory factory) {
    return withHooks(Stream.concat(hooks.stream(), Stream.of(factory)).toList());
  }

  private static long property(Config config, String name, long fallback) {
    String text = config.getProperty(name);
    if (text != null && !text.strip().matches("[0-9]{1,9}")) {
      throw new IllegalArgumentException(
          "the property " + name + " is \"" + text + "\", but it must be a whole number from 0");
    }
    return text == null ? fallback : Long.parseLong(text.strip());
  }
}
