package dev.winnow.cloud.internal.fleet;

import dev.winnow.internal.text.Json;
import dev.winnow.study.Option;
import dev.winnow.study.Options;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * The digest by which a ledger knows where its leases are. An open lease from another place cannot
 * be seen, and is charged in full. So the digest rests on what the study spells out, and not on
 * this release's defaults. A default that says where nodes are, as a namespace does, can therefore
 * never change.
 */
final class PlaceDigest {
  private static final List<String> COMMAND = List.of("/opt/winnow/bin/winnow");

  /** The digests in users' ledgers include these, the defaults of 0.1.0. Never edit them. */
  private static final Map<String, Map<String, Object>> FIRST_DEFAULTS =
      Map.of(
          "local",
          Map.of("javaOptions", List.of()),
          "ec2",
          Map.of("spot", false, "tags", Map.of(), "command", COMMAND),
          "kubernetes",
          Map.of(
              "namespace",
              "winnow",
              "memory",
              "2Gi",
              "labels",
              Map.of(),
              "nodeSelector",
              Map.of(),
              "command",
              COMMAND));

  private PlaceDigest() {}

  static String of(String provider, String fleet, List<Option<?>> declared, Options block) {
    Map<String, Object> today = block.toMap();
    Map<String, Object> first = FIRST_DEFAULTS.getOrDefault(provider, Map.of());
    Map<String, Object> counted = new LinkedHashMap<>();
    for (Option<?> option : declared) {
      Object value = (block.has(option) ? today : first).get(option.name());
      if (value != null) {
        counted.put(option.name(), value);
      }
    }
    String where = Json.compact(List.of(provider, fleet, counted));
    return UUID.nameUUIDFromBytes(where.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
