package org.ifcseal;

import org.ifcseal.internal.text.Wording;

/** The verdict on a file or on one signature. */
public enum Status {
  /** The bytes are as signed, and every signer is trusted. */
  VALID,
  /** The file was rewritten or edited, but every signed object is as signed. */
  INTACT,
  /** Sound, but a signer cannot be traced to a trust anchor. */
  UNTRUSTED,
  /** A signed object differs or is gone, and no later trusted signature takes it over. */
  CHANGED,
  /** A signature is damaged, out of place, or no longer shows anything about this file. */
  INVALID,
  /** Nobody has signed the file. */
  UNSIGNED;

  /** The status as reports spell it, such as {@code valid}. */
  @Override
  public String toString() {
    return Wording.word(this);
  }
}
