package org.ifcseal.plugin.web;

import java.io.IOException;
import org.ifcseal.IfcSealException;

/** A request that is answered with an error status and a message. */
final class HttpFault extends IOException {
  static final int BAD_REQUEST = 400;
  static final int NOT_LOGGED_IN = 401;
  static final int FORBIDDEN = 403;
  static final int NOT_FOUND = 404;
  static final int CONFLICT = 409;
  static final int TOO_LARGE = 413;

  private static final long serialVersionUID = 1L;

  final int status;

  /** Reads what the client sent. */
  @FunctionalInterface
  interface Input<T> {
    T read() throws IOException;
  }

  HttpFault(int status, String message) {
    super(message);
    this.status = status;
  }

  /** Blames the client for what is wrong with its input. */
  static <T> T ifBad(Input<T> input) throws IOException {
    try {
      return input.read();
    } catch (IfcSealException e) {
      throw new HttpFault(BAD_REQUEST, String.valueOf(e.getMessage()));
    }
  }
}
