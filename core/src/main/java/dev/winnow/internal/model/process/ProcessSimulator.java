package dev.winnow.internal.model.process;

import dev.winnow.internal.model.BatchSimulator;
import dev.winnow.internal.model.BlockWriter;
import dev.winnow.internal.model.process.Exchange.Result;
import dev.winnow.internal.text.Durations;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs replications in one long-lived process, which it replaces when it must.
 *
 * <p>A batch's requests are sent all at once. Answers carry no label, so they count only if every
 * one of them arrives; otherwise the requests go again one by one. A request with several seeds
 * that crashes, hangs or reports an error goes again seed by seed. So a failure is pinned on the
 * replication that caused it, and the outputs before it are kept, however the work was packed.
 */
final class ProcessSimulator implements BatchSimulator {
  private static final int MOST_SEEDS = 4096;
  private static final int TRIES = 3;

  /** A process that has printed nothing may be one that abandons its work when stdin ends. */
  private static final int TRIES_IF_SILENT = 4;

  /** The replication at an offset gives no output. */
  private static final class Failure extends Exception {
    final int offset;

    Failure(int offset, String cause) {
      super(cause, null, false, false);
      this.offset = offset;
    }
  }

  private final ProcessProblem problem;
  private final Requests requests;
  private @Nullable ModelProcess process;
  private int mostSeeds = MOST_SEEDS;

  /** Where the current batch's outputs go. */
  private BlockWriter out = new BlockWriter(0);

  ProcessSimulator(ProcessProblem problem, Requests requests) {
    this.problem = problem;
    this.requests = requests;
  }

  @Override
  public Outcome run(List<Span> spans, BlockWriter out) {
    this.out = out;
    try {
      try {
        runTogether(split(spans, mostSeeds));
        return new Outcome(out.size(), null);
      } catch (Failure e) {
        ModelProcess failed = process;
        close();
        return new Outcome(e.offset, e.getMessage() + (failed == null ? "" : failed.lastWords()));
      }
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
      return new Outcome(out.size(), null);
    }
  }

  private void runTogether(List<Span> spans) throws Failure, InterruptedException {
    if (spans.size() == 1) {
      runAlone(spans.get(0));
      return;
    }
    ModelProcess asked = ready();
    Result result = exchange(asked, spans);
    List<Answer> answers = asked.answers();
    if (result == Result.CRASHED) {
      noteRestart(asked.describeExit());
    }
    if (answers.size() < spans.size()) {
      close();
    }
    for (int i = 0; i < spans.size(); i++) {
      if (answers.size() == spans.size() && (i > 0 || result != Result.ANSWERED_LATE)) {
        accept(spans.get(i), answers.get(i));
      } else if (result == Result.TIMED_OUT && i == answers.size()) {
        runSeedBySeed(spans.get(i));
      } else {
        runAlone(spans.get(i));
      }
    }
  }

  private void runSeedBySeed(Span span) throws Failure, InterruptedException {
    for (Span single : split(List.of(span), 1)) {
      runAlone(single);
    }
    // Each seed worked alone, so their number may have been the trouble.
    mostSeeds = Math.min(mostSeeds, Math.max(1, span.count() / 2));
  }

  private void runAlone(Span span) throws Failure, InterruptedException {
    boolean heldBack = false;
    int tries = 0;
    while (true) {
      ModelProcess asked = ready();
      long strayBefore = asked.strayLineCount();
      Result result = exchange(asked, List.of(span));
      if (result == Result.ANSWERED) {
        accept(span, asked.answers().get(0));
        return;
      } else if (result == Result.ANSWERED_LATE) {
        continue; // Now that it has started, the request can be timed alone.
      }
      tries++;
      if (result == Result.ANSWERED_AT_END_OF_INPUT) {
        if (heldBack) {
          throw new Failure(span.offset(), Causes.UNFLUSHED);
        }
        heldBack = true;
      } else if (result == Result.LEFT_AT_END_OF_INPUT) {
        if (tries >= (asked.strayLineCount() > strayBefore ? 2 : TRIES_IF_SILENT)) {
          throw new Failure(span.offset(), Causes.noReply(asked.describeExit()) + hint());
        }
      } else if (span.count() > 1 && (result == Result.TIMED_OUT || tries > 1)) {
        close();
        runSeedBySeed(span);
        return;
      } else if (result == Result.TIMED_OUT) {
        String limit = Durations.format(problem.patience().timeout().orElseThrow());
        throw new Failure(span.offset(), Causes.timedOut(limit));
      } else if (tries >= TRIES) {
        throw new Failure(span.offset(), Causes.crashed(asked.describeExit(), tries) + hint());
      } else {
        noteRestart(asked.describeExit());
      }
      close();
    }
  }

  private Result exchange(ModelProcess asked, List<Span> spans)
      throws Failure, InterruptedException {
    Result result = new Exchange(asked, problem.patience()).run(requests, spans);
    if (asked.hasStarted()) {
      problem.noteReply();
    }
    if (asked.hasSurplus()) {
      throw new Failure(out.size(), Causes.SURPLUS);
    }
    return result;
  }

  private void accept(Span span, Answer answer) throws Failure, InterruptedException {
    int given = answer.outputs().size();
    if (answer.error() != null) {
      if (span.count() > 1) {
        runSeedBySeed(span); // Throws at the seed that is to blame, if one is.
      }
      throw new Failure(span.offset(), Causes.reported(answer.error()));
    }
    if (given > span.count() || (given < span.count() && answer.fault() == null)) {
      throw new Failure(span.offset(), Causes.wrongLength(given, span.count()));
    }
    try {
      out.addAll(answer.outputs());
    } catch (BlockWriter.Refusal e) {
      throw new Failure(out.size(), String.valueOf(e.getMessage()));
    }
    if (answer.fault() != null) {
      throw new Failure(Math.min(out.size(), span.end() - 1), answer.fault());
    }
  }

  /** Returns a process that takes requests. */
  private ModelProcess ready() throws Failure, InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    if (process != null && !process.isInputOpen()) {
      close();
    }
    if (process == null) {
      try {
        process = new ModelProcess(problem.command(), problem.strayLines());
      } catch (IOException e) {
        throw new Failure(out.size(), "its program could not be started: " + e.getMessage());
      }
    }
    return process;
  }

  private String hint() {
    return problem.hasReplied() ? "" : Causes.NEVER_REPLIED;
  }

  private void noteRestart(String exit) {
    problem
        .restarts()
        .add(() -> "the model's process " + exit + "; restarting it on the same seeds");
  }

  private static List<Span> split(List<Span> spans, int most) {
    List<Span> parts = new ArrayList<>(spans.size());
    for (Span span : spans) {
      for (int from = 0; from < span.count(); from += most) {
        parts.add(span.part(from, Math.min(most, span.count() - from)));
      }
    }
    return parts;
  }

  @Override
  public void close() {
    if (process != null) {
      process.end();
      process = null;
    }
  }
}
