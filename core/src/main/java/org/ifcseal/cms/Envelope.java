package org.ifcseal.cms;

import org.ifcseal.keys.Algorithms;
import org.ifcseal.trust.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * How a signature is made, and what rides along with it.
 *
 * @param tsa null for no timestamp
 * @param evidence what a renewal holds; otherwise none
 */
public record Envelope(
    Algorithms.Choice algorithms, @Nullable TimestampAuthority tsa, Evidence evidence) {
  public static final Envelope PLAIN = stampedBy(null);

  public static Envelope stampedBy(@Nullable TimestampAuthority tsa) {
    return new Envelope(Algorithms.Choice.USUAL, tsa, Evidence.NONE);
  }
}
