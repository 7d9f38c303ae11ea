package dev.winnow.hazelcast.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.core.MemberLeftException;
import com.hazelcast.nio.serialization.HazelcastSerializationException;
import org.junit.jupiter.api.Test;

class CallTest {
  @Test
  void aMemberThatCannotReadACallIsKnownByWhatItThrows() {
    Throwable ofFirstRelease =
        new HazelcastSerializationException(
            new IllegalArgumentException(
                "a message has format 2, and this Winnow reads format 1. Use the release that wrote it"));
    Throwable withoutPlugin =
        new HazelcastSerializationException(
            "There is no suitable de-serializer for type 1464421966");

    assertThat(Call.unreadable(ofFirstRelease).reason()).contains("an older release");
    assertThat(Call.unreadable(withoutPlugin)).isEqualTo(Offer.NO_PLUGIN);
    assertThatThrownBy(() -> Call.unreadable(new MemberLeftException("gone")))
        .hasCauseInstanceOf(MemberLeftException.class);
  }
}
