package org.ifcseal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.cms.CMSException;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.cms.Cms;
import org.ifcseal.io.Digest;
import org.ifcseal.io.FileErrors;
import org.ifcseal.keys.Certificates;
import org.ifcseal.manifest.Manifest;
import org.ifcseal.manifest.ManifestException;
import org.ifcseal.manifest.ManifestReader;
import org.ifcseal.step.Block;
import org.ifcseal.step.Document;
import org.ifcseal.trust.TrustCheck;
import org.jspecify.annotations.Nullable;

/** Checks each signature of a file in itself: is it authentic, in its place, and trusted? */
public final class Signatures {
  private final TrustCheck trust;
  private final ContentDigests contentDigests;
  private final List<Check> own = new ArrayList<>();
  private final List<Check> carried = new ArrayList<>();
  private @Nullable Digest lastBlock;

  private Signatures(Document document, TrustCheck trust) {
    this.trust = trust;
    contentDigests = new ContentDigests(document);
  }

  public static Signatures check(Document document, TrustCheck trust) throws IfcSealException {
    Signatures signatures = new Signatures(document, trust);
    try {
      for (int i = 0; i < document.blocks().size(); i++) {
        signatures.checkBlock(document.blocks().get(i), i + 1);
      }
    } catch (IOException e) {
      throw FileErrors.reading(Path.of(document.signedBytes().name()), e);
    }
    signatures.checkCarried();
    int number = 0;
    for (Check check : signatures.all()) {
      check.number = ++number;
    }
    return signatures;
  }

  /** Oldest first. Carried signatures come from earlier states of the model, so they lead. */
  public List<Check> all() {
    return Stream.concat(carried.stream(), own.stream()).toList();
  }

  /** The first of the file's own signatures that is damaged or does not match the bytes. */
  public Optional<Check> firstBroken() {
    return own.stream().filter(check -> !check.isSound() || !check.bytesMatch).findFirst();
  }

  /** What the manifest of one more block must say of the last; null if there is none. */
  public Manifest.@Nullable Previous previous() {
    return lastBlock == null ? null : new Manifest.Previous(lastBlock, firstBroken().isEmpty());
  }

  private void checkBlock(Block block, int place) throws IOException {
    byte[] encoded = decode(block.payload());
    List<Check> checks = new ArrayList<>();
    try {
      if (encoded.length == 0) {
        throw new CMSException(
            block.payload() == null ? "it is cut short" : "it is empty, cut short or not base64");
      }
      for (Cms cms : Cms.parse(encoded)) {
        Check check = new Check(place, false);
        authenticate(check, cms, contentDigests.of(block.content(), cms.digestAlgorithm()));
        checkChain(check);
        checks.add(check);
      }
    } catch (CMSException e) {
      Check check = new Check(place, false);
      check.add(
          Finding.Code.BLOCK_DAMAGED, "Block " + place + " is damaged: " + e.getMessage() + ".");
      checks.add(check);
    }
    for (Check check : checks) {
      checkGap(check, block.followedBy());
    }
    own.addAll(checks);
    lastBlock = Digest.hash(encoded);
  }

  private static byte[] decode(@Nullable String payload) {
    try {
      return Base64.getDecoder().decode(payload == null ? "" : payload.replace(" ", ""));
    } catch (IllegalArgumentException e) {
      return new byte[0];
    }
  }

  /**
   * Checks a signature over its own attributes, which needs no file. So a manifest stays authentic
   * when the file is rewritten.
   *
   * @param content the digest of the bytes that it should sign; null if there are none to compare
   */
  private void authenticate(Check check, Cms cms, byte @Nullable [] content) {
    X509Certificate certificate = cms.certificate(trust.anchors());
    byte[] stated = cms.messageDigest() == null ? content : cms.messageDigest();
    if (certificate == null) {
      check.add(
          Finding.Code.CERTIFICATE_MISSING,
          "The signature does not include its certificate. Give that as a trust anchor.");
    } else if (content == null && !check.carried) {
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
      check.certificate = certificate;
      check.bytesMatch = MessageDigest.isEqual(stated, content);
      List<Finding> objections = trust.objections(cms, certificate);
      check.trusted = objections.isEmpty();
      check.findings.addAll(objections);
      readManifest(check, cms.manifest());
    }
  }

  private static void readManifest(Check check, @Nullable ASN1Encodable encoded) {
    try {
      check.manifest = encoded == null ? null : ManifestReader.read(encoded);
    } catch (ManifestException e) {
      check.findings.add(e.finding());
    }
  }

  private void checkChain(Check check) {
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

  private static void checkGap(Check check, Block.Gap gap) {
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
    for (Check carrier : own) {
      if (carrier.cms != null) {
        seen.add(carrier.cms.identity());
      }
    }
    for (Check carrier : own) {
      List<byte[]> blobs = carrier.cms == null ? List.of() : carrier.cms.carried();
      if (!blobs.stream().map(Digest::hash).toList().equals(carrier.sections().carried())) {
        carrier.add(
            Finding.Code.BLOCK_DAMAGED,
            "The signatures that block " + carrier.block + " carries were removed or altered.");
        continue;
      }
      for (byte[] blob : blobs) {
        Check check = checkCarried(blob, carrier.block);
        if (check.cms == null || seen.add(check.cms.identity())) {
          carried.add(check);
        }
      }
    }
  }

  private Check checkCarried(byte[] encoded, int block) {
    Check check = new Check(block, true);
    try {
      authenticate(check, Cms.parse(encoded).get(0), null);
    } catch (CMSException e) {
      check.add(
          Finding.Code.BLOCK_DAMAGED, "A carried signature is damaged: " + e.getMessage() + ".");
    }
    return check;
  }
}
