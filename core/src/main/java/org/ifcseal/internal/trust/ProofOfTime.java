package org.ifcseal.internal.trust;

import java.time.Instant;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/** What shows that a signature existed at a time. */
public record ProofOfTime(Instant time, Source source) {
  /** Who says so. */
  public enum Source {
    /** The signature's own timestamp. */
    TIMESTAMP,
    /** That of a signature which follows or carries it, such as a renewal. */
    LATER_TIMESTAMP,
    /** A server that took it in. */
    SERVER;

    @Override
    public String toString() {
      return Wording.word(this);
    }
  }

  public static @Nullable ProofOfTime earlier(
      @Nullable ProofOfTime one, @Nullable ProofOfTime other) {
    return one == null || (other != null && other.time.isBefore(one.time)) ? other : one;
  }
}
