package dev.winnow.cloud.internal.fleet;

import java.time.Instant;

/**
 * A node as its provider reports it.
 *
 * @param id the provider's name for it: a process id, a pod name or an instance id
 * @param token of the launch that started it
 * @param run the run that rented it
 * @param state the provider's own word, for people to read
 */
public record FleetNode(
    String id, String token, String run, Instant leaseEnd, String state, Obstacle obstacle) {
  /** What keeps a listed node from starting. */
  public enum Obstacle {
    NONE,
    /** It has never had a machine, so it has cost nothing yet. */
    NO_ROOM,
    /** It cannot start until the user changes something, as with an image that does not exist. */
    BROKEN
  }

  public FleetNode(String id, String token, String run, Instant leaseEnd, String state) {
    this(id, token, run, leaseEnd, state, Obstacle.NONE);
  }

  public FleetNode with(Obstacle found) {
    return new FleetNode(id, token, run, leaseEnd, state, found);
  }
}
