package org.ifcseal.internal.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ifcseal.Finding.Code.*;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1Set;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.cms.Attribute;
import org.bouncycastle.asn1.cms.AttributeTable;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.IssuerAndSerialNumber;
import org.bouncycastle.asn1.cms.SignedData;
import org.bouncycastle.asn1.cms.SignerIdentifier;
import org.bouncycastle.asn1.cms.SignerInfo;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.SignerInformation;
import org.ifcseal.Finding;
import org.ifcseal.Fixture;
import org.ifcseal.Status;
import org.ifcseal.internal.cms.Oids;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class BlockTest extends Fixture {
  private String model;
  private String first;
  private String second;

  @BeforeEach
  void signTwice() throws IOException {
    List<String> parts = parts(sign(sign(OFFICE, ENGINEER), ARCHITECT));
    model = parts.get(0);
    first = parts.get(1);
    second = parts.get(2);
  }

  private void assertInvalid(String text, Finding.Code code) throws IOException {
    Verdict verdict = verify(text);
    assertThat(verdict.status()).isEqualTo(Status.INVALID);
    assertThat(codes(verdict)).contains(code);
  }

  @Test
  void aRemovedSwappedRepeatedOrReplacedBlockBreaksTheChain() throws IOException {
    assertInvalid(model + second, CHAIN_BROKEN);
    assertInvalid(model + second + first, CHAIN_BROKEN);
    assertInvalid(model + first + first + second, CHAIN_BROKEN);
    assertInvalid(model + first + second + second, CHAIN_BROKEN);
    assertInvalid(sign(model, ENGINEER) + second, CHAIN_BROKEN);
  }

  @Test
  void removingTheLastBlockCannotBeSeen() throws IOException {
    assertThat(verify(model + first).status()).isEqualTo(Status.VALID);
  }

  @Test
  void aBlockThatIsCutShortIsDamaged() throws IOException {
    assertInvalid(model + first + second.substring(0, 500), BLOCK_DAMAGED);
    assertInvalid(model + first.substring(0, 13 + 65 * 9) + "ENDSEC;*/\n", BLOCK_DAMAGED);
    assertInvalid(model + edit(first, "ENDSEC;", ""), BLOCK_DAMAGED);
    assertInvalid(model + "/*SIGNATURE;ENDSEC;*/", BLOCK_DAMAGED);
    assertInvalid(model + "/*SIGNATURE;not base64!ENDSEC;*/", BLOCK_DAMAGED);
  }

  @Test
  void bytesHiddenBehindTheCmsAreDamage() throws IOException {
    assertInvalid(model + block(Arrays.copyOf(cms(first), cms(first).length + 3)), BLOCK_DAMAGED);
  }

  @Test
  void textAfterOrBetweenBlocksIsInvalid() throws IOException {
    assertInvalid(model + first + second + "#9001=IFCMATERIAL('Late',$,$);", TEXT_AFTER_BLOCK);
    assertInvalid(model + first + second + "/* note */", TEXT_AFTER_BLOCK);
    assertInvalid(model + first + "/* note */" + second, TEXT_AFTER_BLOCK);
  }

  @Test
  void spacesAfterTheLastBlockAreOnlyWarnedOf() throws IOException {
    Verdict verdict = verify(model + first + "  \n");
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(codes(verdict)).containsExactly(SPACE_AFTER_BLOCK);
  }

  @Test
  void aBlockInsideAStringIsText() throws IOException {
    String quoted = add(OFFICE, "#9001=IFCMATERIAL('END-ISO-10303-21;" + first + "',$,$);");
    assertThat(verify(quoted).status()).isEqualTo(Status.UNSIGNED);
    Verdict signed = verify(sign(quoted, ENGINEER));
    assertThat(signed.status()).isEqualTo(Status.VALID);
    assertThat(signed.signatures()).hasSize(1);
    assertThat(codes(signed)).containsExactly(MARKER_IN_TEXT);
  }

  @Test
  void aBlockBeforeTheEndIsReportedAndNeverUnsigned() throws IOException {
    assertInvalid(add(model, first), BLOCK_MISPLACED);
  }

  @Test
  void aManifestUnderAnotherSignatureIsNotAuthentic() throws Exception {
    String other = parts(sign(SampleBuilding.withBeamMoved(model), ARCHITECT)).get(1);
    Attribute manifest = signer(first).getSignedAttributes().get(Oids.MANIFEST);
    SignedData data = SignedData.getInstance(ContentInfo.getInstance(cms(other)).getContent());
    SignerInfo info = signer(other).toASN1Structure();
    AttributeTable attributes =
        signer(other)
            .getSignedAttributes()
            .remove(Oids.MANIFEST)
            .add(Oids.MANIFEST, manifest.getAttributeValues()[0]);
    SignerInfo moved =
        new SignerInfo(
            info.getSID(),
            info.getDigestAlgorithm(),
            new DERSet(attributes.toASN1EncodableVector()),
            info.getDigestEncryptionAlgorithm(),
            info.getEncryptedDigest(),
            (ASN1Set) null);

    assertInvalid(model + rebuilt(data, data.getCertificates(), moved), SIGNATURE_NOT_AUTHENTIC);
  }

  @Test
  void anotherCertificateForTheSameKeyIsNotAuthentic() throws Exception {
    X509Certificate alias =
        TestKey.named("Somebody else").key(ENGINEER.pair()).issuedBy(ROOT).certificate();
    var holder = Certificates.holder(alias).toASN1Structure();
    SignedData data = SignedData.getInstance(ContentInfo.getInstance(cms(first)).getContent());
    SignerInfo info = signer(first).toASN1Structure();
    SignerInfo renamed =
        new SignerInfo(
            new SignerIdentifier(new IssuerAndSerialNumber(holder)),
            info.getDigestAlgorithm(),
            info.getAuthenticatedAttributes(),
            info.getDigestEncryptionAlgorithm(),
            info.getEncryptedDigest(),
            null);

    assertThat(verify(model + rebuilt(data, data.getCertificates(), info)).status())
        .isEqualTo(Status.VALID);
    assertInvalid(model + rebuilt(data, new DERSet(holder), renamed), SIGNATURE_NOT_AUTHENTIC);
  }

  @Test
  @Tag("slow")
  void noEditOfTheSignedAttributesIsValid() throws Exception {
    String small = file("IFC4", "#1=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,$,$);");
    List<String> parts = parts(sign(sign(small, ARCHITECT), ENGINEER));
    byte[] cms = cms(parts.get(2));
    byte[] attributes = signer(parts.get(2)).getEncodedSignedAttributes();
    int start =
        new String(cms, ISO_8859_1)
                .indexOf(new String(attributes, 1, attributes.length - 1, ISO_8859_1))
            - 1;
    Random random = new Random(2);
    for (int at = start; at < start + attributes.length; at++) {
      byte[] edited = cms.clone();
      edited[at] ^= (byte) (1 << random.nextInt(8));
      assertThat(verify(small + parts.get(1) + block(edited)).status())
          .as("byte %d", at)
          .isEqualTo(Status.INVALID);
    }
  }

  private static SignerInformation signer(String block) throws CMSException {
    return new CMSSignedData(cms(block)).getSignerInfos().iterator().next();
  }

  private static String rebuilt(SignedData data, ASN1Set certificates, SignerInfo signer)
      throws IOException {
    SignedData changed =
        new SignedData(
            data.getDigestAlgorithms(),
            data.getEncapContentInfo(),
            certificates,
            null,
            new DERSet(signer));
    return block(
        new ContentInfo(CMSObjectIdentifiers.signedData, changed).getEncoded(ASN1Encoding.DER));
  }
}
