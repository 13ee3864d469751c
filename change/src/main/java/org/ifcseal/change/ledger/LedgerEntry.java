package org.ifcseal.change.ledger;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Optional;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.cms.DetachedSignature;
import org.ifcseal.internal.text.JsonText;

/**
 * One link of a project's ledger. Its components are the members of its JSON, in this order.
 *
 * @param number its place, from 1
 * @param previous the hash of the entry before; empty in the first
 * @param ledger the same in all entries of one project
 * @param base the model digest before it; empty in the first
 * @param contract the SHA-256 of its change record, or in the first entry of the model's file
 */
public record LedgerEntry(
    int format,
    int number,
    String previous,
    String ledger,
    String project,
    int revision,
    String user,
    String time,
    String base,
    String result,
    String contract) {
  public static final int FORMAT = 1;
  private static final String MARK = ",\"serverSignature\":\"";
  private static final String END = "\"}";

  /** An entry as a line has it. */
  public record Signed(LedgerEntry entry, String hash, X509Certificate signer) {}

  /**
   * The line that holds it. The hash leaves the signature out, so it does not depend on when that
   * was made.
   */
  public String line(SigningKey key, Instant now) throws IfcSealException {
    return sign(new Gson().toJsonTree(this).getAsJsonObject(), key, now);
  }

  /** The line that ends an export, after the entry with a hash. */
  static String closing(int entries, String head, SigningKey key, Instant now)
      throws IfcSealException {
    return sign(end(entries, head), key, now);
  }

  private static JsonObject end(int entries, String head) {
    JsonObject json = new JsonObject();
    json.addProperty("ledgerEntries", entries);
    json.addProperty("head", head);
    return json;
  }

  private static String sign(JsonObject json, SigningKey key, Instant now) throws IfcSealException {
    String signed = signedPart(json);
    return signed + MARK + DetachedSignature.sign(key, signed.getBytes(US_ASCII), now) + END;
  }

  private static String signedPart(JsonObject json) {
    String text = JsonText.ascii(json.toString());
    return text.substring(0, text.length() - 1);
  }

  private static Optional<X509Certificate> signer(String line) {
    int mark = line.lastIndexOf(MARK);
    return mark < 0 || !line.endsWith(END) || mark + MARK.length() > line.length() - END.length()
        ? Optional.empty()
        : DetachedSignature.signer(
            line.substring(mark + MARK.length(), line.length() - END.length()),
            line.substring(0, mark).getBytes(UTF_8));
  }

  static boolean isClosing(String line) {
    return line.startsWith("{\"ledgerEntries\":");
  }

  /** Who signed a closing line, if it is authentic and ends just these entries. */
  static Optional<X509Certificate> closer(String line, int entries, String head) {
    return line.startsWith(signedPart(end(entries, head)) + MARK) ? signer(line) : Optional.empty();
  }

  /** Empty unless the line is an entry whose signature is authentic. */
  public static Optional<Signed> read(String line) {
    Optional<X509Certificate> signer =
        line.matches("(?s)\\{\"format\":\\d+,\"number\":.*") ? signer(line) : Optional.empty();
    try {
      return signer.map(
          certificate ->
              new Signed(
                  new Gson().fromJson(line, LedgerEntry.class),
                  Digest.hash(line.substring(0, line.lastIndexOf(MARK)).getBytes(UTF_8)).toString(),
                  certificate));
    } catch (JsonParseException e) {
      return Optional.empty();
    }
  }
}
