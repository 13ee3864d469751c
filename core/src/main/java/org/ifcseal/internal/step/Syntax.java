package org.ifcseal.internal.step;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Base64;

/** The two languages in which a model is written. */
public enum Syntax {
  STEP("/*", "*/"),
  XML("<!--", "-->");

  private final String open;
  private final String close;

  Syntax(String open, String close) {
    this.open = open;
    this.close = close;
  }

  /** A new signature block, from its opening mark to its last line break. */
  public byte[] block(byte[] cms, String lineBreak) {
    String base64 = Base64.getMimeEncoder(64, lineBreak.getBytes(US_ASCII)).encodeToString(cms);
    return String.join(lineBreak, open + "SIGNATURE;", base64, closing(), "").getBytes(US_ASCII);
  }

  /** The mark that ends a block. */
  public String closing() {
    return "ENDSEC;" + close;
  }
}
