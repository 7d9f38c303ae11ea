package dev.winnow.cli.internal.screen;

import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.result.Evidence;
import dev.winnow.internal.result.Results;
import dev.winnow.internal.result.Standings;
import dev.winnow.library.internal.folder.SystemsCsv;
import dev.winnow.study.Guarantee;
import dev.winnow.study.Output;
import dev.winnow.study.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The outcome of screening a data file, in the forms that a run's outcome has. */
public final class Screening {
  private final long startNanos = System.nanoTime();
  private final RuleOptions rule;
  private final Samples samples;
  private final List<String> notes;
  private final boolean[] dropped;

  /** Reads the file and applies the rule. */
  public Screening(Path file, DataOptions reading, RuleOptions rule) {
    rule.check();
    DataFile data = DataFile.read(file, reading, rule.objective(), rule.paired);
    this.rule = rule;
    samples = data.samples();
    notes = data.notes();
    dropped = rule.apply(data);
  }

  public SystemsCsv systems() {
    return new SystemsCsv(evidence(), system -> !dropped[system]);
  }

  private Evidence evidence() {
    Goal goal = new Goal(List.of(Output.named(Problem.BARE_OUTPUT).goal(rule.objective())));
    return new Evidence(samples, goal, (system, output) -> samples.sample(system));
  }

  public Result result() {
    Evidence evidence = evidence();
    List<Output> outputs = evidence.goal().outputs();
    Result.Builder result =
        Result.builder(Results.newRunId(), rule.procedure(), outputs)
            .replications(
                IntStream.range(0, samples.count()).mapToLong(i -> samples.sample(i).count()).sum(),
                0)
            .guarantee(rule.guarantee(), Guarantee.Basis.APPROXIMATE);
    new Standings(
            evidence,
            List.of(),
            () -> IntStream.range(0, samples.count()).filter(i -> !dropped[i]),
            false)
        .addTo(result, leaders -> List.of());
    notes.forEach(result::note);
    return result.time((System.nanoTime() - startNanos) / 1e9, 0, 0).build();
  }
}
