package org.ifcseal.internal.cms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Base64;
import java.util.Objects;
import org.ifcseal.internal.step.Block;

/**
 * Guesses a signature's format from its first bytes, so that hashing can start before it is read.
 * Nothing else depends on the guess.
 */
public final class FormatGuess {
  private static final int MAX_READ_CHARS = 1 << 16;

  /** The manifest's identifier, the heads of a set and a sequence, and the version. */
  private static final int MAX_HEAD_BYTES = 12;

  private FormatGuess() {}

  /** 1 or 2; 0 if no manifest is seen. */
  public static int of(Block block) {
    String payload = Objects.requireNonNullElse(block.payload(), "");
    try {
      String start =
          new String(
              Base64.getDecoder()
                  .decode(payload.substring(0, Math.min(payload.length(), MAX_READ_CHARS))),
              ISO_8859_1);
      String identifier = new String(Oids.MANIFEST.getEncoded(), ISO_8859_1);
      int at = start.indexOf(identifier);
      int second = at < 0 ? -1 : start.indexOf("\2\1\2\6", at);
      return at < 0
          ? 0
          : (second >= 0 && second <= at + identifier.length() + MAX_HEAD_BYTES) ? 2 : 1;
    } catch (IOException | IllegalArgumentException e) {
      return 0;
    }
  }
}
