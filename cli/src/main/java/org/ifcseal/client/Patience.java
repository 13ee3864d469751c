package org.ifcseal.client;

import java.time.Duration;
import org.ifcseal.io.Plain;

/**
 * How long to wait for a server. Both times start again with each sign of progress.
 *
 * @param silent for one that answers nothing
 * @param busy for one that answers other requests, while the work shows no progress
 */
public record Patience(Duration silent, Duration busy) {
  public static final int USUAL_SECONDS = 30;
  private static final int BUSY_FACTOR = 40;

  public static Patience ofSeconds(int seconds) {
    Duration silent = Duration.ofSeconds(seconds);
    return new Patience(silent, silent.multipliedBy(BUSY_FACTOR));
  }

  static boolean isOver(long sinceNanos, Duration time) {
    return System.nanoTime() - sinceNanos >= time.toNanos();
  }

  /** Completes a sentence about giving up. */
  static String after(Duration time) {
    return "for " + Plain.count((int) time.toSeconds(), "second") + ". --timeout allows more.";
  }
}
