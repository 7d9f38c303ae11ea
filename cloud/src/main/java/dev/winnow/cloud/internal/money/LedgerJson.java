package dev.winnow.cloud.internal.money;

import dev.winnow.internal.text.Formats;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The stored form of a {@link Ledger}. Amounts are text, so that no reader rounds them. Format 1
 * lacks {@code lostWork} and {@code waited}.
 */
public final class LedgerJson {
  private static final long FORMAT = 2;

  private LedgerJson() {}

  public static String write(Ledger ledger) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("format", FORMAT);
    tree.put("revision", ledger.revision());
    tree.put("place", ledger.place());
    ledger.budget().ifPresent(budget -> tree.put("budget", budget.toPlainString()));
    tree.put("committed", ledger.committed().toPlainString());
    tree.put("lostWork", ledger.lostWork());
    tree.put("coordinators", ledger.coordinators().stream().map(LedgerJson::tree).toList());
    tree.put("leases", ledger.leases().stream().map(LedgerJson::tree).toList());
    return Json.pretty(tree);
  }

  /** Throws an IllegalArgumentException that says what is wrong with the text. */
  public static Ledger read(String json) {
    Map<String, Object> tree = Json.readObject(json);
    boolean first = Formats.readable(tree, FORMAT, "the ledger") == 1;
    Ledger ledger =
        new Ledger(
            number(tree, "revision"),
            text(tree, "place"),
            tree.containsKey("budget") ? Optional.of(amount(tree, "budget")) : Optional.empty(),
            list(tree, "coordinators", LedgerJson::coordinator),
            list(tree, "leases", item -> lease(item, first)),
            first ? 0 : number(tree, "lostWork"));
    if (ledger.committed().compareTo(amount(tree, "committed")) != 0) {
      throw new IllegalArgumentException("its items do not add up to its total");
    }
    return ledger;
  }

  private static Map<String, Object> tree(CoordinatorLease coordinator) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("perHour", coordinator.perHour().toPlainString());
    tree.put("start", coordinator.start());
    tree.put("end", coordinator.end());
    tree.put("closed", coordinator.closed());
    return tree;
  }

  private static CoordinatorLease coordinator(Map<String, Object> tree) {
    return new CoordinatorLease(
        amount(tree, "perHour"),
        number(tree, "start"),
        number(tree, "end"),
        Trees.field(tree, "closed", Boolean.class));
  }

  private static Map<String, Object> tree(Lease lease) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("token", lease.token());
    tree.put("id", lease.id());
    tree.put("perHour", lease.tariff().perHour().toPlainString());
    tree.put("minimum", lease.tariff().minimum());
    tree.put("increment", lease.tariff().increment());
    tree.put("shutdown", lease.tariff().shutdown());
    tree.put("state", lease.state().name().toLowerCase(Locale.ROOT));
    tree.put("ordered", lease.ordered());
    tree.put("leaseEnd", lease.end());
    tree.put("waited", lease.waited());
    tree.put("listable", lease.listable());
    tree.put("joined", lease.joined());
    tree.put("ended", lease.ended());
    tree.put("why", lease.why());
    tree.put("committed", lease.committed().toPlainString());
    return tree;
  }

  private static Lease lease(Map<String, Object> tree, boolean firstFormat) {
    if (number(tree, "increment") == 0) {
      throw malformed("increment");
    }
    return new Lease(
        text(tree, "token"),
        text(tree, "id"),
        new Tariff(
            amount(tree, "perHour"),
            number(tree, "minimum"),
            number(tree, "increment"),
            number(tree, "shutdown")),
        state(text(tree, "state")),
        number(tree, "ordered"),
        number(tree, "leaseEnd"),
        firstFormat ? 0 : number(tree, "waited"),
        number(tree, "listable"),
        number(tree, "joined"),
        number(tree, "ended"),
        text(tree, "why"),
        amount(tree, "committed"));
  }

  private static Lease.State state(String word) {
    for (Lease.State state : Lease.State.values()) {
      if (state.name().equalsIgnoreCase(word)) {
        return state;
      }
    }
    throw malformed("state");
  }

  private static <T> List<T> list(
      Map<String, Object> tree, String name, Function<Map<String, Object>, T> reader) {
    List<?> items = Trees.field(tree, name, List.class);
    if (!items.stream().allMatch(Map.class::isInstance)) {
      throw malformed(name);
    }
    return items.stream().map(Trees::asMap).map(reader).toList();
  }

  private static BigDecimal amount(Map<String, Object> tree, String name) {
    if (!text(tree, name).matches("[0-9]{1,30}(\\.[0-9]{1,400})?")) {
      throw malformed(name);
    }
    return new BigDecimal(text(tree, name));
  }

  private static long number(Map<String, Object> tree, String name) {
    long number = Trees.field(tree, name, Long.class);
    if (number < 0 || number > 1L << 53) {
      throw malformed(name);
    }
    return number;
  }

  private static String text(Map<String, Object> tree, String name) {
    return Trees.field(tree, name, String.class);
  }

  private static IllegalArgumentException malformed(String name) {
    return new IllegalArgumentException("the field \"" + name + "\" is malformed");
  }
}
