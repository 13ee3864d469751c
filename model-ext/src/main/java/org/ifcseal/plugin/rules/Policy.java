package org.ifcseal.plugin.rules;

import org.ifcseal.internal.text.Wording;

/** What the server asks of a check-in. Each level includes the one before. */
public enum Policy {
  /** Any readable model is accepted, and its verdict is recorded. */
  RECORD_ONLY,
  /** Only a model whose status is valid is accepted. */
  REQUIRE_VALID,
  /** Each added, changed or deleted object must be signed by every role that owns it. */
  REQUIRE_ROLES;

  @Override
  public String toString() {
    return Wording.word(this);
  }
}
