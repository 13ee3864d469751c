package org.ifcseal.trust;

import org.ifcseal.io.Wording;

/** What it means when revocation is checked but cannot be told. */
public enum UnknownRevocation {
  FAIL,
  WARN;

  @Override
  public String toString() {
    return Wording.word(this);
  }
}
