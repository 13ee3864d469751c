package org.ifcseal.plugin.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.bimserver.models.store.Revision;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.Status;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.cms.DetachedSignature;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.text.JsonText;
import org.ifcseal.plugin.copy.CopyReport;
import org.ifcseal.plugin.state.RevisionState;

/**
 * What the server found when a revision was checked in.
 *
 * @param rules those in force then
 * @param original the SHA-256 of the uploaded file
 * @param state the SHA-256 of the stored {@link RevisionState}
 * @param report as {@code ifcseal verify --json} prints it
 */
public record RevisionRecord(
    RevisionId revision,
    String user,
    JsonObject rules,
    Digest original,
    Digest state,
    RevisionState.Summary summary,
    JsonObject report,
    CopyReport hostCopy) {
  private static final int FORMAT = 1;

  /** The signature is the last member, and covers every byte before this mark. */
  private static final String MARK = ",\n  \"serverSignature\": \"";

  private static final String END = "\"\n}\n";

  /**
   * Names one revision. Object ids alone could recur on another server with the same key.
   *
   * @param created the revision's date, in milliseconds since 1970
   */
  public record RevisionId(long poid, long roid, long created) {
    public static RevisionId of(Revision revision) {
      return new RevisionId(
          revision.getProject().getOid(),
          revision.getOid(),
          revision.getDate().toInstant().toEpochMilli());
    }
  }

  public Status status() {
    return Status.valueOf(report.get("status").getAsString().toUpperCase(Locale.ROOT));
  }

  /** When the server had the whole upload, and verified it. */
  public Instant checkedAt() {
    return Instant.parse(report.get("checkedAt").getAsString());
  }

  public String policy() {
    return rules.get("policy").getAsString();
  }

  /** The digests of the imported records. */
  public ModelDigests.Summary model() {
    JsonObject model = report.getAsJsonObject("model");
    return new ModelDigests.Summary(
        1, model.get("schema").getAsString(), digest(model, "digest"), digest(model, "context"));
  }

  /** What the files that belong to it are named after. */
  String fileName() {
    return revision.roid() + "-" + original;
  }

  /** The record as signed JSON. */
  public byte[] write(SigningKey key, Instant now) throws IfcSealException {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("status", status().toString());
    json.addProperty("poid", revision.poid());
    json.addProperty("roid", revision.roid());
    json.addProperty("created", revision.created());
    json.addProperty("user", user);
    json.addProperty("policy", policy());
    json.add("rules", rules);
    json.addProperty("original", original.toString());
    json.addProperty("state", state.toString());
    json.add("summary", new Gson().toJsonTree(summary));
    json.add("hostCopy", new Gson().toJsonTree(hostCopy));
    json.add("report", report);
    String text = JsonText.print(json);
    String signed = text.substring(0, text.lastIndexOf("\n}"));
    return (signed + MARK + DetachedSignature.sign(key, signed.getBytes(US_ASCII), now) + END)
        .getBytes(US_ASCII);
  }

  /**
   * Reads a record. Any user can attach data to any revision, so it is believed only if a key of
   * this server signed it for this very revision.
   *
   * @throws IfcSealException if it is the server's, but of a later format
   */
  public static Optional<RevisionRecord> read(
      byte[] bytes, RevisionId revision, Predicate<X509Certificate> isServer)
      throws IfcSealException {
    String text = new String(bytes, ISO_8859_1);
    int mark = text.lastIndexOf(MARK);
    int end = text.length() - END.length();
    if (mark < 0
        || mark + MARK.length() > end
        || !text.endsWith(END)
        || DetachedSignature.signer(
                text.substring(mark + MARK.length(), end), Arrays.copyOf(bytes, mark))
            .filter(isServer)
            .isEmpty()) {
      return Optional.empty();
    }
    JsonObject json = JsonParser.parseString(text).getAsJsonObject();
    if (json.get("format").getAsInt() != FORMAT) {
      throw new IfcSealException(
          "The revision's record is from a later IfcSeal. Update the plugin.");
    }
    RevisionRecord record =
        new RevisionRecord(
            new RevisionId(
                json.get("poid").getAsLong(),
                json.get("roid").getAsLong(),
                json.get("created").getAsLong()),
            json.get("user").getAsString(),
            json.getAsJsonObject("rules"),
            digest(json, "original"),
            digest(json, "state"),
            new Gson().fromJson(json.get("summary"), RevisionState.Summary.class),
            json.getAsJsonObject("report"),
            json.has("hostCopy")
                ? new Gson().fromJson(json.get("hostCopy"), CopyReport.class)
                : CopyReport.FULL);
    return Optional.of(record).filter(found -> found.revision().equals(revision));
  }

  private static Digest digest(JsonObject json, String name) {
    return Digest.of(HexFormat.of().parseHex(json.get(name).getAsString()));
  }
}
