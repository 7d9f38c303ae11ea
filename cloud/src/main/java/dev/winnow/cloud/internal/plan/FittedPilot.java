package dev.winnow.cloud.internal.plan;

import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Output;
import java.util.List;
import java.util.stream.IntStream;

/** A pilot's sample, with a fit of each output that has a goal or a limit. */
record FittedPilot(PilotSample sample, List<Output> outputs, List<OutputFit> fits) {
  static FittedPilot of(ResolvedStudy study, PilotSample sample) {
    List<Output> outputs = PilotSample.decisive(study);
    return new FittedPilot(
        sample,
        outputs,
        IntStream.range(0, outputs.size())
            .mapToObj(o -> new OutputFit(sample, o, outputs.get(o)))
            .toList());
  }
}
