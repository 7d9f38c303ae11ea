package dev.winnow.study;

import dev.winnow.internal.text.Formats;
import dev.winnow.internal.text.Json;
import dev.winnow.internal.text.Trees;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Reads one object of result.json. Fields are only ever added, so what the first release did not
 * write may be missing, and what a later one adds is passed over.
 */
final class ResultReader {
  /** The name of the only output in a result of the first release. */
  private static final String ONLY_OUTPUT = "value";

  private final Map<String, Object> fields;

  private ResultReader(Map<String, Object> fields) {
    this.fields = fields;
  }

  static Result read(String json) {
    Map<String, Object> document = Json.readObject(json);
    Formats.readable(document, ResultWriter.FORMAT, "the result");
    return new ResultReader(document).result();
  }

  private Result result() {
    ResultReader claim = object("guarantee");
    Result.Builder result =
        Result.builder(text("runId"), text("procedure"), outputs())
            .statistic(statistic())
            .systems((int) whole("systems"))
            .replications(whole("replications"), whole("wastedReplications"))
            .guarantee(
                claim.guarantee(),
                claim.has("basis")
                    ? claim.word("basis", Guarantee.Basis.class)
                    : Guarantee.Basis.APPROXIMATE)
            .survivors((int) whole("survivorCount"), list("survivors", ResultReader::candidate))
            .constants(object("constants").each(ResultReader::realOrNaN))
            .time(real("seconds"), real("simulationSeconds"), real("utilization"));
    Result.Status status = word("status", Result.Status.class);
    if (status == Result.Status.STOPPED) {
      result.stoppedBy(word("stoppedBy", Result.StopReason.class));
    } else if (status == Result.Status.FAILED) {
      result.error(text("error"));
    }
    find("seed", ResultReader::whole).ifPresent(result::seed);
    find("reachedDelta", ResultReader::real).ifPresent(result::reachedDelta);
    part("failure", ResultReader::failure).ifPresent(result::failure);
    part("remaining", ResultReader::remaining).ifPresent(result::remaining);
    part("selected", ResultReader::candidate).ifPresent(result::selected);
    part("estimate", ResultReader::estimate).ifPresent(result::estimate);
    part("confirmation", ResultReader::confirmation).ifPresent(result::confirmation);
    part("baseline", ResultReader::baseline).ifPresent(result::baseline);
    part("schedule", node -> node.fields).ifPresent(result::schedule);
    part("cost", ResultReader::cost).ifPresent(result::cost);
    for (Object note : Trees.field(fields, "notes", List.class)) {
      result.note(note.toString());
    }
    if (has("warnings")) {
      list("warnings", node -> Warning.of(node.text("code"), node.text("text")))
          .forEach(result::warn);
    }
    return result
        .nearest(has("nearest") ? list("nearest", ResultReader::candidate) : List.of())
        .build();
  }

  private List<Output> outputs() {
    return has("outputs")
        ? List.copyOf(
            object("outputs")
                .each((all, name) -> Output.of(name, all.object(name).fields))
                .values())
        : List.of(Output.named(ONLY_OUTPUT).goal(word("objective", Objective.class)));
  }

  /** The first release did not record it, and only its bootstrap could compare anything else. */
  private String statistic() {
    return find("statistic", ResultReader::text)
        .orElse(text("procedure").equals("bootstrap") ? "value of the study's statistic" : "mean");
  }

  private Guarantee guarantee() {
    return new Guarantee(text("type"), real("confidence"), real("delta"), text("statement"));
  }

  private Candidate candidate() {
    long n = whole("n");
    Map<String, OutputMean> outputs =
        has("outputs")
            ? object("outputs").each((all, name) -> all.object(name).outputMean(n))
            : Map.of(ONLY_OUTPUT, outputMean(n));
    return new ResultParts.Entry(
        (int) whole("index"),
        text("name"),
        StudyValues.copyMap(object("variables").fields, "variables"),
        n,
        realOrNaN("mean"),
        realOrNaN("stdError"),
        outputs,
        part("distanceFromBest", ResultReader::interval));
  }

