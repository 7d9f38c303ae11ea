package dev.winnow.internal.table;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.function.BiConsumer;

/** Writes the binary form that {@link Decoder} reads: big-endian, with lengths before contents. */
public final class Encoder {
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

  private ByteBuffer buffer;

  public Encoder(int expectedBytes) {
    buffer = ByteBuffer.allocate(expectedBytes);
  }

  /** Writes a number seven bits to the byte, so that a small one is short. */
  public Encoder count(long value) {
    reserve(10);
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      buffer.put((byte) (rest | 0x80));
    }
    buffer.put((byte) rest);
    return this;
  }

  public Encoder flag(boolean value) {
    return count(value ? 1 : 0);
  }

  /** Writes every bit of a double. */
  public Encoder real(double value) {
    reserve(Double.BYTES).putDouble(value);
    return this;
  }

  public Encoder sample(Moments.Sample sample) {
    count(sample.count()).real(sample.mean()).real(sample.squares());
    return real(sample.cubes()).real(sample.least()).real(sample.greatest());
  }

  public Encoder reals(double[] values) {
    count(values.length).reserve((long) Double.BYTES * values.length).asDoubleBuffer().put(values);
    buffer.position(buffer.position() + Double.BYTES * values.length);
    return this;
  }

  public Encoder ints(int[] values) {
    count(values.length).reserve((long) Integer.BYTES * values.length).asIntBuffer().put(values);
    buffer.position(buffer.position() + Integer.BYTES * values.length);
    return this;
  }

  public Encoder longs(long[] values) {
    count(values.length).reserve((long) Long.BYTES * values.length).asLongBuffer().put(values);
    buffer.position(buffer.position() + Long.BYTES * values.length);
    return this;
  }

  public Encoder bytes(byte[] values) {
    count(values.length).reserve(values.length).put(values);
    return this;
  }

  public Encoder text(String value) {
    return bytes(value.getBytes(StandardCharsets.UTF_8));
  }

  public Encoder texts(Collection<String> values) {
    count(values.size());
    values.forEach(this::text);
    return this;
  }

  /** Writes a map in its own order. */
  public <V> Encoder map(Map<String, V> map, BiConsumer<Encoder, V> value) {
    count(map.size());
    map.forEach((key, item) -> value.accept(text(key), item));
    return this;
  }

  /** Returns the number of bytes so far. */
  public int size() {
    return buffer.position();
  }

  public byte[] toBytes() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private ByteBuffer reserve(long bytes) {
    if (bytes > buffer.remaining()) {
      long needed = buffer.position() + bytes;
      if (needed > LARGEST_ARRAY) {
        throw new IllegalStateException("a single part of the run's state exceeds 2 GB");
      }
      long capacity = Math.min(LARGEST_ARRAY, Math.max(needed, 2L * buffer.capacity()));
      buffer = ByteBuffer.allocate((int) capacity).put(buffer.flip());
    }
    return buffer;
  }
}
