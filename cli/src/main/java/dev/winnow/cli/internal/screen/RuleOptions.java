package dev.winnow.cli.internal.screen;

import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.Guarantees;
import dev.winnow.internal.procedure.screening.SubsetRules;
import dev.winnow.internal.table.Moments;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Objective;
import dev.winnow.study.Options;
import dev.winnow.study.StudyException;
import dev.winnow.study.WinnowException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flags that choose a screening rule, and the rule that they choose. A picocli mixin. */
public final class RuleOptions {
  enum Rule {
    STTB,
    DSTTB
  }

  @Option(names = "--minimize", description = "A smaller mean is better. Default: a larger one.")
  boolean minimize;

  @Option(names = "--alpha", paramLabel = "A", description = "The error probability. Default: 0.05")
  double alpha = Common.ALPHA.defaultValue().orElseThrow();

  @Option(
      names = "--delta",
      paramLabel = "D",
      description = "Also protect the systems within this of the best.")
  double delta;

  @Option(names = "--procedure", paramLabel = "NAME", description = "sttb (the default) or dsttb.")
  Rule rule = Rule.STTB;

  @Option(names = "--paired", description = "The systems used common random numbers.")
  boolean paired;

  @Option(
      names = "--set-wise",
      description = "With dsttb, protect all good systems at once, not each by itself.")
  boolean setWise;

  void check() {
    try {
      Options.of(
          "",
          "screen",
          Map.of("alpha", alpha, "delta", delta),
          List.of(Common.ALPHA, Common.TOLERANCE));
    } catch (StudyException e) {
      throw WinnowException.badInput("--" + e.getMessage());
    }
    if (paired && rule == Rule.DSTTB) {
      throw WinnowException.badInput(
          "--paired would void the guarantee of dsttb, which needs independent systems. Use sttb.");
    }
    if (setWise && rule == Rule.STTB) {
      throw WinnowException.badInput("--set-wise needs --procedure dsttb. Add it.");
    }
  }

  String procedure() {
    return rule.name().toLowerCase(Locale.ROOT);
  }

  Objective objective() {
    return minimize ? Objective.MINIMIZE : Objective.MAXIMIZE;
  }

  Guarantee guarantee() {
    return setWise ? Guarantees.setWise(alpha, delta) : Guarantees.systemWise(alpha, delta);
  }

  /** Returns which systems the rule drops. */
  boolean[] apply(DataFile data) {
    if (data.outputs() != null) {
      return SubsetRules.sttbPaired(data.outputs(), alpha, delta);
    }
    int k = data.samples().count();
    long[] n = new long[k];
    double[] mean = new double[k];
    double[] variance = new double[k];
    for (int system = 0; system < k; system++) {
      Moments.Sample sample = data.samples().sample(system);
      n[system] = sample.count();
      mean[system] = sample.mean();
      variance[system] = sample.variance();
    }
    return rule == Rule.STTB
        ? SubsetRules.sttb(n, mean, variance, alpha, delta)
        : SubsetRules.dsttb(n, mean, variance, alpha, delta, setWise);
  }
}
