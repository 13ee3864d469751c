package org.ifcseal.plugin.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorkerTest {
  @Test
  void closingWaitsForTheTaskThatRunsDropsTheOthersAndEndsTheThread() throws InterruptedException {
    Worker worker = new Worker("test");
    CompletableFuture<Thread> started = new CompletableFuture<>();
    List<String> done = new CopyOnWriteArrayList<>();
    worker.later(
        () -> {
          started.complete(Thread.currentThread());
          while (worker.isOpen()) {
            Thread.onSpinWait();
          }
          done.add(Thread.currentThread().isInterrupted() ? "interrupted" : "running");
        });
    worker.later(() -> done.add("waiting"));
    worker.repeat(() -> done.add("repeated"), Duration.ofMillis(1));
    Thread thread = started.join();

    worker.close();
    assertThat(done).containsExactly("running");
    worker.later(() -> done.add("late"));
    thread.join();
    assertThat(done).containsExactly("running");
  }
}
