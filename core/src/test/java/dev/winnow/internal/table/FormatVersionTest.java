package dev.winnow.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class FormatVersionTest {
  @Test
  void readsEveryVersionUpToItsOwn() {
    for (int version = 1; version <= 3; version++) {
      assertThat(open(version).version()).isEqualTo(version);
    }
  }

  @Test
  void tellsALaterVersionFromNonsense() {
    assertThatThrownBy(() -> open(4))
        .hasMessage("the sample has format 4, from a newer Winnow. Upgrade to read it");
    assertThatThrownBy(() -> open(0)).hasMessage("the sample has format 0, which no Winnow writes");
  }

  @Test
  void refusesAPageWithFieldsThatItDoesNotKnow() {
    byte[] page = new Encoder(16).count(1).count(1 << 20).count(0).toBytes();
    assertThatThrownBy(() -> PageCodec.survivors(page, 0, 1, (system, sample) -> {}))
        .hasMessageContaining("unknown fields, from a newer Winnow");
  }

  private static Decoder open(int version) {
    return new Decoder(new Encoder(8).count(version).toBytes()).format(3, "the sample");
  }
}
