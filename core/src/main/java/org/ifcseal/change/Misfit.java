package org.ifcseal.change;

/** A change record does not fit the model. The message is a phrase that says how. */
final class Misfit extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Misfit(String phrase) {
    super(phrase);
  }

  Misfit(String phrase, Throwable cause) {
    super(phrase, cause);
  }
}
