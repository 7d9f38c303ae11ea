package dev.winnow.cloud.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LeaseWatchdogTest {
  private final LeaseWatchdog tenancy = LeaseWatchdog.parse("node-1@1000").orElseThrow();

  @Test
  void endsWithTheLease() {
    assertThat(tenancy.reasonToEnd(999_999, true, 0)).isEmpty();
    assertThat(tenancy.reasonToEnd(1_000_000, true, 0)).contains("the lease has ended");
  }

  @Test
  void endsSoonAfterTheLastDataMemberButWaitsForAFirst() {
    assertThat(tenancy.reasonToEnd(50_000, false, 49_000)).isEmpty();
    assertThat(tenancy.reasonToEnd(51_000, true, 0)).isEmpty();
    assertThat(tenancy.reasonToEnd(55_000, false, 4000)).isEmpty();
    assertThat(tenancy.reasonToEnd(56_000, false, 5000)).contains("the coordinator is lost");
  }

  @Test
  void endsInAClusterThatNoLongerCallsOnIt() {
    assertThat(tenancy.reasonToEnd(100_000, true, 60_000)).contains("the coordinator is lost");
  }

  @Test
  void refusesOtherForms() {
    assertThat(LeaseWatchdog.parse("node-1")).isEmpty();
    assertThat(LeaseWatchdog.parse("node-1@99999999999999999999")).isEmpty();
  }
}
