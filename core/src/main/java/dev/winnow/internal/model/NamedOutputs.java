package dev.winnow.internal.model;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.winnow.internal.text.Words;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a JSON object as one replication's outputs. */
public final class NamedOutputs {
  /** How R's writers spell the numbers that JSON lacks. */
  private static final Set<String> MISSING = Set.of("NA", "NaN", "Inf", "-Inf");

  private NamedOutputs() {}

  /**
   * Reads from the start of an object to its end. True and false count as 1 and 0, and a list of
   * one as its element, which is how R writes a number.
   *
   * @throws BlockWriter.Refusal if the outputs cannot be used, also at the object's end
   */
  public static void read(JsonParser parser, BlockWriter out) throws IOException {
    String unfit = null;
    for (String name; (name = parser.nextFieldName()) != null; ) {
      Double value = nextValue(parser);
      if (value == null) {
        unfit = unfit == null ? name : unfit;
      } else {
        out.put(name, value);
      }
    }
    if (unfit != null) {
      throw new BlockWriter.Refusal(
          "its output %s is not a number. Give each seed one object of numbers, such as {\"cost\": 1.5, \"late\": 0}."
              .formatted(Words.quote(unfit)));
    }
    out.endReplication();
  }

  /** Reads the value after a name, and returns null if it is no number. */
  public static @Nullable Double nextValue(JsonParser parser) throws IOException {
    return parser.nextToken() == JsonToken.START_ARRAY ? only(parser) : number(parser);
  }

  private static @Nullable Double only(JsonParser parser) throws IOException {
    Double value = null;
    int elements = 0;
    for (; parser.nextToken() != JsonToken.END_ARRAY; elements++) {
      value = number(parser);
    }
    return elements == 1 ? value : null;
  }

  private static @Nullable Double number(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isNumeric()) {
      return parser.getDoubleValue();
    } else if (token.isBoolean()) {
      return token == JsonToken.VALUE_TRUE ? 1.0 : 0.0;
    } else if (token == JsonToken.VALUE_NULL
        || (token == JsonToken.VALUE_STRING && MISSING.contains(parser.getText()))) {
      return Double.NaN;
    }
    parser.skipChildren();
    return null;
  }
}
