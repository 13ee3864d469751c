package org.ifcseal.internal.text;

import org.ifcseal.IfcSealException;

/**
 * An error that the caller can mend in a known way. Its message says what is wrong; how to mend it
 * depends on the front end, which adds that in its own terms.
 */
public final class RemediableException extends IfcSealException {
  private static final long serialVersionUID = 1L;

  /** What the caller should do. */
  public enum Remedy {
    NAME_CERTIFICATE,
    GIVE_PASSWORD,
    PREPARE_FOR_EXTERNAL_KEY,
    CARRY_SIGNATURES,
    VERIFY_THEN_CARRY,
    LIST_IDS_FAILURES,
    SIGN_WITHOUT_EDITS,
    EXPORT_LEDGER,
    WRITE_CHANGE_RECORD,
    REVERSE_CHANGE_RECORD,
    NAME_AUTHORS
  }

  private final Remedy remedy;
  private final String file;

  public RemediableException(String message, Remedy remedy) {
    this(message, remedy, "");
  }

  /**
   * @param file what the remedy is to be applied to
   */
  public RemediableException(String message, Remedy remedy, String file) {
    super(message);
    this.remedy = remedy;
    this.file = file;
  }

  public Remedy remedy() {
    return remedy;
  }

  public String file() {
    return file;
  }

  /** Keeps what caused it. */
  public RemediableException from(Throwable cause) {
    initCause(cause);
    return this;
  }
}
