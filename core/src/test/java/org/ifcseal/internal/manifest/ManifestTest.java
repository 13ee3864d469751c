package org.ifcseal.internal.manifest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.bouncycastle.asn1.ASN1Boolean;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.ifcseal.Finding;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.digest.ModelDigests;
import org.junit.jupiter.api.Test;

class ManifestTest {
  private static final Digest ONE = Digest.hash(new byte[] {1});
  private static final Digest TWO = Digest.hash(new byte[] {2});
  private static final Manifest FULL =
      new Manifest(
          new UUID(1, -2),
          2,
          new Manifest.Previous(ONE, true),
          Map.of("reason", "Gepr\u00FCft"),
          new ModelDigests.Summary(1, "IFC4", ONE, TWO),
          List.of(
              new Manifest.SignedCollection(
                  "structure",
                  "IfcBeam",
                  List.of(
                      new Manifest.Member("3$$$$$$$$$$$$$$$$$$$_z", "IfcBeam", ONE, null),
                      new Manifest.Member("malformed", "IfcBeam", TWO, null)))),
          new Manifest.Sections(
              List.of(ONE),
              List.of(TWO),
              List.of("0000000000000000000001", ""),
              List.of("2O2Fr$t4X7Zf8NOew3FLOH"),
              new Seal(Seal.Content.QUERY, List.of(new Seal.Revision("Demo", 1, 2, 3, "valid")))));

  private static ASN1Encodable with(int field, ASN1Encodable value) {
    ASN1Encodable[] fields = ASN1Sequence.getInstance(ManifestWriter.write(FULL)).toArray();
    fields[field] = value;
    return new DERSequence(fields);
  }

  private static ASN1Encodable withSection(boolean critical) {
    ASN1Encodable[] section = {
      new DERUTF8String("later"), ASN1Boolean.getInstance(critical), DERNull.INSTANCE
    };
    return with(8, new DERSequence(new DERSequence(section)));
  }

  private static void assertRefused(ASN1Encodable manifest, Finding.Code code) {
    assertThatThrownBy(() -> ManifestReader.read(manifest))
        .isInstanceOfSatisfying(
            ManifestException.class, e -> assertThat(e.finding().code()).isEqualTo(code));
  }

  @Test
  void everyFieldSurvives() throws Exception {
    byte[] der = ManifestWriter.write(FULL).toASN1Primitive().getEncoded();
    assertThat(ManifestReader.read(ASN1Primitive.fromByteArray(der))).isEqualTo(FULL);
  }

  @Test
  void aLaterSectionIsPassedOverUnlessItIsCritical() throws ManifestException {
    assertThat(ManifestReader.read(withSection(false)).sections())
        .isEqualTo(Manifest.Sections.NONE);
    assertRefused(withSection(true), Finding.Code.MANIFEST_UNSUPPORTED);
  }

  @Test
  void aLaterFormatOrAlgorithmCannotBeChecked() {
    assertRefused(with(0, new ASN1Integer(3)), Finding.Code.MANIFEST_UNSUPPORTED);
    assertRefused(with(1, NISTObjectIdentifiers.id_sha512), Finding.Code.MANIFEST_UNSUPPORTED);
  }

  @Test
  void aFieldOfTheWrongKindIsDamage() {
    for (int field = 0; field < 9; field++) {
      assertRefused(with(field, new DERUTF8String("wrong")), Finding.Code.MANIFEST_DAMAGED);
    }
    assertRefused(with(3, new ASN1Integer(1)), Finding.Code.MANIFEST_DAMAGED);
    assertRefused(with(6, DERNull.INSTANCE), Finding.Code.MANIFEST_DAMAGED);
  }

  @Test
  void aSealsHistorySurvives() throws Exception {
    SealedHistory history =
        new SealedHistory(
            Map.of(ONE, Instant.ofEpochSecond(1_800_000_000)),
            Map.of(TWO, List.of("0000000000000000000001", "malformed")),
            List.of("0000000000000000000002"),
            Map.of("0000000000000000000003", "IfcBeam"));
    Seal seal =
        new Seal(
            Seal.Content.ORIGINAL, List.of(new Seal.Revision("Demo", 1, 2, 3, "valid")), history);
    Manifest sealed =
        new Manifest(
            FULL.id(),
            1,
            null,
            Map.of(),
            FULL.model(),
            List.of(),
            new Manifest.Sections(List.of(), List.of(), List.of(), List.of(), seal));
    byte[] der = ManifestWriter.write(sealed).toASN1Primitive().getEncoded();
    assertThat(ManifestReader.read(ASN1Primitive.fromByteArray(der))).isEqualTo(sealed);
  }
}
