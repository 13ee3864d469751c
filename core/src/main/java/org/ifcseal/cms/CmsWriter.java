package org.ifcseal.cms;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1EncodableVector;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.cms.Attribute;
import org.bouncycastle.asn1.cms.AttributeTable;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.asn1.cms.Time;
import org.bouncycastle.asn1.ess.ESSCertIDv2;
import org.bouncycastle.asn1.ess.SigningCertificateV2;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.IssuerSerial;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaCertStore;
import org.bouncycastle.cert.jcajce.JcaX509CertificateHolder;
import org.bouncycastle.cms.CMSAbsentContent;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.bouncycastle.cms.DefaultSignedAttributeTableGenerator;
import org.bouncycastle.cms.SignerInfoGeneratorBuilder;
import org.bouncycastle.cms.SimpleAttributeTableGenerator;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaDigestCalculatorProviderBuilder;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.io.Digest;
import org.ifcseal.io.Hashes;
import org.ifcseal.keys.Keys;
import org.ifcseal.manifest.Manifest;
import org.ifcseal.manifest.ManifestWriter;
import org.jspecify.annotations.Nullable;

/** Makes a detached CMS SignedData (RFC 5652) with SHA-256, in DER. */
public final class CmsWriter {
  private CmsWriter() {}

  /**
   * Signs content that is known by its digest.
   *
   * @param manifest null for content that is no model
   * @param carried the CMS structures that the manifest lists as carried
   */
  public static byte[] sign(
      SigningKey key,
      Digest content,
      Instant time,
      @Nullable Manifest manifest,
      List<byte[]> carried)
      throws IfcSealException {
    try {
      X509CertificateHolder certificate = new JcaX509CertificateHolder(key.certificate());
      ASN1EncodableVector signed = new ASN1EncodableVector();
      signed.add(attribute(CMSAttributes.messageDigest, new DEROctetString(content.bytes())));
      signed.add(attribute(CMSAttributes.signingTime, new Time(Date.from(time))));
      signed.add(signingCertificate(certificate));
      if (manifest != null) {
        signed.add(attribute(Oids.MANIFEST, ManifestWriter.write(manifest)));
      }
      SignerInfoGeneratorBuilder signer =
          new SignerInfoGeneratorBuilder(new JcaDigestCalculatorProviderBuilder().build())
              .setSignedAttributeGenerator(
                  new DefaultSignedAttributeTableGenerator(new AttributeTable(signed)));
      if (!carried.isEmpty()) {
        ASN1Encodable[] blobs =
            carried.stream().map(DEROctetString::new).toArray(ASN1Encodable[]::new);
        signer.setUnsignedAttributeGenerator(
            new SimpleAttributeTableGenerator(
                new AttributeTable(attribute(Oids.CARRIED, new DERSequence(blobs)))));
      }
      CMSSignedDataGenerator generator = new CMSSignedDataGenerator();
      generator.addSignerInfoGenerator(signer.build(Keys.signer(key.privateKey()), certificate));
      generator.addCertificates(new JcaCertStore(key.chain()));
      return generator.generate(new CMSAbsentContent(), false).getEncoded(ASN1Encoding.DER);
    } catch (GeneralSecurityException | OperatorCreationException | CMSException | IOException e) {
      throw new IfcSealException("The key could not sign: " + e.getMessage(), e);
    }
  }

  /** CAdES' signing-certificate-v2, so that no other certificate for the key can be swapped in. */
  private static Attribute signingCertificate(X509CertificateHolder certificate)
      throws IOException {
    ESSCertIDv2 id =
        new ESSCertIDv2(
            Hashes.sha256(certificate.getEncoded()),
            new IssuerSerial(certificate.getIssuer(), certificate.getSerialNumber()));
    return attribute(
        PKCSObjectIdentifiers.id_aa_signingCertificateV2, new SigningCertificateV2(id));
  }

  private static Attribute attribute(ASN1ObjectIdentifier type, ASN1Encodable value) {
    return new Attribute(type, new DERSet(value));
  }
}
