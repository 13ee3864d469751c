package org.ifcseal.internal.manifest;

import org.ifcseal.Finding;

/** A manifest is damaged, or needs a later version of this program. */
public final class ManifestException extends Exception {
  private static final long serialVersionUID = 1L;

  private final Finding.Code code;

  ManifestException(Finding.Code code, String message) {
    super(message);
    this.code = code;
  }

  public Finding finding() {
    return new Finding(code, String.valueOf(getMessage()));
  }
}
