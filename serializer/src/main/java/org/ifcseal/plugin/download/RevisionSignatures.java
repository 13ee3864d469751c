package org.ifcseal.plugin.download;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.verify.SignatureChecker;
import org.ifcseal.internal.verify.SignatureState;
import org.ifcseal.plugin.store.Countersignatures;
import org.ifcseal.plugin.store.ScratchFile;
import org.ifcseal.plugin.store.StoredRevision;

/**
 * The signatures in a stored revision's file, with its countersignatures.
 *
 * @param checks those with a manifest, oldest first
 * @param countersigned when the server accepted each countersignature, by its identity
 */
record RevisionSignatures(
    StoredRevision stored, List<SignatureState> checks, Map<Digest, Instant> countersigned) {

  static RevisionSignatures read(StoredRevision stored) throws IOException {
    boolean approvals = reported(stored).stream().anyMatch(each -> flag(each, "approval"));
    try (ScratchFile file = stored.home().scratch()) {
      stored.copySigned(file.path());
      Document document =
          ModelFile.read(
              file.path(),
              "the original",
              approvals ? Document.Depth.RECORDS : Document.Depth.BLOCKS);
      List<SignatureState> checks =
          SignatureChecker.inThemselves(document, Model.of(document)).all().stream()
              .filter(check -> check.manifest() != null)
              .toList();
      List<Countersignatures.Entry> entries = stored.countersignatures();
      Map<Digest, Instant> countersigned = new HashMap<>();
      // Each is one block with a manifest, and they are the last.
      for (int i = 1; i <= Math.min(entries.size(), checks.size()); i++) {
        countersigned.put(
            checks.get(checks.size() - i).identity(),
            Instant.parse(entries.get(entries.size() - i).time()));
      }
      return new RevisionSignatures(stored, checks, countersigned);
    }
  }

  /** Whether the server trusted a signature's signer when it took the signature in. */
  boolean wasTrusted(SignatureState check) {
    String fingerprint = Certificates.fingerprint(requireNonNull(check.certificate())).toString();
    return countersigned.containsKey(check.identity())
        || reported(stored).stream()
            .filter(each -> flag(each, "trusted"))
            .anyMatch(
                each ->
                    each.getAsJsonObject("certificate")
                        .get("sha256")
                        .getAsString()
                        .equals(fingerprint));
  }

  /** A time by which the server had one of these signatures. */
  Instant acceptedAt(SignatureState check) {
    return countersigned.getOrDefault(check.identity(), stored.record().checkedAt());
  }

  private static List<JsonObject> reported(StoredRevision stored) {
    return stored.record().report().getAsJsonArray("signatures").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  private static boolean flag(JsonObject signature, String name) {
    return signature.get(name).getAsBoolean();
  }
}
