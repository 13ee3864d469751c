package org.ifcseal.cli;

import java.io.PrintWriter;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.internal.text.Wording;

/**
 * Shows the current step on one line of a terminal, once the work proves long. In a pipe it is
 * silent.
 */
final class TerminalProgress implements Progress, AutoCloseable {
  private static final long QUIET_NANOS = 300_000_000;

  private final PrintWriter out;
  private final long start = System.nanoTime();
  private String shown = "";

  TerminalProgress(PrintWriter out) {
    this.out = out;
  }

  @Override
  @SuppressWarnings("SystemConsoleNull") // it is null without a terminal on Java 17
  public synchronized void show(String step) {
    if (System.nanoTime() - start < QUIET_NANOS || System.console() == null) {
      return;
    }
    String line = Wording.line(step);
    if (!line.equals(shown)) {
      out.print("\r" + " ".repeat(shown.length()) + "\r" + line);
      out.flush();
      shown = line;
    }
  }

  @Override
  public void close() {
    show("");
  }
}
