package dev.winnow.internal.model.exec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.winnow.internal.model.NamedOutputs;
import dev.winnow.internal.text.Words;
import dev.winnow.study.StudyException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Finds a replication's outputs in what its program wrote. Thread-safe. */
final class OutputReader {
  /** The name under which a bare number is returned. */
  static final String BARE = "";

  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  /** R prints [1] before a number, and Fortran may write D for the exponent. */
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\[1] +)?([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eEdD][-+]?\\d+)?)");

  /** Such a line is the answer too. Passing over it would find an earlier, wrong number. */
  private static final Pattern NO_NUMBER =
      Pattern.compile("(?i)(?:\\[1] +)?[-+]?(?:nan(?:\\(ind\\))?|na|inf|infinity|none|null)");

  private final Map<String, Pattern> patterns = new LinkedHashMap<>();

  OutputReader(Map<String, Object> given) {
    given.forEach((name, pattern) -> patterns.put(name, compile(name, pattern)));
  }

  /** Returns the outputs by name, with NaN for a null. {@code source} names the text. */
  Map<String, Double> read(String text, String source) throws NoOutput {
    if (patterns.isEmpty()) {
      return lastAnswer(text, source);
    }
    Map<String, Double> outputs = new LinkedHashMap<>();
    for (Map.Entry<String, Pattern> pattern : patterns.entrySet()) {
      outputs.put(pattern.getKey(), lastMatch(pattern.getKey(), pattern.getValue(), text, source));
    }
    return outputs;
  }

  private static double lastMatch(String name, Pattern pattern, String text, String source)
      throws NoOutput {
    String last = null;
    for (Matcher match = pattern.matcher(text); match.find(); ) {
      last = match.group(match.groupCount());
    }
    String key = "model.read.patterns." + name;
    if (last == null) {
      throw new NoOutput("nothing in %s matches %s, %s".formatted(source, key, pattern));
    }
    OptionalDouble number = number(last.strip());
    if (number.isEmpty()) {
      throw new NoOutput(
          "%s finds %s in %s, which is not a number. Put its parentheses around the number alone."
              .formatted(key, Words.quote(last), source));
    }
    return number.getAsDouble();
  }

  private static Map<String, Double> lastAnswer(String text, String source) throws NoOutput {
    Optional<Map<String, Double>> whole = object(text.strip(), true);
    if (whole.isPresent()) {
      return whole.get();
    }
    List<String> lines = text.lines().toList();
    for (int i = lines.size() - 1; i >= 0; i--) {
      String line = lines.get(i).strip();
      OptionalDouble number = number(line);
      if (number.isPresent()) {
        return Map.of(BARE, number.getAsDouble());
      }
      Optional<Map<String, Double>> outputs = object(line, false);
      if (outputs.isPresent()) {
        return outputs.get();
      }
    }
    throw new NoOutput(
        "no line of %s is a number or a JSON object of numbers. Write the result on a line of its own, or say where it is in model.read."
            .formatted(source));
  }

  private static OptionalDouble number(String text) {
    Matcher number = NUMBER.matcher(text);
    if (number.matches()) {
      String digits = number.group(1).toLowerCase(Locale.ROOT).replace('d', 'e');
      return OptionalDouble.of(Double.parseDouble(digits));
    }
    return NO_NUMBER.matcher(text).matches()
        ? OptionalDouble.of(Double.NaN)
        : OptionalDouble.empty();
  }

  /** Among other lines, an object that holds text is a log entry; {@code alone}, it is not. */
  private static Optional<Map<String, Double>> object(String text, boolean alone) {
    if (!text.startsWith("{")) {
      return Optional.empty();
    }
    Map<String, Double> outputs = new LinkedHashMap<>();
    try (JsonParser parser = JSON.createParser(text)) {
      parser.nextToken();
      for (String name; (name = parser.nextFieldName()) != null; ) {
        Double value = NamedOutputs.nextValue(parser);
        if (value != null) {
          outputs.put(name, value);
        } else if (!alone) {
          return Optional.empty();
        }
      }
      boolean ended = parser.nextToken() == null;
      return Optional.of(outputs).filter(found -> ended && !found.isEmpty());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static Pattern compile(String name, Object given) {
    String key = "model.read.patterns." + name;
    String example = " Write it in single quotes, such as 'mean wait: (\\S+)'.";
    if (!(given instanceof String text)) {
      throw new StudyException(key, key + " must be a regular expression." + example);
    }
    try {
      Pattern pattern = Pattern.compile(text, Pattern.MULTILINE);
      if (pattern.matcher("").groupCount() > 1) {
        throw new StudyException(
            key,
            key + " has several groups. Keep the one around the number, and write others (?:...).");
      }
      return pattern;
    } catch (PatternSyntaxException e) {
      throw new StudyException(
          key, key + " is not a regular expression (" + e.getDescription() + ")." + example);
    }
  }
}
