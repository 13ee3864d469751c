package org.ifcseal.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.cms.CMSException;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.TrustAnchors;
import org.ifcseal.internal.approval.ApprovalForm;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.cms.Cms;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.keys.Algorithms;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.ManifestException;
import org.ifcseal.internal.manifest.ManifestReader;
import org.ifcseal.internal.model.Approvals;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Block;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.trust.TrustCheck;
import org.jspecify.annotations.Nullable;

/** Checks each signature of a file in itself: is it authentic, in its place, and trusted? */
public final class SignatureChecker {
  private final TrustCheck trust;

  private final List<SignatureState> own = new ArrayList<>();
  private final List<SignatureState> carried = new ArrayList<>();
  private @Nullable Digest lastBlock;

  private SignatureChecker(TrustCheck trust) {
    this.trust = trust;
  }

  /** Checks signatures for someone who has no anchors, and so does not ask about trust. */
  public static SignatureChecker inThemselves(Document document, @Nullable Model model)
      throws IfcSealException {
    return check(document, model, new TrustCheck(TrustAnchors.of(List.of()), Instant.EPOCH));
  }

  /** Checks the blocks, what they carry, and the approvals in the model if that was read. */
  static SignatureChecker check(Document document, @Nullable Model model, TrustCheck trust)
      throws IfcSealException {
    SignatureChecker signatures = new SignatureChecker(trust);
    ContentDigests digests = new ContentDigests(document);
    try {
      for (int i = 0; i < document.blocks().size(); i++) {
        signatures.checkBlock(document.blocks().get(i), i + 1, digests);
      }
    } catch (IOException e) {
      throw FileErrors.reading(Path.of(document.name()), e);
    }
    signatures.checkCarried();
    if (model != null) {
      signatures.checkApprovals(model);
    }
    TimeProofs.judge(signatures.own, signatures.carried, trust);
    int number = 0;
    for (SignatureState check : signatures.all()) {
      check.number = ++number;
    }
    return signatures;
  }

  /**
   * Checks the signers of one CMS that stands apart from what it signs.
   *
   * @param entry what messages call it
   */
  static List<SignatureState> detached(
      String entry, byte[] encoded, byte[] content, int place, TrustCheck trust) {
    SignatureChecker checker = new SignatureChecker(trust);
    try {
      for (Cms cms : Cms.parse(encoded)) {
        SignatureState check = new SignatureState(checker, place, SignatureState.Origin.BLOCK);
        checker.authenticate(
            check,
            cms,
            Algorithms.isStrongDigest(cms.digestAlgorithm())
                ? Algorithms.hash(cms.digestAlgorithm()).digest(content)
                : null);
        if (check.manifest != null) {
          check.add(
              Finding.Code.MANIFEST_MISMATCH,
              entry + " is the signature of a model, and not of a package.");
        }
        if (check.cms != null && !check.bytesMatch) {
          check.add(
              Finding.Code.FILE_CHANGED,
              "The list of files is not the one that " + check.signerName() + " signed.");
        }
        checker.own.add(check);
      }
    } catch (CMSException e) {
      SignatureState check = new SignatureState(checker, place, SignatureState.Origin.BLOCK);
      check.add(Finding.Code.BLOCK_DAMAGED, entry + " is unusable: " + e.getMessage() + ".");
      checker.own.add(check);
    }
    TimeProofs.judge(checker.own, List.of(), trust);
    return checker.own;
  }

  /** Oldest first. Carried signatures come from earlier states of the model, so they lead. */
  public List<SignatureState> all() {
    return Stream.concat(carried.stream(), own.stream()).toList();
  }

  /** The first of the file's own signatures that is damaged or does not match the bytes. */
  public Optional<SignatureState> firstBroken() {
    return own.stream().filter(check -> !check.isSound() || !check.bytesMatch).findFirst();
  }

  /** What the manifest of one more block must say of the last; null if there is none. */
  public Manifest.@Nullable Previous previous() {
    return lastBlock == null ? null : new Manifest.Previous(lastBlock, firstBroken().isEmpty());
  }

  private void checkBlock(Block block, int place, ContentDigests contentDigests)
      throws IOException {
    byte[] encoded = block.decoded();
    List<SignatureState> checks = new ArrayList<>();
    try {
      if (block.form() == Block.Form.OTHER) {
        throw new CMSException("it is a signature in a form that cannot be checked");
      } else if (encoded.length == 0) {
        throw new CMSException("it is empty, cut short or not base64");
      }
      for (Cms cms : Cms.parse(encoded)) {
        SignatureState check = new SignatureState(this, place, SignatureState.Origin.BLOCK);
        authenticate(check, cms, contentDigests.of(block, cms));
        checkChain(check);
        checks.add(check);
      }
    } catch (CMSException e) {
      SignatureState check = new SignatureState(this, place, SignatureState.Origin.BLOCK);
      check.add(
          block.form() == Block.Form.OTHER
              ? Finding.Code.BLOCK_UNSUPPORTED
              : Finding.Code.BLOCK_DAMAGED,
          "Block " + place + " is unusable: " + e.getMessage() + ".");
      checks.add(check);
    }
    for (SignatureState check : checks) {
      checkGap(check, block.followedBy());
    }
    own.addAll(checks);
    lastBlock = Digest.hash(encoded);
  }

