package dev.winnow.cloud.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.winnow.cloud.internal.fleet.FleetException;
import dev.winnow.cloud.internal.fleet.FleetException.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class RetriesTest {
  private int requests;

  @Test
  void aWriteIsInDoubtUnlessNoConnectionWasMade() {
    assertThat(write(Sections.BRISK, new ConnectException()).mayHaveLaunched()).isFalse();
    assertThat(write(Sections.BRISK, new IOException("reset")).mayHaveLaunched()).isTrue();
    assertThat(requests).isEqualTo(12);
  }

  @Test
  void sendsNothingAfterItsDeadline() {
    Retries spent = new Retries(Duration.ofSeconds(1), Duration.ZERO, Duration.ZERO);
    assertThat(write(spent, new IOException("reset")).kind()).isEqualTo(Kind.UNAVAILABLE);
    assertThat(requests).isZero();
  }

  @Test
  void stopsWhenInterruptedAndKeepsTheFlag() {
    Thread.currentThread().interrupt();
    FleetException failure = write(Sections.BRISK, new IOException("reset"));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(failure.mayHaveLaunched()).isTrue();
    assertThat(requests).isOne();
  }

  private FleetException write(Retries retries, IOException error) {
    Retries.Call call = retries.begin("It", e -> RequestFailure.noReply("It", e));
    return catchThrowableOfType(
        FleetException.class,
        () ->
            call.write(
                () -> {
                  requests++;
                  throw new UncheckedIOException(error);
                }));
  }
}
