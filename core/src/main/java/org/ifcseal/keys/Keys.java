package org.ifcseal.keys;

import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPrivateKey;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.ifcseal.IfcSealException;

/** What signing needs to know about a private key. */
public final class Keys {
  private Keys() {}

  /** Loaded on first use, since setting the provider up takes longer than signing a small file. */
  private static final class Lazy {
    static final Provider BOUNCY_CASTLE = new BouncyCastleProvider();
  }

  /** For the algorithms that the JDK lacks. It is never registered with the platform. */
  public static Provider bouncyCastle() {
    return Lazy.BOUNCY_CASTLE;
  }

  /** Signs with SHA-256, and RSA (PKCS#1 v1.5) or ECDSA as the key requires. */
  public static ContentSigner signer(PrivateKey key)
      throws IfcSealException, OperatorCreationException {
    JcaContentSignerBuilder builder = new JcaContentSignerBuilder(algorithm(key));
    return (jdkKnows(key) ? builder : builder.setProvider(bouncyCastle())).build(key);
  }

  /** Whether a certificate is for this key, which is found by signing with it. */
  public static boolean match(PrivateKey key, X509Certificate certificate) throws IfcSealException {
    try {
      Signature signature =
          jdkKnows(key)
              ? Signature.getInstance(algorithm(key))
              : Signature.getInstance(algorithm(key), bouncyCastle());
      signature.initSign(key);
      byte[] probe = signature.sign();
      signature.initVerify(certificate.getPublicKey());
      return signature.verify(probe);
    } catch (GeneralSecurityException e) {
      return false;
    }
  }

  private static String algorithm(PrivateKey key) throws IfcSealException {
    return switch (key.getAlgorithm()) {
      case "RSA" -> "SHA256withRSA";
      case "EC", "ECDSA" -> "SHA256withECDSA";
      default ->
          throw new IfcSealException(
              "Cannot sign with a key of type " + key.getAlgorithm() + ". Use RSA or ECDSA.");
    };
  }

  /** The JDK reads keys on many curves, but signs on NIST's three alone. */
  private static boolean jdkKnows(PrivateKey key) {
    return !(key instanceof ECPrivateKey ec) || ec.getParams().toString().contains("NIST P-");
  }
}
