package org.ifcseal.internal.bytes;

/** Bytes as hexadecimal digits, in lower case. */
public final class Hex {
  private Hex() {}

  public static String of(byte[] bytes) {
    char[] digits = new char[2 * bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      digits[2 * i] = Character.forDigit((bytes[i] >> 4) & 0xF, 16);
      digits[2 * i + 1] = Character.forDigit(bytes[i] & 0xF, 16);
    }
    return new String(digits);
  }

  /** The low digits of a number, with leading zeros. */
  public static String of(int value, int digits) {
    return Long.toHexString((value & 0xFFFFFFFFL) | (1L << 32)).substring(9 - digits);
  }
}
