package org.ifcseal.internal.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.time.Instant;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.cms.Cms;
import org.ifcseal.internal.cms.DetachedSignature;
import org.ifcseal.internal.text.JsonText;

/**
 * The audit trail's format: one JSON object a line, each with its number and the SHA-256 of the
 * line before. An export ends with a line in which the server signs the last hash.
 *
 * @param entries how many lines the chain has so far
 * @param head the hash of the last; empty if there is none
 */
public record AuditChain(long entries, String head) {
  public static final AuditChain EMPTY = new AuditChain(0, "");
  private static final int FORMAT = 1;
  private static final String SIGNATURE = "serverSignature";

  /** The line that adds an entry to this chain. */
  public String line(JsonObject entry) {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("number", entries + 1);
    json.addProperty("previous", head);
    entry.asMap().forEach(json::add);
    return JsonText.ascii(json.toString());
  }

  /** The chain with one more line, which is taken on faith. */
  public AuditChain plus(String line) {
    return new AuditChain(entries + 1, Digest.hash(line.getBytes(UTF_8)).toString());
  }

  /** The chain with one more line, which must be the next. */
  public AuditChain follow(String line) throws IfcSealException {
    JsonObject json = parse(line);
    if (!new JsonPrimitive(FORMAT).equals(json.get("format"))) {
      throw broken("is not an entry of format " + FORMAT);
    } else if (!new JsonPrimitive(entries + 1).equals(json.get("number"))) {
      throw broken("is out of place: an entry was removed, repeated or moved");
    } else if (!new JsonPrimitive(head).equals(json.get("previous"))) {
      throw broken("does not follow from the line before: one of the two was altered");
    }
    return plus(line);
  }

  /** The line that ends an export of this chain. */
  public String closing(SigningKey key, Instant now) throws IfcSealException {
    JsonObject json = new JsonObject();
    json.addProperty(SIGNATURE, DetachedSignature.sign(key, signed(), now));
    return json.toString();
  }

  /** The server's signature in a closing line, which must be over this very chain. */
  public Cms close(String line) throws IfcSealException {
    if (!(parse(line).get(SIGNATURE) instanceof JsonPrimitive signature)) {
      throw broken("is not the server's signature: the export is cut short");
    }
    return DetachedSignature.check(signature.getAsString(), signed())
        .orElseThrow(() -> broken("signs another trail: the last entries were altered or removed"));
  }

  private byte[] signed() {
    return ("IfcSeal audit trail\n" + entries + "\n" + head).getBytes(UTF_8);
  }

  private JsonObject parse(String line) throws IfcSealException {
    try {
      return JsonParser.parseString(line).getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      throw broken("is not a JSON object");
    }
  }

  private IfcSealException broken(String why) {
    return new IfcSealException("Line " + (entries + 1) + " " + why + ".");
  }
}