  /**
   * Checks a signature over its own attributes, which needs no file. So a manifest stays authentic
   * when the file is rewritten.
   *
   * @param content the digest of the bytes that it should sign; null if there are none to compare
   */
  private void authenticate(SignatureState check, Cms cms, byte @Nullable [] content) {
    X509Certificate certificate = cms.certificate(trust.anchors());
    byte[] stated = cms.messageDigest() == null ? content : cms.messageDigest();
    if (certificate == null) {
      check.add(
          Finding.Code.CERTIFICATE_MISSING,
          "The signature does not include its certificate. Give that as a trust anchor.");
    } else if (content == null && !check.isCarried()) {
      check.add(
          Finding.Code.BLOCK_UNSUPPORTED,
          "The signature uses the unknown digest algorithm " + cms.digestAlgorithm() + ".");
    } else if (stated == null || !cms.isSignedBy(certificate, stated)) {
      check.add(
          Finding.Code.SIGNATURE_NOT_AUTHENTIC,
          "The signature names "
              + Certificates.shortName(certificate)
              + ", but that certificate's key did not make it, or what it signs was altered.");
    } else {
      check.cms = cms;
      check.claimedTime = cms.claimedTime();
      check.identities.add(cms.identity());
      check.certificate = certificate;
      check.bytesMatch = MessageDigest.isEqual(stated, content);

      readManifest(check, cms.manifest());
      check.members(); // here it is indexed beside the hashing of the model, and not after it
    }
  }

  private static void readManifest(SignatureState check, @Nullable ASN1Encodable encoded) {
    try {
      check.manifest = encoded == null ? null : ManifestReader.read(encoded);
    } catch (ManifestException e) {
      check.findings.add(e.finding());
    }
  }

  private void checkChain(SignatureState check) {
    Manifest manifest = check.manifest;
    if (manifest == null) {
      return;
    }
    Manifest.Previous previous = manifest.previous();
    if (manifest.sequence() != check.block) {
      check.add(
          Finding.Code.CHAIN_BROKEN,
          String.format(
              Locale.ROOT,
              "This was made as block %d but stands as block %d. A block was removed, repeated or"
                  + " moved.",
              manifest.sequence(),
              check.block));
    } else if (previous != null && !previous.block().equals(lastBlock)) {
      check.add(
          Finding.Code.CHAIN_BROKEN,
          "Block " + (check.block - 1) + " is not the one that this signature followed.");
    }
  }

  private static void checkGap(SignatureState check, Block.Gap gap) {
    if (gap == Block.Gap.TEXT) {
      check.add(
          Finding.Code.TEXT_AFTER_BLOCK,
          "Text follows block " + check.block + ". Nothing but another block may.");
    } else if (gap == Block.Gap.SPACES) {
      check.add(
          Finding.Code.SPACE_AFTER_BLOCK,
          "Spaces follow block " + check.block + ", so buildingSMART's checker rejects the file.");
    }
  }

  private void checkCarried() {
    Set<Digest> seen = new HashSet<>();
    own.forEach(check -> seen.addAll(check.identities));
    for (SignatureState carrier : own) {
      List<byte[]> blobs = carrier.cms == null ? List.of() : carrier.cms.carried();
      if (!blobs.stream().map(Digest::hash).toList().equals(carrier.sections().carried())) {
        carrier.add(
            Finding.Code.BLOCK_DAMAGED,
            "The signatures that block " + carrier.block + " carries were removed or altered.");
        continue;
      }
      for (byte[] blob : blobs) {
        SignatureState check =
            checkAlone(
                blob, new SignatureState(this, carrier.block, SignatureState.Origin.CARRIED));
        if (check.cms == null || seen.add(check.identity())) {
          carried.add(check);
        }
      }
    }
  }

  private void checkApprovals(Model model) {
    Map<Integer, List<Integer>> approvals = Approvals.of(model);
    if (approvals.isEmpty()) {
      return;
    }
    Map<List<Object>, SignatureState> known = new HashMap<>();
    all().forEach(check -> known.putIfAbsent(statement(check), check));
    int before = carried.size();
    for (Map.Entry<Integer, List<Integer>> approval : approvals.entrySet()) {
      byte[] encoded = ApprovalForm.signatureIn(model, approval.getKey());
      SignatureState check =
          checkAlone(encoded, new SignatureState(this, 0, SignatureState.Origin.APPROVAL));
      Instant time = check.claimedTime;
      if (check.certificate != null
          && (check.manifest == null
              || time == null
              || !new ApprovalForm(model, encoded, check.certificate, time, check.manifest)
                  .fits(approval.getKey(), approval.getValue()))) {
        check.add(
            Finding.Code.APPROVAL_MISMATCH,
            "The IfcApproval #"
                + model.records().number(approval.getKey())
                + " says something that its signature does not.");
      }
      SignatureState twin = check.isSound() ? known.putIfAbsent(statement(check), check) : null;
      if (twin == null) {
        carried.add(check);
      } else if (!twin.identities.contains(check.identity())) {
        twin.identities.add(check.identity());
      }
    }
    if (carried.size() > before) {
      // Records have no order, so here the signers' own clocks must say which came later.
      carried.sort(
          Comparator.comparing(
              check -> check.claimedTime,
              Comparator.nullsFirst(Comparator.<Instant>naturalOrder())));
    }
  }

  /** Equal for a block and the approval that was made with it. */
  private static List<Object> statement(SignatureState check) {
    Manifest manifest = check.manifest;
    return manifest == null || check.certificate == null
        ? List.of(check)
        : List.of(check.certificate, manifest.id(), manifest.collections());
  }

  private SignatureState checkAlone(byte[] encoded, SignatureState check) {
    try {
      authenticate(check, Cms.parse(encoded).get(0), null);
    } catch (CMSException e) {
      check.add(Finding.Code.BLOCK_DAMAGED, "The signature is damaged: " + e.getMessage() + ".");
    }
    return check;
  }
}
