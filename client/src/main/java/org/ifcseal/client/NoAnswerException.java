package org.ifcseal.client;

import org.ifcseal.IfcSealException;

/** A request got no answer from the server itself, which may or may not have carried it out. */
public final class NoAnswerException extends IfcSealException {
  private static final long serialVersionUID = 1L;

  NoAnswerException(String message) {
    super(message);
  }

  NoAnswerException(String message, Throwable cause) {
    super(message, cause);
  }
}
