package org.ifcseal.client;

import org.ifcseal.IfcSealException;

/** The server took the upload, and did not make a revision of it. */
public final class RefusedException extends IfcSealException {
  private static final long serialVersionUID = 1L;

  RefusedException(String reason) {
    super(reason);
  }
}
