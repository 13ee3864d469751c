package org.ifcseal.change.snapshot;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.ifcseal.internal.bytes.Bytes;

/**
 * What a change record calls a node, spelled {@code Class#tag}.
 *
 * @param tag an object's key, or the start of any other node's digest
 */
public record Name(String type, String tag) {
  private static final Pattern DIGEST_TAG = Pattern.compile("[\\w-]{11}");

  static String tagOf(long digestPrefix) {
    return Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString(ByteBuffer.allocate(Long.BYTES).putLong(digestPrefix).array());
  }

  /** The start of the digest that the tag stands for, if it has that form. */
  OptionalLong digestPrefix() {
    return DIGEST_TAG.matcher(tag).matches()
        ? OptionalLong.of(Bytes.longAt(Base64.getUrlDecoder().decode(tag), 0))
        : OptionalLong.empty();
  }

  @Override
  public String toString() {
    return type + "#" + tag;
  }
}
