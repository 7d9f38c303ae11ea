package dev.winnow.cloud.internal.remote;

import dev.winnow.cloud.internal.fleet.Fleet;
import dev.winnow.cloud.internal.fleet.FleetNode;
import dev.winnow.cloud.internal.fleet.Launch;
import dev.winnow.study.Option;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;

/** The tags, or labels, by which a provider remembers whose a node is. */
public final class Tags {
  private Tags() {}

  /** Declares a map of names to values. A fraction is refused, since 1.10 would become 1.1. */
  public static Option<Map<String, Object>> option(String name, String description) {
    return Option.section(name, description)
        .where(
            map -> map.values().stream().allMatch(Tags::isText),
            "a set of keys whose values are text, such as {team: \"4.10\"}")
        .where(
            map -> map.keySet().stream().noneMatch(key -> key.startsWith("winnow-")),
            "free of keys that start with winnow-, which are Winnow's own")
        .byDefault(Map.of());
  }

  /** Returns the value of such an option, sorted, so that a repeated request is the same. */
  public static Map<String, String> text(Map<String, Object> given) {
    Map<String, String> tags = new TreeMap<>();
    given.forEach((key, value) -> tags.put(key, value.toString()));
    return tags;
  }

  /** Returns the user's tags together with Winnow's. */
  public static Map<String, String> of(String fleet, Launch launch, Map<String, Object> given) {
    Map<String, String> tags = text(given);
    tags.put(Fleet.FLEET_TAG, fleet);
    tags.put(Fleet.RUN_TAG, launch.run());
    tags.put(Fleet.TOKEN_TAG, launch.token());
    tags.put(Fleet.LEASE_TAG, Long.toString(launch.leaseEnd().getEpochSecond()));
    return tags;
  }

  /** Tells whether Winnow launched the bearer for this fleet. */
  public static boolean belongTo(String fleet, Map<String, String> tags) {
    return fleet.equals(tags.get(Fleet.FLEET_TAG)) && tags.containsKey(Fleet.TOKEN_TAG);
  }

  /** Reads a node back. One whose lease tag was edited is still listed, as long overdue. */
  public static FleetNode node(String id, Map<String, String> tags, String state) {
    String end = tags.getOrDefault(Fleet.LEASE_TAG, "");
    return new FleetNode(
        id,
        tags.getOrDefault(Fleet.TOKEN_TAG, ""),
        tags.getOrDefault(Fleet.RUN_TAG, ""),
        Instant.ofEpochSecond(end.matches("[0-9]{1,12}") ? Long.parseLong(end) : 0),
        state);
  }

  private static boolean isText(Object value) {
    return value instanceof String || value instanceof Long || value instanceof Boolean;
  }
}
