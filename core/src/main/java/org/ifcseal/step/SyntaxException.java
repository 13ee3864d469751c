package org.ifcseal.step;

/** Text that cannot be read. The reader that catches it adds the file's name and the line. */
public final class SyntaxException extends Exception {
  private static final long serialVersionUID = 1L;

  /** The index in the reader's buffer, or -1 where the fault has no one place. */
  final int index;

  public SyntaxException(String message) {
    this(message, -1);
  }

  SyntaxException(String message, int index) {
    super(message);
    this.index = index;
  }
}
