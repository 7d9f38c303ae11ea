package dev.winnow.internal.model.process;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.winnow.internal.model.BlockWriter;
import dev.winnow.internal.model.NamedOutputs;
import dev.winnow.internal.model.OutputBlock;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A line of a model's stdout that answers a request.
 *
 * @param outputs as far as they could be read
 * @param error the model's own report of a failure
 * @param fault what is wrong with the rest of the line, if anything
 */
record Answer(OutputBlock outputs, @Nullable String error, @Nullable String fault) {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .build();

  /**
   * Returns null for any line but a JSON object with {@code outputs} or a textual {@code error}.
   */
  static @Nullable Answer parse(byte[] bytes, int offset, int length) {
    int start = offset;
    int end = offset + length;
    if (length > 3 && bytes[start] == (byte) 0xEF && bytes[start + 1] == (byte) 0xBB) {
      start += 3; // The byte-order mark that .NET writes first.
    }
    while (start < end && (bytes[start] == ' ' || bytes[start] == '\t')) {
      start++;
    }
    return start < end && bytes[start] == '{' ? new Reading().read(bytes, start, end) : null;
  }

  private static final class Reading {
    private final BlockWriter outputs = new BlockWriter(16);
    private boolean hasOutputs;
    private @Nullable String error;
    private @Nullable String refusal;

    @Nullable Answer read(byte[] bytes, int start, int end) {
      String fault = null;
      try (JsonParser parser = JSON.createParser(bytes, start, end - start)) {
        parser.nextToken();
        for (String field; (field = parser.nextFieldName()) != null; ) {
          read(field, parser);
        }
      } catch (IOException e) {
        fault = Causes.garbled(Tail.plain(Tail.text(bytes, start, end - start)));
      }
      return hasOutputs || error != null
          ? new Answer(outputs.toBlock(), error, refusal == null ? fault : refusal)
          : null;
    }

    private void read(String field, JsonParser parser) throws IOException {
      JsonToken token = parser.nextToken();
      if (field.equals("outputs") && token != JsonToken.VALUE_NULL) {
        hasOutputs = true;
        if (token == JsonToken.START_ARRAY) {
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            add(parser);
          }
        } else {
          add(parser); // R's and MATLAB's writers unwrap a list of one.
        }
      } else if (field.equals("error") && token == JsonToken.VALUE_STRING) {
        error = hasOutputs && parser.getTextLength() == 0 ? null : parser.getText();
      } else {
        parser.skipChildren();
      }
    }

    /** After a refusal the rest of the line is still read, since it may report an error. */
    private void add(JsonParser parser) throws IOException {
      if (refusal != null) {
        parser.skipChildren();
        return;
      }
      try {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
          NamedOutputs.read(parser, outputs);
        } else {
          outputs.add(parser.getDoubleValue());
        }
      } catch (BlockWriter.Refusal e) {
        refusal = e.getMessage();
      }
    }
  }
}
