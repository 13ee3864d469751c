package org.ifcseal.internal.io;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Work that runs on a thread of its own while the caller does other work. Hashing knows of threads
 * only through this class.
 */
public final class Background<T, E extends Exception> implements AutoCloseable {
  private final Thread thread;
  private @Nullable T result;
  private @Nullable Throwable fault;

  /** What is done. */
  @FunctionalInterface
  public interface Work<T, E extends Exception> {
    T call() throws E;
  }

  private Background(Work<T, E> work) {
    thread =
        new Thread(
            () -> {
              try {
                result = work.call();
              } catch (Throwable e) {
                fault = e;
              }
            },
            "ifcseal-worker");
  }

  public static <T, E extends Exception> Background<T, E> start(Work<T, E> work) {
    Background<T, E> started = new Background<>(work);
    started.thread.setDaemon(true);
    started.thread.start();
    return started;
  }

  /**
   * Lets what this thread has written be seen by one that reads its next write and then acquires.
   */
  public static void release() {
    VarHandle.releaseFence();
  }

  public static void acquire() {
    VarHandle.acquireFence();
  }

  /** Waits for the result, or throws what the work threw. An interrupt is kept for later. */
  @SuppressWarnings("unchecked") // the work throws nothing checked but E
  public T join() throws E {
    close();
    if (fault instanceof Error error) {
      throw error;
    } else if (fault != null) {
      throw (E) fault;
    }
    return requireNonNull(result);
  }

  /** Waits for the work to end, however it does. */
  @Override
  public void close() {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
