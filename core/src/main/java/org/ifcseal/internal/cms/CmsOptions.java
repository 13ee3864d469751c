package org.ifcseal.internal.cms;

import org.ifcseal.internal.keys.Algorithms;
import org.jspecify.annotations.Nullable;

/**
 * How a signature is made, and what rides along with it.
 *
 * @param tsa null for no timestamp
 * @param evidence what a renewal holds; otherwise none
 */
public record CmsOptions(
    Algorithms.Choice algorithms, @Nullable TimestampAuthority tsa, Evidence evidence) {
  public static final CmsOptions PLAIN = stampedBy(null);

  public static CmsOptions stampedBy(@Nullable TimestampAuthority tsa) {
    return new CmsOptions(Algorithms.Choice.USUAL, tsa, Evidence.NONE);
  }
}
