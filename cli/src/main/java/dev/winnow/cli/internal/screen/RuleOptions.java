package dev.winnow.cli.internal.screen;

import dev.winnow.library.Screening;
import dev.winnow.study.Output;
import dev.winnow.study.StudyException;
import dev.winnow.study.WinnowException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what a screening asks. A picocli mixin. */
public final class RuleOptions {
  enum Rule {
    STTB,
    DSTTB
  }

  @Option(names = "--minimize", description = "A smaller mean is better. Default: a larger one.")
  boolean minimize;

  @Option(
      names = "--output",
      paramLabel = "NAME:KEY=VALUE,...",
      description =
          "An output with the keys that a study gives it, as in cost:goal=minimize or"
              + " late:atMost=0.1,kind=binary. Repeatable.")
  List<String> outputs = new ArrayList<>();

  @Option(names = "--alpha", paramLabel = "A", description = "The error probability. Default: 0.05")
  @Nullable Double alpha;

  @Option(
      names = "--delta",
      paramLabel = "D",
      description = "Also protect the systems within this of the best.")
  double delta;

  @Option(names = "--procedure", paramLabel = "NAME", description = "sttb (the default) or dsttb.")
  @Nullable Rule rule;

  @Option(names = "--paired", description = "The systems used common random numbers.")
  boolean paired;

  @Option(
      names = "--set-wise",
      description = "With dsttb or limits, protect all good systems at once, not each by itself.")
  boolean setWise;

  public void applyTo(Screening screening) {
    outputs.forEach(argument -> screening.output(output(argument)));
    Optional.ofNullable(alpha).ifPresent(screening::alpha);
    Optional.ofNullable(rule).map(Rule::name).ifPresent(screening::procedure);
    screening.delta(delta);
    if (minimize) {
      screening.minimize();
    }
    if (paired) {
      screening.paired();
    }
    if (setWise) {
      screening.setWise();
    }
  }

  /** A name may have colons of its own, as OMNeT++'s "delay:mean" has. */
  private static Output output(String argument) {
    int colon = argument.lastIndexOf(':');
    boolean hasKeys = colon >= 0 && argument.indexOf('=', colon) >= 0;
    Map<String, Object> keys = new LinkedHashMap<>();
    for (String pair : hasKeys ? argument.substring(colon + 1).split(",", -1) : new String[0]) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2 || keys.put(parts[0].strip(), value(parts[1].strip())) != null) {
        throw WinnowException.badInput(
            "--output "
                + argument
                + ": expected each KEY=VALUE once, as in late:atMost=0.1,range=0..1.");
      }
    }
    try {
      return Output.of(hasKeys ? argument.substring(0, colon).strip() : argument, keys);
    } catch (StudyException e) {
      throw WinnowException.badInput("--output " + argument + ": " + e.getMessage());
    }
  }

  private static Object value(String text) {
    if (text.contains("..")) {
      return Arrays.stream(text.split("\\.\\.", 2)).map(RuleOptions::value).toList();
    }
    return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
        ? Double.valueOf(text)
        : text;
  }
}
