package dev.winnow.library.internal.run;

import dev.winnow.study.Candidate;
import dev.winnow.study.Progress;
import dev.winnow.study.Result;
import dev.winnow.study.Run;
import dev.winnow.study.WinnowException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A run that a thread sees into its folder. It has a result only when the folder is written. */
public final class SavingRun implements Run {
  private final Run run;
  private final CountDownLatch saved = new CountDownLatch(1);

  private SavingRun(Run run) {
    this.run = run;
  }

  /** Takes a run over. A folder that cannot be written is a warning, so the answer is not lost. */
  public static Run of(FolderRun kept, Consumer<String> warnings) {
    SavingRun saving = new SavingRun(kept.run());
    Thread thread = new Thread(() -> saving.keep(kept, warnings), "winnow-folder");
    thread.setDaemon(true);
    thread.start();
    return saving;
  }

  private void keep(FolderRun kept, Consumer<String> warnings) {
    try (kept) {
      kept.keepCheckpoints();
      kept.save(run.result());
    } catch (InterruptedException | RuntimeException | OutOfMemoryError e) {
      warnings.accept(
          "Run %s is not saved whole: %s"
              .formatted(id(), e instanceof WinnowException ? e.getMessage() : e));
    } finally {
      saved.countDown();
    }
  }

  @Override
  public String id() {
    return run.id();
  }

  @Override
  public Progress progress() {
    return run.progress();
  }

  @Override
  public List<Candidate> survivors() {
    return run.survivors();
  }

  @Override
  public List<Candidate> systems() throws InterruptedException {
    saved.await();
    return run.systems();
  }

  @Override
  public void cancel() {
    run.cancel();
  }

  @Override
  public Result result() throws InterruptedException {
    saved.await();
    return run.result();
  }

  @Override
  public Optional<Result> result(Duration timeout) throws InterruptedException {
    return saved.await(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS)
        ? Optional.of(run.result())
        : Optional.empty();
  }
}
