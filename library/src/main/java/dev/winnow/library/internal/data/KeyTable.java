package dev.winnow.library.internal.data;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Numbers the distinct combinations of some cells, in order of appearance. They are packed into a
 * few arrays, since millions of strings would take four times the memory and slow the collector.
 */
final class KeyTable {
  private static final byte END_OF_CELL = (byte) 0xFF;
  private static final int MOST_BYTES = Integer.MAX_VALUE - 8;

  private byte[] bytes = new byte[256];
  private int[] starts = new int[17];

  /** Open addressing: a key's hash in the upper half, and its number plus one in the lower. */
  private long[] slots = new long[32];

  private int size;
  private int latest;

  int size() {
    return size;
  }

  /** Returns the number of a row's cells at these positions, which is new if they are. */
  int add(DataRow row, int[] positions) {
    int end = starts[size];
    for (int position : positions) {
      end = write(row.cell(position), end);
    }
    return numberOf(end);
  }

  int add(String... cells) {
    int end = starts[size];
    for (String cell : cells) {
      end = write(cell, end);
    }
    return numberOf(end);
  }

  /** Returns one cell of a key. */
  String cell(int key, int place) {
    int from = starts[key];
    for (int passed = 0; passed < place; from++) {
      passed += bytes[from] == END_OF_CELL ? 1 : 0;
    }
    int to = from;
    while (bytes[to] != END_OF_CELL) {
      to++;
    }
    return new String(bytes, from, to - from, StandardCharsets.UTF_8);
  }

  /** Writes after the last key, where it stays if it turns out to be new. UTF-8 has no 0xFF. */
  private int write(String cell, int at) {
    byte[] text = cell.getBytes(StandardCharsets.UTF_8);
    long end = at + text.length + 1L;
    if (end > bytes.length) {
      bytes = Arrays.copyOf(bytes, (int) Math.min(MOST_BYTES, end + end / 2));
    }
    System.arraycopy(text, 0, bytes, at, text.length);
    bytes[at + text.length] = END_OF_CELL;
    return (int) end;
  }

  /** Keys mostly come in blocks or in turns, and guessing so spares a miss of the cache. */
  private int numberOf(int end) {
    if (!isWritten(latest, end)) {
      latest = isWritten(latest + 1, end) ? latest + 1 : lookUp(end);
    }
    return latest;
  }

  private boolean isWritten(int key, int end) {
    return key < size
        && Arrays.equals(bytes, starts[key], starts[key + 1], bytes, starts[size], end);
  }

  private int lookUp(int end) {
    int start = starts[size];
    long mixed = 0;
    for (int i = start; i < end; i++) {
      mixed = (mixed + bytes[i]) * 0x9e3779b97f4a7c15L;
    }
    int hash = (int) (((mixed ^ (mixed >>> 29)) * 0xbf58476d1ce4e5b9L) >>> 32);
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int key = (int) slots[slot] - 1;
      if ((int) (slots[slot] >>> 32) == hash && isWritten(key, end)) {
        return key;
      }
    }
    slots[slot] = (long) hash << 32 | ++size;
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, size + size / 2);
    }
    starts[size] = end;
    if (size > slots.length / 4 * 3) {
      grow();
    }
    return size - 1;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & (slots.length - 1);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }
}
