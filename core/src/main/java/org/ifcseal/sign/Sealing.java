package org.ifcseal.sign;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.TrustAnchors;
import org.ifcseal.cms.CmsWriter;
import org.ifcseal.digest.ModelDigests;
import org.ifcseal.manifest.Manifest;
import org.ifcseal.manifest.Seal;
import org.ifcseal.model.Model;
import org.ifcseal.step.Document;
import org.ifcseal.trust.TrustCheck;
import org.ifcseal.verify.Signatures;
import org.jspecify.annotations.Nullable;

/** Adds a server's seal to a download. Unlike a signer, a server seals whatever it holds. */
public final class Sealing {
  private Sealing() {}

  /**
   * Writes the input with a seal appended.
   *
   * @param model the input's digests if they are known; otherwise they are computed
   */
  public static void seal(
      Path input,
      Path output,
      SigningKey key,
      Instant now,
      Seal seal,
      ModelDigests.@Nullable Summary model)
      throws IfcSealException {
    Signing.requireFit(key, now);
    try (Draft draft = Draft.of(input, "the download", output)) {
      Document document =
          draft.read(model == null ? Document.Depth.RECORDS : Document.Depth.BLOCKS);
      if (document.unreadable() != null) {
        throw new IfcSealException(document.unreadable());
      }
      Model read = Model.of(document);
      Signatures earlier =
          Signatures.check(document, new TrustCheck(TrustAnchors.of(List.of()), now));
      Manifest manifest =
          new Manifest(
              UUID.randomUUID(),
              document.blocks().size() + 1,
              earlier.previous(),
              Map.of(),
              read == null ? model : ModelDigests.of(read).summary(),
              List.of(),
              new Manifest.Sections(List.of(), List.of(), List.of(), List.of(), seal));
      draft.finish(CmsWriter.sign(key, document.content().digest(), now, manifest, List.of()));
    }
  }
}
