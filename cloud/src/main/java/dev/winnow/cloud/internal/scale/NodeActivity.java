package dev.winnow.cloud.internal.scale;

import java.util.Map;

/**
 * What the coordinator sees of the rented nodes, each by its lease's token.
 *
 * @param working those that offer their threads
 * @param unfit those that refuse the run or are excluded from it, with the reason
 */
public record NodeActivity(Map<String, Load> working, Map<String, String> unfit) {
  /**
   * The tasks that one node holds.
   *
   * @param oldestMillis for how long it has held the oldest; 0 if it holds none
   */
  public record Load(int tasks, long oldestMillis) {}
}
