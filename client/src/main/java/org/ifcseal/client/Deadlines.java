package org.ifcseal.client;

import java.time.Duration;
import org.ifcseal.internal.text.Wording;

/**
 * How long to wait for a server. Both times start again with each sign of progress.
 *
 * @param silent for one that answers nothing
 * @param busy for one that answers other requests, while the work shows no progress
 */
public record Deadlines(Duration silent, Duration busy) {
  public static final int USUAL_SECONDS = 30;
  private static final int BUSY_FACTOR = 40;

  public static Deadlines ofSeconds(int seconds) {
    Duration silent = Duration.ofSeconds(seconds);
    return new Deadlines(silent, silent.multipliedBy(BUSY_FACTOR));
  }

  static boolean isOver(long sinceNanos, Duration time) {
    return System.nanoTime() - sinceNanos >= time.toNanos();
  }

  /** Completes a sentence about giving up. */
  static String after(Duration time) {
    return "for " + Wording.count(time.toSeconds(), "second") + ". --timeout allows more.";
  }
}
