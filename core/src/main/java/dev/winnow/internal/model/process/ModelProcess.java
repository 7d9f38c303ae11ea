package dev.winnow.internal.model.process;

import dev.winnow.internal.model.BatchSimulator.Span;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * One life of a model's process. Each of its three pipes has a thread, so that its owner never
 * blocks on a full one and can always keep time or be interrupted.
 */
final class ModelProcess {
  /** How long an idle process may take to exit by itself. Closing workers wait little longer. */
  private static final long PARTING_MILLIS = 200;

  private static final long DRAINING_MILLIS = 1_000;
  private static final int MANY_ANSWERS = 8;
  private static final long GATHERING_NANOS = 300_000;

  /**
   * What has come of the latest requests.
   *
   * @param quietNanos the time since they were sent or last answered
   * @param ended whether stdout has ended, so that no more answers can come
   */
  record Status(int answers, long quietNanos, boolean ended) {}

  private final AwakeClock clock = new AwakeClock();
  private final ProcessGuard guard = new ProcessGuard();
  private final ProcessTree tree;
  private final Process process;
  private final Notices strayLines;
  private final Tail stderr = new Tail();
  private final Tail stdout = new Tail();
  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(work -> daemon("stdin", work));
  private final Thread errorReader;
  private boolean inputOpen = true;

  // Shared with the thread that reads stdout, and guarded by this.
  private List<Answer> answers = new ArrayList<>();
  private int expected;
  private long firstAnswerNanos = -1;
  private boolean surplus;
  private boolean ended;
  private long lastNews;

  @SuppressWarnings("FutureReturnValueIgnored") // Killing does not throw.
  ModelProcess(Command command, Notices strayLines) throws IOException {
    this.strayLines = strayLines;
    try {
      ProcessBuilder builder = new ProcessBuilder(command.words());
      tree = guard.start(builder.directory(command.folder().toFile()), guard.scratch());
    } catch (IOException e) {
      guard.close();
      throw e;
    }
    process = tree.process();
    process.onExit().thenRun(guard::kill); // Its orphans would hold the pipes open.
    errorReader = daemon("stderr", this::readErrors);
    errorReader.start();
    daemon("stdout", this::readAnswers).start();
  }

  /** Sends requests without waiting. Those before them must have been answered. */
  void send(Requests requests, List<Span> spans) {
    synchronized (this) {
      answers = new ArrayList<>(spans.size());
      expected = spans.size();
      lastNews = clock.nanos();
    }
    writer.execute(
        () -> {
          try {
            requests.write(spans, process.getOutputStream());
          } catch (IOException ignored) {
            // The process has stopped reading; its exit or its silence gets reported.
          }
        });
  }

  /** Waits at most so long for all the answers, or for the end of stdout. */
  synchronized Status await(long nanos) throws InterruptedException {
    long deadline = System.nanoTime() + nanos;
    for (long left = nanos;
        left > 0 && answers.size() < expected && !ended;
        left = deadline - System.nanoTime()) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    return new Status(answers.size(), clock.nanos() - lastNews, ended);
  }

  synchronized List<Answer> answers() {
    return List.copyOf(answers);
  }

  /** Tells whether it has ever answered, which shows that it has finished starting. */
  synchronized boolean hasStarted() {
    return firstAnswerNanos >= 0;
  }

  /** Returns how long its very first answer took. */
  synchronized long firstAnswerNanos() {
    return firstAnswerNanos;
  }

  /** Tells whether it has given an answer that nobody asked for. */
  synchronized boolean hasSurplus() {
    return surplus;
  }

  AwakeClock clock() {
    return clock;
  }

  long strayLineCount() {
    return stdout.count();
  }

  Duration cpuTime() {
    return tree.cpuTime();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  boolean isInputOpen() {
    return inputOpen;
  }

  /** Ends its stdin after the requests sent so far. */
  void closeInput() {
    if (inputOpen) {
      inputOpen = false;
      writer.execute(() -> ProcessTree.closeInput(process));
      writer.shutdown();
    }
  }

  /** Says how it ended, once its stdout has. */
  String describeExit() throws InterruptedException {
    return process.waitFor(DRAINING_MILLIS, TimeUnit.MILLISECONDS)
        ? tree.describeExit()
        : "closed its stdout";
  }

  /** Returns the end of what it wrote besides answers, for a message. Call {@link #end} first. */
  String lastWords() throws InterruptedException {
    errorReader.join(DRAINING_MILLIS);
    return stdout.under("The last lines on its stdout that were not replies:")
        + (stderr.count() == 0 ? "\nIts stderr was empty." : stderr.under("Its stderr ends:"));
  }

  /** Ends it and all that it started. It gets a moment to exit by itself unless it is busy. */
  void end() {
    boolean interrupted = Thread.interrupted();
    List<ProcessHandle> members = tree.members();
    closeInput();
    try {
      if (outstanding() == 0) {
        process.waitFor(PARTING_MILLIS, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    members.forEach(ProcessHandle::destroyForcibly); // Some may have left the tree meanwhile.
    guard.close();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized int outstanding() {
    return expected - answers.size();
  }

  private void readErrors() {
    Lines.read(
        process.getErrorStream(),
        (bytes, offset, length) -> stderr.add(Tail.text(bytes, offset, length)),
        () -> {});
  }

  private void readAnswers() {
    try {
      Lines.read(process.getInputStream(), this::take, this::letAnswersGather);
    } finally {
      synchronized (this) {
        ended = true;
        notifyAll();
      }
    }
  }

  /** Being woken for each of many quick answers would cost more than the model spends on them. */
  private void letAnswersGather() {
    if (outstanding() > MANY_ANSWERS) {
      LockSupport.parkNanos(GATHERING_NANOS);
    }
  }

  private void take(byte[] bytes, int offset, int length) {
    Answer answer = Answer.parse(bytes, offset, length);
    if (answer != null) {
      take(answer);
      return;
    }
    String line = Tail.text(bytes, offset, length);
    if (!line.isBlank()) {
      stdout.add(line);
      strayLines.add(() -> "the model printed: " + Tail.plain(line));
    }
  }

  private synchronized void take(Answer answer) {
    if (answers.size() == expected) {
      surplus |= expected > 0;
      return;
    }
    long now = clock.nanos();
    firstAnswerNanos = hasStarted() ? firstAnswerNanos : now - lastNews;
    lastNews = now;
    answers.add(answer);
    if (answers.size() == expected) {
      notifyAll();
    }
  }

  private static Thread daemon(String pipe, Runnable work) {
    Thread thread = new Thread(work, "winnow-model-" + pipe);
    thread.setDaemon(true);
    return thread;
  }
}
