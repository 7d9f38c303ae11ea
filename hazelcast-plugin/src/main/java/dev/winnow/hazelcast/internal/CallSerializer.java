package dev.winnow.hazelcast.internal;

import com.hazelcast.nio.serialization.ByteArraySerializer;
import com.hazelcast.nio.serialization.Serializer;
import com.hazelcast.nio.serialization.SerializerHook;
import dev.winnow.hazelcast.internal.member.Node;
import dev.winnow.hazelcast.internal.wire.Call;

/** Hazelcast finds this on the class path, so members and clients need no serializer settings. */
public final class CallSerializer implements SerializerHook<Call>, ByteArraySerializer<Call> {
  /** "WINN" in ASCII. */
  private static final int TYPE_ID = 0x57494E4E;

  @Override
  public Class<Call> getSerializationType() {
    return Call.class;
  }

  @Override
  public Serializer createSerializer() {
    return this;
  }

  @Override
  public boolean isOverwritable() {
    return false;
  }

  @Override
  public int getTypeId() {
    return TYPE_ID;
  }

  @Override
  public byte[] write(Call call) {
    return call.encode();
  }

  @Override
  public Call read(byte[] bytes) {
    return Call.decode(bytes, Node::receive);
  }
}
