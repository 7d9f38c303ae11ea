package dev.winnow.cloud.internal.remote;

import dev.winnow.cloud.internal.fleet.FleetSettings;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The {@code fleet} sections that the remote fleets' tests start from. */
public final class Sections {
  /** Pauses are short, and limits long enough for a busy machine. */
  public static final Retries BRISK =
      new Retries(Duration.ofSeconds(30), Duration.ofMinutes(2), Duration.ofMillis(1));

  /** Text that a shell, Kubernetes, MIME or a format string would each take for syntax. */
  public static final String AWKWARD =
      "it's \"$(touch x)\" `touch x` $$ $HOME %s \\ é;\n--winnow--\n";

  private static final Map<String, Map<String, Object>> LEAST =
      Map.of(
          "kubernetes",
          Map.of("image", "registry.example.com/winnow:1"),
          "ec2",
          Map.of(
              "region", "eu-west-1",
              "image", "ami-12c6146b",
              "instanceType", "c5.large",
              "subnet", "subnet-0a",
              "securityGroups", List.of("sg-0b")));

  private Sections() {}

  public static Map<String, Object> section(String provider, String name, Map<String, ?> changes) {
    Map<String, Object> block = new HashMap<>(LEAST.get(provider));
    block.putAll(changes);
    Map<String, Object> section = new HashMap<>();
    section.put("provider", provider);
    section.put("name", name);
    section.put("processorsPerNode", 2L);
    section.put("bind", "127.0.0.1");
    section.put("price", Map.of("perNodeHour", 0.17));
    section.put(provider, block);
    return section;
  }

  public static FleetSettings settings(String provider, String name, Map<String, ?> changes) {
    return FleetSettings.of(section(provider, name, changes));
  }
}
