package dev.winnow.cloud.internal.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What every {@link Fleet} must do. A provider's test extends it. */
public abstract class FleetContract {
  protected static final String RUN = "20260101-000000-abcdef";
  private static final Duration LONG_LEASE = Duration.ofMinutes(2);

  protected final FleetSecret secret = FleetSecret.fresh();
  protected final String name = unique("fleet");
  private final String otherName = name + "-2";
  private Fleet fleet;
  private Fleet other;

  /** Opens a fleet of that name. All that one test opens are at the same provider. */
  protected abstract Fleet open(String fleetName) throws Exception;

  /**
   * Checks that the node ends by its lease with no further call: by waiting where nodes are real,
   * and otherwise by reading what the stand-in was told.
   */
  protected abstract void assertEndsByItself(Fleet fleet, FleetNode node, Launch launch)
      throws Exception;

  @BeforeEach
  void openFleets() throws Exception {
    fleet = open(name);
    other = open(otherName);
  }

  @AfterEach
  void endEverything() throws FleetException {
    for (Fleet each : List.of(fleet, other)) {
      try (each) {
        each.terminate(each.list());
      }
    }
  }

  @Test
  void listsALaunchedNodeWithItsTags() throws Exception {
    assertThat(fleet.list()).isEmpty();
    Launch launch = launch(LONG_LEASE);
    FleetNode node = fleet.launch(launch);

    awaitListed(fleet, node);
    for (FleetNode seen : List.of(node, fleet.list().get(0))) {
      assertThat(seen.token()).isEqualTo(launch.token());
      assertThat(seen.run()).isEqualTo(RUN);
      assertThat(seen.leaseEnd()).isEqualTo(launch.leaseEnd());
      assertThat(seen.toString()).doesNotContain(secret.reveal());
    }
    assertThat(launch.toString()).doesNotContain(secret.reveal());
  }

  @Test
  protected void repeatingALaunchStartsNoSecondNode() throws Exception {
    Launch launch = launch(LONG_LEASE);
    FleetNode first = fleet.launch(launch);
    try (Fleet again = open(name)) {
      assertThat(again.launch(launch).id()).isEqualTo(first.id());
    }
    awaitListed(fleet, first);
  }

  @Test
  void anotherInstanceFindsAndEndsTheNodes() throws Exception {
    FleetNode kept = fleet.launch(launch(LONG_LEASE));
    FleetNode ended = fleet.launch(launch(LONG_LEASE));
    try (Fleet later = open(name)) {
      awaitListed(later, kept, ended);
      later.terminate(List.of(ended));
      later.sweep();
    }
    awaitListed(fleet, kept);
  }

  @Test
  void aNodeThatIsGoneDoesNotSpareTheOthers() throws Exception {
    FleetNode gone = fleet.launch(launch(LONG_LEASE));
    FleetNode alive = fleet.launch(launch(LONG_LEASE));
    awaitListed(fleet, gone, alive);
    fleet.terminate(List.of(gone));
    awaitListed(fleet, alive);
    fleet.sweep();

    fleet.terminate(List.of());
    awaitListed(fleet, alive);
    fleet.terminate(List.of(gone, alive));
    awaitListed(fleet);
  }

  @Test
  void neitherSeesNorEndsTheNodesOfAnotherFleet() throws Exception {
    FleetNode mine = fleet.launch(launch(LONG_LEASE));
    FleetNode theirs = other.launch(launch(LONG_LEASE));
    awaitListed(fleet, mine);
    awaitListed(other, theirs);

    fleet.terminate(List.of(theirs, mine));
    fleet.sweep();
    awaitListed(fleet);
    awaitListed(other, theirs);
  }

  @Test
  void aNodeEndsByItselfWithItsLease() throws Exception {
    Launch launch = launch(shortLease());
    assertEndsByItself(fleet, fleet.launch(launch), launch);
  }

  /** Returns the lease for {@link #assertEndsByItself}. */
  protected Duration shortLease() {
    return LONG_LEASE;
  }

  protected final Launch launch(Duration lease) {
    Instant end = Instant.now().plus(lease).truncatedTo(ChronoUnit.SECONDS);
    return new Launch(
        unique("node"), RUN, end, lease, new Launch.Join("127.0.0.1:5701", name, 2, secret));
  }

  protected static void awaitListed(Fleet fleet, FleetNode... nodes) {
    List<String> ids = List.of(nodes).stream().map(FleetNode::id).toList();
    await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () ->
                assertThat(fleet.list())
                    .extracting(FleetNode::id)
                    .containsExactlyInAnyOrderElementsOf(ids));
  }

  private static String unique(String prefix) {
    return prefix + "-" + UUID.randomUUID().toString().substring(0, 13);
  }
}
