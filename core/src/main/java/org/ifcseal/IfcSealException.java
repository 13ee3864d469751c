package org.ifcseal;

import java.io.IOException;

/** Signing or checking could not run. The message is written for the user. */
public class IfcSealException extends IOException {
  private static final long serialVersionUID = 1L;

  public IfcSealException(String message) {
    super(message);
  }

  public IfcSealException(String message, Throwable cause) {
    super(message, cause);
  }
}
