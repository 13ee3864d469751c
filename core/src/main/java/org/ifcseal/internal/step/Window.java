package org.ifcseal.internal.step;

import java.io.IOException;
import java.io.InputStream;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.bytes.Sha256;

/**
 * A moving view of the signed bytes, which hashes them as they pass. One pass thus gives both the
 * records and the digests, and a file that changes meanwhile cannot make the two disagree.
 */
final class Window {
  static final int MAX_BYTES = 256 << 20;

  /** A runaway string must be named before it exhausts a small heap. */
  private static final long FITTING =
      Math.min(MAX_BYTES, Long.highestOneBit(Runtime.getRuntime().maxMemory() / 4));

  byte[] bytes = new byte[1 << 18];

  /** The first byte that is still needed. */
  int position;

  int limit;

  private final InputStream in;
  private final Sha256 hash = new Sha256();
  private long discarded;
  private int hashed;
  private boolean ended;

  Window(InputStream in) {
    this.in = in;
  }

  /** The index after the comment that opens at an index, or -1 if it does not close in time. */
  static int commentEnd(byte[] in, int open, int limit) {
    for (int at = open + 3; at < limit; at++) {
      if (in[at] == '/' && in[at - 1] == '*') {
        return at + 1;
      }
    }
    return -1;
  }

  /** Reads on, which moves {@link #position} to 0. False if the file has no more. */
  boolean more() throws IOException, SyntaxException {
    if (ended) {
      return false;
    }
    hashToPosition();
    int kept = limit - position;
    if (kept >= FITTING) {
      throw new SyntaxException(
          "a record, comment or block is longer than "
              + (FITTING >> 20)
              + " MB"
              + (FITTING < MAX_BYTES ? ", which is the most for this size of heap" : ""),
          position);
    }
    byte[] next = kept == bytes.length ? new byte[kept * 2] : bytes;
    System.arraycopy(bytes, position, next, 0, kept);
    bytes = next;
    discarded += position;
    position = 0;
    hashed = 0;
    limit = kept + in.readNBytes(bytes, kept, bytes.length - kept);
    ended = limit < bytes.length;
    return limit > kept;
  }

  /** Skips spaces. False if the file ends first. */
  boolean skipSpaces() throws IOException, SyntaxException {
    do {
      while (position < limit && bytes[position] == ' ') {
        position++;
      }
    } while (position == limit && more());
    return position < limit;
  }

  /** Whether upper-case text stands at the position, in any letter case. */
  boolean startsWith(String text) throws IOException, SyntaxException {
    while (limit - position < text.length()) {
      if (!more()) {
        return false;
      }
    }
    return holds(position, text);
  }

  private boolean holds(int at, String text) {
    for (int i = 0; i < text.length(); i++) {
      int c = bytes[at + i] & 0xFF;
      if ((c >= 'a' && c <= 'z' ? c - 0x20 : c) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The index after the comment at the position, or -1 if the file ends inside it. */
  int commentEnd() throws IOException, SyntaxException {
    int end;
    do {
      end = commentEnd(bytes, position, limit);
    } while (end < 0 && more());
    return end;
  }

  /** The index after the next occurrence of upper-case text in any letter case, or -1. */
  int after(String text) throws IOException, SyntaxException {
    do {
      for (int at = position; at + text.length() <= limit; at++) {
        if (holds(at, text)) {
          return at + text.length();
        }
      }
    } while (more());
    return -1;
  }

  /** How many signed bytes stand before an index. */
  long offset(int index) {
    return discarded + index;
  }

  /** The signed bytes before the position. */
  SignedContent content() {
    hashToPosition();
    return new SignedContent(offset(position), Digest.of(hash.soFar()));
  }

  private void hashToPosition() {
    hash.update(bytes, hashed, position - hashed);
    hashed = position;
  }
}
