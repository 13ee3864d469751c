package org.ifcseal.internal.step;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ifcseal.internal.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/** Puts the numbers of a file on the {@link Tape}. */
public final class Numbers {
  private static final Pattern NOT_FINITE =
      Pattern.compile(
          "[+-]?([0-9]*\\.?#(IND|INF|QNAN|SNAN)[0-9]*(E[+-]?[0-9]+)?|NAN(\\((IND|SNAN)\\))?|INF|INFINITY)");
  private static final int MAX_CHARS = 1000;
  private static final double[] TENS = new double[23];

  static {
    TENS[0] = 1;
    for (int i = 1; i < TENS.length; i++) {
      TENS[i] = TENS[i - 1] * 10;
    }
  }

  private Numbers() {}

  /** The number that a text spells, or null. */
  public static @Nullable Value parse(String text) {
    byte[] token = text.getBytes(US_ASCII);
    Bytes tape = new Bytes();
    return token.length > 0 && add(token, 0, token.length, tape)
        ? Tape.value(tape.array(), 0)
        : null;
  }

  /** Adds the number that a whole token spells; false if it spells none. */
  static boolean add(byte[] in, int from, int end, Bytes tape) {
    boolean negative = in[from] == '-';
    int at = negative || in[from] == '+' ? from + 1 : from;
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    for (; at < end; at++) {
      if (in[at] >= '0' && in[at] <= '9') {
        mantissa = mantissa * 10 + (in[at] - '0');
        digits++;
      } else if (in[at] == '.' && point < 0) {
        point = digits;
      } else {
        break;
      }
    }
    if (digits == 0 || (at < end && !isExponent(in, at, end))) {
      return addNotFinite(in, from, end, tape);
    }
    if (digits <= 18 && at == end && point < 0) {
      tape.add(Tape.WHOLE);
      tape.addLong(negative ? -mantissa : mantissa);
    } else if (digits <= 18 && at == end && mantissa < 1L << 53) {
      // Both operands are exact, so the one division rounds correctly.
      double value = mantissa / TENS[digits - point];
      addReal(negative ? -value : value, tape);
    } else if (end - from > MAX_CHARS) {
      return false;
    } else {
      addSlowly(upperCase(in, from, end), at == end && point < 0, tape);
    }
    return true;
  }

  private static boolean isExponent(byte[] in, int from, int end) {
    int at = from + 1;
    if (at < end && (in[at] == '+' || in[at] == '-')) {
      at++;
    }
    boolean valid = (in[from] | 0x20) == 'e' && at < end;
    for (; valid && at < end; at++) {
      valid = in[at] >= '0' && in[at] <= '9';
    }
    return valid;
  }

  private static void addSlowly(String token, boolean whole, Bytes tape) {
    if (whole) {
      BigInteger value = new BigInteger(token);
      if (value.bitLength() < Long.SIZE) {
        tape.add(Tape.WHOLE);
        tape.addLong(value.longValue());
      } else {
        addLiteral(value.toString(), tape);
      }
      return;
    }
    double value = Double.parseDouble(token);
    if (Double.isFinite(value)) {
      addReal(value, tape);
    } else {
      addLiteral(token, tape);
    }
  }

  private static boolean addNotFinite(byte[] in, int from, int end, Bytes tape) {
    if (!isNotFinite(in, from, end)) {
      return false;
    }
    addLiteral(upperCase(in, from, end), tape);
    return true;
  }

  static boolean isNotFinite(byte[] in, int from, int end) {
    return end - from <= MAX_CHARS && NOT_FINITE.matcher(upperCase(in, from, end)).matches();
  }

  /**
   * Where a token ends that a bracket follows. Microsoft's C library prints {@code -nan(ind)} and
   * {@code nan(snan)}; any other stops at its bracket.
   */
  static int afterNanKind(byte[] in, int from, int bracket, int limit) {
    if (bracket - from <= "-NAN".length()) {
      for (int close = bracket + "(IND".length();
          close <= bracket + "(SNAN".length() && close < limit;
          close++) {
        if (in[close] == ')' && isNotFinite(in, from, close + 1)) {
          return close + 1;
        }
      }
    }
    return bracket;
  }

  private static String upperCase(byte[] in, int from, int end) {
    return new String(in, from, end - from, US_ASCII).toUpperCase(Locale.ROOT);
  }

  private static void addReal(double value, Bytes tape) {
    tape.add(Tape.REAL);
    tape.addLong(Double.doubleToRawLongBits(value));
  }

  private static void addLiteral(String text, Bytes tape) {
    Tape.write(new Value.Literal(text), tape);
  }
}
