package org.ifcseal.internal.step;

/** Text that cannot be read. The reader that catches it adds the file's name and the line. */
public final class SyntaxException extends Exception {
  private static final long serialVersionUID = 1L;

  /** The index in the reader's buffer, or -1. */
  final int index;

  /** How many signed bytes stand before the fault, or -1 if that is not known yet. */
  final long offset;

  public SyntaxException(String message) {
    this(message, -1);
  }

  SyntaxException(String message, int index) {
    this(message, index, -1);
  }

  private SyntaxException(String message, int index, long offset) {
    super(message);
    this.index = index;
    this.offset = offset;
  }

  /** This fault, given how many signed bytes stand before the buffer that it was found in. */
  SyntaxException placed(long bufferStart) {
    return index < 0
        ? this
        : new SyntaxException(String.valueOf(getMessage()), -1, bufferStart + index);
  }
}