  private OutputMean outputMean(long usualCount) {
    return OutputMean.of(
        has("n") ? whole("n") : usualCount, realOrNaN("mean"), realOrNaN("stdError"));
  }

  private Interval interval() {
    return Interval.of(realOrNaN("mean"), realOrNaN("low"), realOrNaN("high"), real("confidence"));
  }

  private Baseline baseline() {
    if (!has("improvement")) {
      return Baseline.of(candidate(), 0, Map.of());
    }
    ResultReader gain = object("improvement");
    return Baseline.of(
        candidate(),
        gain.whole("n"),
        gain.object("outputs").each((all, name) -> all.object(name).interval()));
  }

  private FailedReplication failure() {
    return FailedReplication.of(
        (int) whole("system"), text("name"), whole("replication"), whole("seed"));
  }

  private Remaining remaining() {
    return new ResultParts.Needed(
        whole("replications"), realOrNaN("seconds"), Boolean.TRUE.equals(fields.get("lowerBound")));
  }

  private Estimate estimate() {
    return Estimate.of(real("probability"), real("delta"), text("statement"));
  }

  private Confirmation confirmation() {
    return Confirmation.of(whole("n"), realOrNaN("stdError"), interval());
  }

  private Cost cost() {
    return new ResultParts.Spent(
        amount("spent"),
        find("budget", ResultReader::amount),
        real("nodeSeconds"),
        (int) whole("peakNodes"),
        has("coordinator") ? amount("coordinator") : BigDecimal.ZERO,
        has("leases") ? list("leases", ResultReader::lease) : List.of());
  }

  private Cost.Lease lease() {
    try {
      return new ResultParts.Rented(
          text("node"),
          Instant.parse(text("from")),
          real("seconds"),
          amount("cost"),
          text("ending"));
    } catch (DateTimeParseException e) {
      throw malformed("from");
    }
  }

  private boolean has(String key) {
    return fields.containsKey(key);
  }

  private String text(String key) {
    return Trees.field(fields, key, String.class);
  }

  private long whole(String key) {
    return Trees.field(fields, key, Number.class).longValue();
  }

  private double real(String key) {
    return Trees.field(fields, key, Number.class).doubleValue();
  }

  private double realOrNaN(String key) {
    return has(key) ? real(key) : Double.NaN;
  }

  private BigDecimal amount(String key) {
    return new BigDecimal(real(key), new MathContext(15)).stripTrailingZeros();
  }

  private <E extends Enum<E>> E word(String key, Class<E> type) {
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> constant.name().equalsIgnoreCase(text(key)))
        .findFirst()
        .orElseThrow(() -> malformed(key));
  }

  private ResultReader object(String key) {
    return new ResultReader(Trees.asMap(Trees.field(fields, key, Map.class)));
  }

  private <T> Optional<T> find(String key, BiFunction<ResultReader, String, T> reader) {
    return has(key) ? Optional.of(reader.apply(this, key)) : Optional.empty();
  }

  private <T> Optional<T> part(String key, Function<ResultReader, T> reader) {
    return find(key, ResultReader::object).map(reader);
  }

  private <T> Map<String, T> each(BiFunction<ResultReader, String, T> reader) {
    Map<String, T> values = new LinkedHashMap<>();
    fields.keySet().forEach(key -> values.put(key, reader.apply(this, key)));
    return Collections.unmodifiableMap(values);
  }

  private <T> List<T> list(String key, Function<ResultReader, T> reader) {
    List<T> values = new ArrayList<>();
    for (Object item : Trees.field(fields, key, List.class)) {
      if (!(item instanceof Map)) {
        throw malformed(key);
      }
      values.add(reader.apply(new ResultReader(Trees.asMap(item))));
    }
    return List.copyOf(values);
  }

  private static IllegalArgumentException malformed(String key) {
    return new IllegalArgumentException("the field \"" + key + "\" is missing or malformed");
  }
}
