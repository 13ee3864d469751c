package org.ifcseal.change.patch;

/** A change record does not fit the model. The message is a phrase that says how. */
public final class PatchMismatchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public PatchMismatchException(String phrase) {
    super(phrase);
  }

  PatchMismatchException(String phrase, Throwable cause) {
    super(phrase, cause);
  }
}
