package org.ifcseal.internal.verify;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1EncodableVector;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.SignedData;
import org.ifcseal.Fixture;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.cms.CmsOptions;
import org.ifcseal.internal.cms.CmsWriter;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.testing.TestKey;

/** Makes blocks that IfcSeal's own signer would not make, but that anyone with a key can. */
abstract class CraftedFixture extends Fixture {
  /** A CMS over a text, with any manifest or none. */
  static byte[] crafted(
      TestKey key, String text, Instant time, Manifest manifest, byte[]... carried)
      throws IOException {
    return CmsWriter.sign(
        key(key),
        CmsOptions.PLAIN,
        CmsWriter.Content.of(text.replace("\n", "").getBytes(US_ASCII)),
        time,
        manifest,
        List.of(carried));
  }

  /** A first block for a model. */
  static byte[] stating(
      TestKey key, String model, Seal seal, List<String> omitted, byte[]... carried)
      throws IOException {
    Manifest manifest =
        new Manifest(
            UUID.randomUUID(),
            1,
            null,
            Map.of(),
            digests(model).summary(),
            List.of(),
            new Manifest.Sections(
                List.of(),
                Stream.of(carried).map(Digest::hash).toList(),
                List.of(),
                omitted,
                seal));
    return crafted(key, model, Instant.now(), manifest, carried);
  }

  /** One block of several signers. */
  static String shared(String... blocks) throws Exception {
    ASN1EncodableVector certificates = new ASN1EncodableVector();
    ASN1EncodableVector signers = new ASN1EncodableVector();
    SignedData data = null;
    for (String block : blocks) {
      data = SignedData.getInstance(ContentInfo.getInstance(cms(block)).getContent());
      data.getCertificates().forEach(certificates::add);
      data.getSignerInfos().forEach(signers::add);
    }
    return block(
        new ContentInfo(
                CMSObjectIdentifiers.signedData,
                new SignedData(
                    data.getDigestAlgorithms(),
                    data.getEncapContentInfo(),
                    new DERSet(certificates),
                    null,
                    new DERSet(signers)))
            .getEncoded(ASN1Encoding.DER));
  }
}
