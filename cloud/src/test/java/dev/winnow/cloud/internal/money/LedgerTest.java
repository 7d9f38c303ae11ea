package dev.winnow.cloud.internal.money;

import static dev.winnow.cloud.internal.fleet.Rentals.USUAL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.cloud.internal.fleet.Rentals;
import dev.winnow.cloud.internal.scale.FleetTarget;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import dev.winnow.study.Cost;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import dev.winnow.study.Study;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private static final long START = 1_800_000_000_000L;

  private final Rental rental = Rentals.of(USUAL.with("price.coordinatorPerHour", 0.36), 1);

  @Test
  void billsWhatEndedByItsTimeAndWhatIsUnconfirmedInFull() {
    Cost bill = Bill.of(sample());
    assertThat(bill.spent()).isEqualByComparingTo("0.423"); // 101 + 310 + 12
    assertThat(bill.nodeSeconds()).isEqualTo(411.0);
    assertThat(bill.peakNodes()).isEqualTo(2);
    Result result = Result.builder("id", "kn", List.of(Output.named("value"))).cost(bill).build();
    assertThat(
            Json.compact(Trees.asMap(Json.readObject(result.toJson()).get("cost")).get("leases")))
        .isEqualTo(
            """
            [{"node":"i-1","from":"2027-01-15T08:00:00Z","seconds":101.0,"cost":0.101,"ending":"not needed"},\
            {"node":"i-2","from":"2027-01-15T08:00:00Z","seconds":310.0,"cost":0.31,"ending":"unconfirmed"}]""");
  }

  @Test
  void theStoredFormsAreFrozen() throws IOException {
    assertThat(LedgerJson.write(LedgerJson.read(frozen("ledger-1.json"))))
        .isEqualTo(LedgerJson.write(sample()));
    String ledger = frozen("ledger-2.json");
    Ledger waited = sample().with(sample().leases().get(1).waitingAt(START + 5000));
    assertThat(LedgerJson.write(waited.withLostWork(75_000))).isEqualToIgnoringWhitespace(ledger);
    assertThat(LedgerJson.write(LedgerJson.read(ledger))).isEqualToIgnoringWhitespace(ledger);
    assertThat(FleetHistory.of(sample()).toJson())
        .isEqualToIgnoringWhitespace(frozen("fleet-history-1.json"));
    String target = "{\"format\":1,\"nodes\":3,\"replications\":500,\"secondsEach\":0.25}";
    assertThat(FleetTarget.fromJson(target)).isEqualTo(new FleetTarget(3, 500, 0.25));
    assertThat(FleetTarget.fromJson(target).toJson()).isEqualTo(target);
  }

  @Test
  void refusesALedgerThatIsDamagedOrNewer() {
    String text = LedgerJson.write(sample());
    Map.of(
            text.replace("0.310000000", "0.010000000"), "do not add up",
            text.replace("\"0.310000000", "\"-0.310000000"), "malformed",
            text.replace("\"format\" : 2", "\"format\" : 3"), "newer Winnow",
            text.substring(0, text.length() / 2), "invalid JSON")
        .forEach(
            (bad, message) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> LedgerJson.read(bad))
                    .withMessageContaining(message));
  }

  @Test
  void commitsNothingOverTheBudgetOrUnstored() {
    LedgerKeeper keeper = keeper(ledger -> {});
    long end = keeper.affordableEnd(2, START, START + 86_400_000);
    assertThatIllegalStateException()
        .isThrownBy(() -> keeper.order(List.of("a", "b"), START, end + 1000));
    keeper.order(List.of("a", "b"), START, end);
    assertThat(keeper.ledger().committed().doubleValue()).isBetween(0.997, 1.0);

    LedgerKeeper unstored =
        keeper(
            ledger -> {
              throw new IllegalStateException("the disk is full");
            });
    assertThatIllegalStateException().isThrownBy(() -> unstored.order(List.of("a"), START, end));
    assertThat(unstored.ledger().leases()).isEmpty();
  }

  @Test
  void theAdviceForAResumedRunCoversWhatItHasCommitted() {
    Study study =
        Study.empty()
            .with("model.builtin", "normal")
            .with("fleet", USUAL.with("provider", "local").toMap());
    for (double money : List.of(0.001, 0.4)) {
      assertThatThrownBy(
              () ->
                  Rental.of(
                      ResolvedStudy.of(study.with("limits.money", money)), new BigDecimal("0.5")))
          .hasMessageContaining("has committed 0.50 already. Raise it to 0.572 or more");
    }
  }

  @Test
  void leasesAtAnotherPlaceCannotBeRefunded() {
    CoordinatorLease coordinator = new CoordinatorLease(BigDecimal.ZERO, START, START, false);
    assertThat(sample().takenOver("here", rental.budget(), coordinator).live()).hasSize(1);
    assertThat(sample().takenOver("there", rental.budget(), coordinator).open())
        .extracting(Lease::state)
        .containsExactly(Lease.State.UNKNOWN);
  }

  private Ledger sample() {
    LedgerKeeper keeper = keeper(ledger -> {});
    List<Lease> leases = keeper.order(List.of("a", "b", "c"), START, START + 300_000);
    Lease first = leases.get(0).launched("i-1", START + 2000).joinedAt(START + 30_000);
    keeper.note(first.released("not needed").endedBy(START + 100_500));
    keeper.note(leases.get(1).launched("i-2", START + 2000));
    keeper.note(leases.get(2).refused("refused"));
    keeper.close(START + 120_000);
    return keeper.ledger();
  }

  private LedgerKeeper keeper(Consumer<Ledger> store) {
    return new LedgerKeeper(Ledger.EMPTY, "here", rental.budget(), rental.costs(), store, START);
  }

  private static String frozen(String name) throws IOException {
    try (InputStream in = LedgerTest.class.getResourceAsStream("/frozen/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
