package org.ifcseal.plugin.store;

import java.io.Closeable;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One background thread. Closing it drops the tasks that wait, and waits for the one that runs. */
final class Worker implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
  private static final int MAX_STOP_SECONDS = 120;

  private final String name;
  private final ScheduledExecutorService executor;

  Worker(String name) {
    this.name = name;
    executor =
        Executors.newSingleThreadScheduledExecutor(
            task -> {
              Thread thread = new Thread(task, name);
              thread.setDaemon(true);
              return thread;
            });
  }

  /** Whether a long task may go on. */
  boolean isOpen() {
    return !executor.isShutdown();
  }

  /** Runs a task after those before it, unless the worker is closed first. */
  void later(Runnable task) {
    try {
      executor.execute(
          () -> {
            if (isOpen()) {
              task.run();
            }
          });
    } catch (RejectedExecutionException e) {
      LOG.debug("{} has stopped, and takes no more work", name);
    }
  }

  /** Runs a task now, and again after each pause. */
  void repeat(Runnable task, Duration pause) {
    var unused = executor.scheduleWithFixedDelay(task, 0, pause.toMillis(), TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    executor.shutdown(); // never an interrupt, which would invalidate the host's database
    try {
      if (!executor.awaitTermination(MAX_STOP_SECONDS, TimeUnit.SECONDS)) {
        LOG.warn("{} is still finishing its last task", name);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
