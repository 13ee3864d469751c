package org.ifcseal.ext;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.bimserver.models.store.Revision;
import org.bouncycastle.cms.CMSException;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.Status;
import org.ifcseal.cms.Cms;
import org.ifcseal.cms.CmsWriter;
import org.ifcseal.digest.ModelDigests;
import org.ifcseal.io.Digest;
import org.ifcseal.io.Hashes;
import org.ifcseal.report.JsonReport;
import org.ifcseal.verify.Verdict;

/**
 * What the server found when a revision was checked in.
 *
 * @param original the SHA-256 of the uploaded file
 * @param model the digests of the imported records
 */
public record RevisionRecord(
    RevisionId revision, Status status, Digest original, ModelDigests.Summary model) {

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

  /** Writes the record of a check-in as JSON, with its whole report, and signs it. */
  public static byte[] write(
      RevisionId revision,
      String user,
      Policy policy,
      Digest original,
      Verdict verdict,
      SigningKey key)
      throws IfcSealException {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("status", verdict.status().toString());
    json.addProperty("poid", revision.poid());
    json.addProperty("roid", revision.roid());
    json.addProperty("created", revision.created());
    json.addProperty("user", user);
    json.addProperty("policy", policy.toString());
    json.addProperty("original", original.toString());
    json.add("report", JsonReport.of(verdict));
    String text = JsonReport.print(json);
    String signed = text.substring(0, text.lastIndexOf("\n}"));
    byte[] cms =
        CmsWriter.sign(
            key, Digest.hash(signed.getBytes(US_ASCII)), verdict.time(), null, List.of());
    return (signed + MARK + Base64.getEncoder().encodeToString(cms) + END).getBytes(US_ASCII);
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
        || !isSigned(
            Arrays.copyOf(bytes, mark), text.substring(mark + MARK.length(), end), isServer)) {
      return Optional.empty();
    }
    JsonObject json = JsonParser.parseString(text).getAsJsonObject();
    if (json.get("format").getAsInt() != FORMAT) {
      throw new IfcSealException(
          "The revision's record is from a later IfcSeal. Update the plugin.");
    }
    JsonObject model = json.getAsJsonObject("report").getAsJsonObject("model");
    RevisionRecord record =
        new RevisionRecord(
            new RevisionId(
                json.get("poid").getAsLong(),
                json.get("roid").getAsLong(),
                json.get("created").getAsLong()),
            Status.valueOf(json.get("status").getAsString().toUpperCase(Locale.ROOT)),
            digest(json, "original"),
            new ModelDigests.Summary(
                model.get("schema").getAsString(),
                digest(model, "digest"),
                digest(model, "context")));
    return Optional.of(record).filter(found -> found.revision().equals(revision));
  }

  private static boolean isSigned(
      byte[] content, String signature, Predicate<X509Certificate> isServer) {
    try {
      Cms cms = Cms.parse(Base64.getDecoder().decode(signature)).get(0);
      X509Certificate certificate = cms.certificate(List.of());
      // The same key seals files that users chose. Those signatures always have a manifest.
      return cms.manifest() == null
          && certificate != null
          && isServer.test(certificate)
          && cms.isSignedBy(certificate, Hashes.sha256(content));
    } catch (CMSException | IllegalArgumentException e) {
      return false;
    }
  }

  private static Digest digest(JsonObject json, String name) {
    return Digest.of(HexFormat.of().parseHex(json.get(name).getAsString()));
  }
}
