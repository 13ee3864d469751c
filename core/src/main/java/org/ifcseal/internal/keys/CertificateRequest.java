package org.ifcseal.internal.keys;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentVerifierProviderBuilder;
import org.bouncycastle.pkcs.PKCS10CertificationRequest;
import org.bouncycastle.pkcs.PKCSException;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;

/** A PKCS#10 request whose signature shows that its sender holds the key. */
public record CertificateRequest(X500Name name, SubjectPublicKeyInfo key) {
  /**
   * Reads one in PEM or DER.
   *
   * @param source what messages call it
   */
  public static CertificateRequest read(Path source, byte[] bytes) throws IfcSealException {
    List<Pem.Part> parts = Pem.parts(source, bytes);
    try {
      PKCS10CertificationRequest request =
          new PKCS10CertificationRequest(parts.isEmpty() ? bytes : parts.get(0).content());
      if (!request.isSignatureValid(
          new JcaContentVerifierProviderBuilder()
              .setProvider(Keys.bouncyCastle())
              .build(request.getSubjectPublicKeyInfo()))) {
        throw new PKCSException("its signature is wrong");
      }
      return new CertificateRequest(request.getSubject(), request.getSubjectPublicKeyInfo());
    } catch (IOException | PKCSException | OperatorCreationException | RuntimeException e) {
      throw new IfcSealException(source + " is damaged, or is no certificate request.", e);
    }
  }

  /** The SHA-256 of the public key, which its holder can compare before there is a certificate. */
  public Digest fingerprint() throws IOException {
    return Digest.hash(key.getEncoded(ASN1Encoding.DER));
  }
}
