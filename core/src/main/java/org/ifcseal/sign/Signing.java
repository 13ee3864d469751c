package org.ifcseal.sign;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.Signer;
import org.ifcseal.SigningKey;
import org.ifcseal.TrustAnchors;
import org.ifcseal.cms.CmsWriter;
import org.ifcseal.digest.ModelDigests;
import org.ifcseal.keys.SignerCertificate;
import org.ifcseal.manifest.Manifest;
import org.ifcseal.model.Model;
import org.ifcseal.step.Document;
import org.ifcseal.trust.TrustCheck;
import org.ifcseal.verify.Check;
import org.ifcseal.verify.Signatures;

/** Signs one file: copy it, read the copy, add a block, and put it in place. */
public final class Signing {
  private record Outcome(
      @Override int sequence, @Override int objects, @Override List<Finding> findings)
      implements Signer.Result {}

  private Signing() {}

  public static Signer.Result sign(SigningOptions options, Path input, Path output)
      throws IfcSealException {
    Instant now = options.clock().instant();
    requireFit(options.key(), now);
    try (Draft draft = Draft.of(input, input.toString(), output)) {
      Document document =
          draft.read(options.fileOnly() ? Document.Depth.BLOCKS : Document.Depth.RECORDS);
      if (document.unreadable() != null) {
        throw new IfcSealException(document.unreadable());
      }
      Signatures earlier =
          Signatures.check(document, new TrustCheck(TrustAnchors.of(List.of()), now));
      requireHolding(earlier, document, input);

      Model model = Model.of(document);
      ModelDigests digests = model == null ? null : ModelDigests.of(model);
      List<Finding> findings = new ArrayList<>(document.findings());
      List<Manifest.SignedCollection> collections = new ArrayList<>();
      if (model != null && digests != null) {
        findings.addAll(digests.findings());
        collections.add(everything(model, digests));
      } else if (!options.fileOnly()) {
        findings.add(
            new Finding(
                Finding.Code.FILE_LEVEL_ONLY,
                "This STEP file is not IFC, so only its bytes are signed."));
      }
      Manifest manifest =
          new Manifest(
              UUID.randomUUID(),
              document.blocks().size() + 1,
              earlier.previous(),
              options.metadata(),
              digests == null ? null : digests.summary(),
              collections,
              Manifest.Sections.NONE);
      draft.finish(
          CmsWriter.sign(options.key(), document.content().digest(), now, manifest, List.of()));
      return new Outcome(
          manifest.sequence(), model == null ? 0 : model.objectCount(), List.copyOf(findings));
    }
  }

  /** Refuses a certificate whose signature every verifier would reject. */
  public static void requireFit(SigningKey key, Instant now) throws IfcSealException {
    List<Finding> faults = SignerCertificate.faults(key.certificate(), now);
    if (!faults.isEmpty()) {
      throw new IfcSealException(faults.get(0).message());
    }
  }

  private static void requireHolding(Signatures earlier, Document document, Path input)
      throws IfcSealException {
    Optional<Check> broken = earlier.firstBroken();
    if (broken.isPresent()) {
      throw new IfcSealException(
          "Cannot add a signature to "
              + input
              + ": the one by "
              + broken.get().signerName()
              + " no longer holds. Run 'ifcseal verify' on it to see why.");
    }
    for (Finding finding : document.findings()) {
      if (finding.code().severity() == Finding.Severity.ERROR) {
        throw new IfcSealException(finding.message());
      }
    }
  }

  private static Manifest.SignedCollection everything(Model model, ModelDigests digests) {
    List<Manifest.Member> members = new ArrayList<>();
    digests
        .objects()
        .forEach(
            (id, digest) -> {
              int record = requireNonNull(model.objects().get(id)).get(0);
              members.add(new Manifest.Member(id, model.type(record), digest));
            });
    return new Manifest.SignedCollection("all", "IfcObjectDefinition", members);
  }
}
