package dev.winnow.internal.model.exec;

import dev.winnow.internal.model.BlockWriter;
import dev.winnow.internal.model.ReplicationException;
import dev.winnow.internal.model.Simulator;
import dev.winnow.internal.model.Streams;
import dev.winnow.internal.model.process.AwakeClock;
import dev.winnow.internal.model.process.ProcessGuard;
import dev.winnow.internal.model.process.ProcessTree;
import dev.winnow.internal.text.Durations;
import dev.winnow.internal.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;

/** Runs the program once for each replication, in a new folder. */
final class ExecSimulator implements Simulator {
  /**
   * A child that another thread is starting holds this JVM's open files for a moment, and Linux
   * will not run a file that anyone has open for writing. So executables are written alone.
   */
  private static final ReadWriteLock STARTING = new ReentrantReadWriteLock();

  private final ExecProblem problem;
  private final Streams streams;
  private final ProcessGuard guard = new ProcessGuard();
  private long started;

  ExecSimulator(ExecProblem problem, Streams streams) throws IOException {
    this.problem = problem;
    this.streams = streams;
  }

  @Override
  public void run(int system, long first, int count, BlockWriter out) throws ReplicationException {
    for (long replication = first; replication < first + count; replication++) {
      long seed = streams.of(system, replication).seed();
      Function<String, String> values = problem.placeholders().values(system, replication, seed);
      List<String> command = problem.command(values);
      try (ReplicationFolder folder = new ReplicationFolder(guard.scratch(), started++)) {
        try {
          execute(command, folder, values);
          write(read(folder, values), out);
        } catch (NoOutput e) {
          throw new ReplicationException(e.getMessage() + folder.keep(command), null);
        }
      } catch (IOException | InvalidPathException e) {
        throw new ReplicationException("its program could not be run: " + e, e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new ReplicationException("it was interrupted", e);
      }
    }
  }

  private void execute(
      List<String> command, ReplicationFolder folder, Function<String, String> values)
      throws IOException, InterruptedException, NoOutput {
    ProcessTree tree = start(command, folder, values);
    long limit = problem.timeout().map(Duration::toNanos).orElse(Long.MAX_VALUE);
    AwakeClock clock = new AwakeClock();
    try {
      tree.process().getOutputStream().close();
      while (!tree.process().waitFor(AwakeClock.TICK_NANOS, TimeUnit.NANOSECONDS)) {
        if (clock.nanos() > limit) {
          throw new NoOutput(
              "it timed out: its program ran longer than model.timeout, %s. Raise that if a replication can take so long."
                  .formatted(Durations.format(Duration.ofNanos(limit))));
        }
      }
    } finally {
      guard.kill();
    }
    if (tree.process().exitValue() != 0) {
      throw new NoOutput("its program " + tree.describeExit() + ".");
    }
  }

  private ProcessTree start(
      List<String> command, ReplicationFolder folder, Function<String, String> values)
      throws IOException {
    Lock lock = problem.inputs().hasExecutables() ? STARTING.writeLock() : STARTING.readLock();
    lock.lock();
    try {
      problem.inputs().writeTo(folder.path(), values);
      return guard.start(folder.prepare(command), folder.path());
    } finally {
      lock.unlock();
    }
  }

  private Map<String, Double> read(ReplicationFolder folder, Function<String, String> values)
      throws IOException, NoOutput {
    if (problem.resultFile().isEmpty()) {
      return problem.reader().read(folder.stdout(), "its stdout");
    }
    String name = problem.resultFile().get().fill(values);
    Path file = folder.path().resolve(name);
    if (!Files.isRegularFile(file)) {
      throw new NoOutput("its program wrote no " + name + ", which model.read.file names.");
    }
    return problem.reader().read(ReplicationFolder.text(file), name);
  }

  /** The coordinator would refuse a NaN too, but by then the folder is gone. */
  private void write(Map<String, Double> outputs, BlockWriter out) throws NoOutput {
    for (Map.Entry<String, Double> output : outputs.entrySet()) {
      String name = output.getKey();
      if (!Double.isFinite(output.getValue()) && (outputs.size() == 1 || problem.needs(name))) {
        String start = name.isEmpty() ? "it returned " : "its output " + Words.quote(name) + " is ";
        throw new NoOutput(start + BlockWriter.notFinite(output.getValue()) + ".");
      }
    }
    try {
      Double bare = outputs.get(OutputReader.BARE);
      if (bare != null && outputs.size() == 1) {
        out.add(bare);
      } else {
        outputs.forEach(out::put);
        out.endReplication();
      }
    } catch (BlockWriter.Refusal e) {
      throw new NoOutput(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() {
    guard.close();
  }
}
