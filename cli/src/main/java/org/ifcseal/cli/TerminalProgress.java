package org.ifcseal.cli;

import java.io.PrintWriter;
import org.ifcseal.client.Progress;
import org.ifcseal.io.Plain;

/** Shows the current step on one line of a terminal. In a pipe it is silent. */
final class TerminalProgress implements Progress, AutoCloseable {
  private final PrintWriter out;
  private String shown = "";

  TerminalProgress(PrintWriter out) {
    this.out = out;
  }

  @Override
  @SuppressWarnings("SystemConsoleNull") // it is null without a terminal on Java 17
  public synchronized void show(String step) {
    String line = Plain.line(step);
    if (System.console() != null && !line.equals(shown)) {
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
