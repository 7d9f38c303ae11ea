package dev.winnow.hazelcast.internal.member;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.winnow.hazelcast.internal.support.Threads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class FairSchedulerTest {
  private final AtomicLong clock = new AtomicLong();
  private final FairScheduler gate = new FairScheduler(1, clock::get);
  private final StringBuffer order = new StringBuffer();
  private final CompletableFuture<Void> go = new CompletableFuture<>();
  private final List<FutureTask<Long>> tasks = new ArrayList<>();

  @Test
  void aRunWithShortTasksGetsAsMuchTimeAsOneWithLongTasks() throws Exception {
    FairScheduler.Account slow = new FairScheduler.Account();
    queue(slow, "S", 35, 3);
    queue(new FairScheduler.Account(), "q", 10, 8);

    go.complete(null);
    for (FutureTask<Long> task : tasks) {
      task.get();
    }

    assertThat(order).hasToString("SqqqqSqqqSq");
    assertThat(gate.taken()).isZero();
  }

  @Test
  void aTaskThatFailsFreesItsPlace() throws InterruptedException {
    FairScheduler.Account account = new FairScheduler.Account();
    assertThatThrownBy(() -> gate.pass(account, () -> Integer.parseInt("one")))
        .hasRootCauseInstanceOf(NumberFormatException.class);
    assertThat(gate.pass(account, gate::taken)).isEqualTo(1);
  }

  private void queue(FairScheduler.Account account, String mark, long nanos, int count) {
    for (int i = 0; i < count; i++) {
      FutureTask<Long> task = new FutureTask<>(() -> gate.pass(account, () -> work(mark, nanos)));
      tasks.add(task);
      Thread caller = Threads.start(mark, task);
      await()
          .atMost(Duration.ofMinutes(1))
          .pollInterval(Duration.ofMillis(2))
          .until(() -> caller.getState() == Thread.State.WAITING && gate.taken() == 1);
    }
  }

  private long work(String mark, long nanos) {
    go.join();
    order.append(mark);
    return clock.addAndGet(nanos);
  }
}
