package org.ifcseal.internal.trust;

import org.ifcseal.internal.text.Wording;

/** What it means when revocation is checked but cannot be told. */
public enum UnknownRevocation {
  FAIL,
  WARN;

  @Override
  public String toString() {
    return Wording.word(this);
  }
}
