package dev.winnow.hazelcast.internal.store;

import java.util.concurrent.ThreadLocalRandom;

/**
 * One submission of a run. A resumed run keeps its id but is a new submission, so nothing that is
 * left of the old one can be mistaken for it.
 */
public record RunKey(String id, String submission) {
  public static RunKey create(String id) {
    if (id.isEmpty() || id.contains("/")) {
      throw new IllegalArgumentException("a run's id must be a name without a slash: " + id);
    }
    return new RunKey(id, token());
  }

  /** Reads the start of a {@link #part}'s key, or the whole of {@link #toString}. */
  public static RunKey parse(String key) {
    String[] names = key.split("/", 3);
    return new RunKey(names[0], names.length > 1 ? names[1] : "");
  }

  /** Returns a name that no other member will come up with. */
  public static String token() {
    return Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX);
  }

  /** Returns the key of one of the run's entries in the map of pages. */
  String part(String name) {
    return this + "/" + name;
  }

  @Override
  public String toString() {
    return id + "/" + submission;
  }
}
