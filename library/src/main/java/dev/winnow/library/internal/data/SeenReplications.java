package dev.winnow.library.internal.data;

import java.util.Arrays;

/**
 * Notices a replication that occurs twice in a sample. Numbers at equal distances, as 1, 2, 3 are,
 * take no memory; any others take a 64-bit hash each.
 */
final class SeenReplications {
  private static final int FIRST = 0;
  private static final int STRIDE = 1;
  private static final int COUNT = 2;

  private long[] progressions = new long[48];
  private long[] others = new long[32];
  private int otherCount;

  /** Records a replication, and tells whether it is new to the sample. */
  boolean add(int sample, String replication) {
    int at = 3 * sample;
    if (at >= progressions.length) {
      progressions = Arrays.copyOf(progressions, 3 * (sample + sample / 2 + 1));
    }
    long id = idOf(replication);
    long count = progressions[at + COUNT];
    long offset = id - progressions[at + FIRST];
    long stride = progressions[at + STRIDE];
    long hash = mix(mix(id) + sample) | 1;
    if (count == 0) {
      progressions[at + FIRST] = id;
    } else if (offset == 0) {
      return false;
    } else if (count == 1) {
      progressions[at + STRIDE] = offset;
    } else if (offset != count * stride) {
      boolean within = offset % stride == 0 && offset / stride > 0 && offset / stride < count;
      return !within && addOther(hash);
    } else if (otherCount > 0 && others[slotOf(hash)] != 0) {
      return false;
    }
    progressions[at + COUNT]++;
    return true;
  }

  /** A small whole number stands for itself. Anything else stands by its hash. */
  private static long idOf(String replication) {
    long number = 0;
    long hash = 0;
    for (int i = 0; i < replication.length(); i++) {
      char c = replication.charAt(i);
      number = number < 0 || c < '0' || c > '9' || i > 17 ? -1 : 10 * number + c - '0';
      hash = (hash + c) * 0x9e3779b97f4a7c15L;
      hash ^= hash >>> 31;
    }
    return number >= 0 ? number : hash;
  }

  private static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  private boolean addOther(long hash) {
    int slot = slotOf(hash);
    if (others[slot] != 0) {
      return false;
    }
    others[slot] = hash;
    if (++otherCount > others.length / 4 * 3) {
      long[] old = others;
      others = new long[2 * old.length];
      Arrays.stream(old).filter(kept -> kept != 0).forEach(kept -> others[slotOf(kept)] = kept);
    }
    return true;
  }

  private int slotOf(long hash) {
    int slot = (int) (hash >>> 33) & (others.length - 1);
    while (others[slot] != 0 && others[slot] != hash) {
      slot = (slot + 1) & (others.length - 1);
    }
    return slot;
  }
}
