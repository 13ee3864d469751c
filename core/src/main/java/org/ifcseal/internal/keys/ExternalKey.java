package org.ifcseal.internal.keys;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.DefaultSignatureAlgorithmIdentifierFinder;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a key that signs elsewhere. It takes the bytes to sign, and leaves the signature
 * blank.
 */
public final class ExternalKey implements PrivateKey {
  private static final long serialVersionUID = 1L;

  private final String algorithm;
  private final transient ByteArrayOutputStream toSign = new ByteArrayOutputStream();

  public ExternalKey(X509Certificate certificate) {
    algorithm = Keys.usable(certificate.getPublicKey()).getAlgorithm();
  }

  public byte[] bytesToSign() {
    return toSign.toByteArray();
  }

  ContentSigner signer(String name) {
    return new ContentSigner() {
      @Override
      public AlgorithmIdentifier getAlgorithmIdentifier() {
        return new DefaultSignatureAlgorithmIdentifierFinder().find(name);
      }

      @Override
      public OutputStream getOutputStream() {
        return toSign;
      }

      @Override
      public byte[] getSignature() {
        return new byte[0];
      }
    };
  }

  @Override
  public String getAlgorithm() {
    return algorithm;
  }

  @Override
  public @Nullable String getFormat() {
    return null;
  }

  @Override
  public byte @Nullable [] getEncoded() {
    return null;
  }
}
