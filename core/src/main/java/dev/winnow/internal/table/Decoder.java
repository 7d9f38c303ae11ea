package dev.winnow.internal.table;

import dev.winnow.internal.text.Formats;
import dev.winnow.internal.text.NewerFormatException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Reads what an {@link Encoder} wrote. Malformed input gives an IllegalArgumentException, and a
 * length is believed only if that many bytes follow.
 */
public final class Decoder {
  private final ByteBuffer buffer;
  private int version;

  public Decoder(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes);
  }

  /** Reads a format number, and refuses one above the newest. */
  public Decoder format(int newest, String what) {
    version = Formats.readable(count(), newest, what);
    return this;
  }

  /** Returns the number that {@link #format} read, for a layout that differs between versions. */
  public int version() {
    return version;
  }

  /** Reads a set of bits, and refuses unknown ones, whose fields would be read as the next. */
  public long mask(long known, String what) {
    long mask = count();
    if ((mask & ~known) != 0) {
      throw new NewerFormatException(what, "unknown fields");
    }
    return mask;
  }

  public boolean hasMore() {
    return buffer.hasRemaining();
  }

  public long count() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = expect(1).get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw malformed();
  }

  /** Reads a count that must lie between 0 and a bound. */
  public int count(int most) {
    long value = count();
    if (value < 0 || value > most) {
      throw malformed();
    }
    return (int) value;
  }

  public boolean flag() {
    return count(1) == 1;
  }

  public double real() {
    return expect(Double.BYTES).getDouble();
  }

  public Moments.Sample sample() {
    return new Moments.Sample(count(), real(), real(), real(), real(), real());
  }

  public double[] reals() {
    double[] values = new double[length(Double.BYTES)];
    take(Double.BYTES * values.length).asDoubleBuffer().get(values);
    return values;
  }

  public int[] ints() {
    int[] values = new int[length(Integer.BYTES)];
    take(Integer.BYTES * values.length).asIntBuffer().get(values);
    return values;
  }

  public long[] longs() {
    long[] values = new long[length(Long.BYTES)];
    take(Long.BYTES * values.length).asLongBuffer().get(values);
    return values;
  }

  public byte[] bytes() {
    byte[] values = new byte[length(1)];
    take(values.length).get(values);
    return values;
  }

  public String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }

  public List<String> texts() {
    List<String> values = new ArrayList<>();
    for (int left = length(1); left > 0; left--) {
      values.add(text());
    }
    return values;
  }

  public <V> Map<String, V> map(Function<Decoder, V> value) {
    Map<String, V> map = new LinkedHashMap<>();
    for (int left = length(1); left > 0; left--) {
      map.put(text(), value.apply(this));
    }
    return map;
  }

  private int length(int bytesEach) {
    return count(buffer.remaining() / bytesEach);
  }

  private ByteBuffer take(int bytes) {
    ByteBuffer part = expect(bytes).slice(buffer.position(), bytes);
    buffer.position(buffer.position() + bytes);
    return part;
  }

  private ByteBuffer expect(int bytes) {
    if (bytes > buffer.remaining()) {
      throw malformed();
    }
    return buffer;
  }

  private static IllegalArgumentException malformed() {
    return new IllegalArgumentException("the data is cut short or malformed");
  }
}
