package org.ifcseal;

import java.nio.file.Path;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import org.ifcseal.internal.keys.KeyFiles;
import org.ifcseal.internal.keys.Keys;

/** An RSA, ECDSA, Ed25519 or ML-DSA private key, with its certificate and those of its issuers. */
public final class SigningKey {
  private final PrivateKey privateKey;
  private final List<X509Certificate> chain;

  private SigningKey(PrivateKey privateKey, List<X509Certificate> chain) {
    this.privateKey = privateKey;
    this.chain = chain;
  }

  /**
   * Pairs a key with its chain, whose first certificate is the key's own.
   *
   * @throws IfcSealException if that certificate is for another key
   */
  public static SigningKey of(PrivateKey privateKey, List<X509Certificate> chain)
      throws IfcSealException {
    if (chain.isEmpty() || !Keys.match(privateKey, chain.get(0))) {
      throw new IfcSealException("The key does not match its certificate.");
    }
    return new SigningKey(privateKey, List.copyOf(chain));
  }

  /** Reads a PKCS#12 file that holds one key. */
  public static SigningKey fromPkcs12(Path file, char[] password) throws IfcSealException {
    return KeyFiles.read(file, null, () -> password);
  }

  /**
   * Reads a PEM key in PKCS#8, PKCS#1 or SEC1 form.
   *
   * @param certificates the key's certificate, and any of its issuers; may be the key's own file
   * @param password empty if the key is not encrypted
   */
  public static SigningKey fromPem(Path key, Path certificates, char[] password)
      throws IfcSealException {
    return KeyFiles.read(key, certificates, () -> password);
  }

  public PrivateKey privateKey() {
    return privateKey;
  }

  public X509Certificate certificate() {
    return chain.get(0);
  }

  public List<X509Certificate> chain() {
    return chain;
  }
}
