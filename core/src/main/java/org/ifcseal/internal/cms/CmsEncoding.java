package org.ifcseal.internal.cms;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.ASN1TaggedObject;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERTaggedObject;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.x509.Certificate;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.SignerId;

/**
 * The bytes of a CMS that IfcSeal makes: DER, but with the signer's certificate first.
 * buildingSMART's checker shows the first certificate as the signer, and DER would put the shortest
 * there. RFC 5652 requires DER only of the signed attributes.
 */
final class CmsEncoding {
  /** In SignedData, after the version, the digest algorithms and the content. */
  private static final int CERTIFICATES = 3;

  private CmsEncoding() {}

  /** Encodes a CMS of one signer that holds certificates. */
  static byte[] signerFirst(CMSSignedData data) throws IOException {
    SignerId signer = data.getSignerInfos().iterator().next().getSID();
    ContentInfo sorted = ContentInfo.getInstance(data.getEncoded(ASN1Encoding.DER));
    ASN1Encodable[] fields = ASN1Sequence.getInstance(sorted.getContent()).toArray();
    ASN1Encodable[] certificates =
        ASN1Sequence.getInstance(ASN1TaggedObject.getInstance(fields[CERTIFICATES]), false)
            .toArray();
    Arrays.sort(
        certificates,
        Comparator.comparing(
            each -> !signer.match(new X509CertificateHolder(Certificate.getInstance(each)))));
    // Under an implicit tag a sequence has the bytes of a set, and keeps its order.
    fields[CERTIFICATES] = new DERTaggedObject(false, 0, new DERSequence(certificates));
    return new ContentInfo(sorted.getContentType(), new DERSequence(fields))
        .getEncoded(ASN1Encoding.DER);
  }
}
