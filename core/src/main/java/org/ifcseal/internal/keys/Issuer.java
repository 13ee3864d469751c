package org.ifcseal.internal.keys;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.CRLDistPoint;
import org.bouncycastle.asn1.x509.CRLNumber;
import org.bouncycastle.asn1.x509.CRLReason;
import org.bouncycastle.asn1.x509.DistributionPoint;
import org.bouncycastle.asn1.x509.DistributionPointName;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.openssl.PKCS8Generator;
import org.bouncycastle.openssl.jcajce.JceOpenSSLPKCS8EncryptorBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.OutputEncryptor;
import org.bouncycastle.pkcs.PKCS10CertificationRequestBuilder;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfoBuilder;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.io.FileErrors;
import org.jspecify.annotations.Nullable;

/** Makes keys, certificates and certificate requests, for teams that have no PKI. */
public final class Issuer {
  /** Certificates start a little early, so that a verifier with a slow clock accepts them. */
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(10);

  /** The kinds of key that can be made. */
  public enum Algorithm {
    /** RSA with 3072 bits. */
    RSA,
    /** ECDSA on P-256. */
    EC,
    ED25519,
    /** ML-DSA-65. */
    MLDSA
  }

  private final Clock clock;
  private final SecureRandom random;
  private final @Nullable String crlAddress;

  public Issuer(Clock clock, SecureRandom random) {
    this(clock, random, null);
  }

  /**
   * @param crlAddress where signers' certificates say that their CRL is
   */
  public Issuer(Clock clock, SecureRandom random, @Nullable String crlAddress) {
    this.crlAddress = crlAddress;
    this.clock = clock;
    this.random = random;
  }

  public static X500Name name(String commonName, @Nullable String organisation) {
    X500NameBuilder name = new X500NameBuilder(BCStyle.INSTANCE);
    if (organisation != null) {
      name.addRDN(BCStyle.O, new DERUTF8String(organisation));
    }
    return name.addRDN(BCStyle.CN, new DERUTF8String(commonName)).build();
  }

  public KeyPair newKey(Algorithm algorithm) {
    try {
      if (algorithm == Algorithm.MLDSA) {
        return KeyPairGenerator.getInstance("ML-DSA-65", Keys.bouncyCastle()).generateKeyPair();
      }
      KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm.name());
      generator.initialize(
          algorithm == Algorithm.RSA ? 3072 : algorithm == Algorithm.EC ? 256 : 255, random);
      return generator.generateKeyPair();
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  /** A self-signed certificate authority. */
  public SigningKey authority(KeyPair key, X500Name name, Duration life) throws IfcSealException {
    return selfSigned(key, name, life, true);
  }

  /** A signer whose certificate is its own trust anchor. */
  public SigningKey selfSignedSigner(KeyPair key, X500Name name, Duration life)
      throws IfcSealException {
    return selfSigned(key, name, life, false);
  }

  private SigningKey selfSigned(KeyPair key, X500Name name, Duration life, boolean authority)
      throws IfcSealException {
    Subject self = new Subject(name, publicKey(key));
    X509Certificate certificate =
        issue(self, key.getPrivate(), self, clock.instant().plus(life), authority);
    return SigningKey.of(key.getPrivate(), List.of(certificate));
  }

  /** A signer under an authority. */
  public SigningKey signer(SigningKey authority, KeyPair key, X500Name name, Duration life)
      throws IfcSealException {
    return SigningKey.of(
        key.getPrivate(), certify(authority, new Subject(name, publicKey(key)), life));
  }

  /** The certificate chain that answers a request in PEM or DER. */
  public List<X509Certificate> answer(SigningKey authority, Path requestFile, Duration life)
      throws IfcSealException {
    return answer(
        authority, CertificateRequest.read(requestFile, FileErrors.readSmall(requestFile)), life);
  }

  public List<X509Certificate> answer(
      SigningKey authority, CertificateRequest request, Duration life) throws IfcSealException {
    return certify(authority, new Subject(request.name(), request.key()), life);
  }

  /** An authority's CRL, in DER, with the time at which each certificate was revoked. */
  public byte[] crl(SigningKey authority, Map<X509Certificate, Instant> revoked, Duration life)
      throws IfcSealException {
    try {
      Instant now = clock.instant();
      X509v2CRLBuilder builder =
          new X509v2CRLBuilder(
                  Certificates.holder(authority.certificate()).getSubject(), Date.from(now))
              .setNextUpdate(Date.from(now.plus(life)))
              .addExtension(
                  Extension.cRLNumber, false, new CRLNumber(BigInteger.valueOf(now.toEpochMilli())))
              .addExtension(
                  Extension.authorityKeyIdentifier,
                  false,
                  new JcaX509ExtensionUtils()
                      .createAuthorityKeyIdentifier(authority.certificate().getPublicKey()));
      revoked.forEach(
          (certificate, since) ->
              builder.addCRLEntry(
                  certificate.getSerialNumber(), Date.from(since), CRLReason.unspecified));
      return builder
          .build(Keys.signer(authority.privateKey(), Algorithms.Choice.USUAL))
          .getEncoded();
    } catch (IOException | GeneralSecurityException | OperatorCreationException e) {
      throw new IfcSealException("Cannot make the CRL: " + e.getMessage(), e);
    }
  }

  /** A certificate request, in PEM. */
  public static String request(KeyPair key, X500Name name) throws IfcSealException {
    try {
      return Pem.write(
          "CERTIFICATE REQUEST",
          new PKCS10CertificationRequestBuilder(name, publicKey(key))
              .build(Keys.signer(key.getPrivate(), Algorithms.Choice.USUAL))
              .getEncoded());
    } catch (IOException | OperatorCreationException e) {
      throw new IfcSealException("Cannot make the request: " + e.getMessage(), e);
    }
  }

  /** A private key in PKCS#8 PEM, encrypted unless the password is empty. */
  public static String toPem(PrivateKey key, char[] password) throws IfcSealException {
    if (password.length == 0) {
      return Pem.write("PRIVATE KEY", key.getEncoded());
    }
    try {
      OutputEncryptor encryptor =
          new JceOpenSSLPKCS8EncryptorBuilder(PKCS8Generator.AES_256_CBC)
              .setProvider(Keys.bouncyCastle())
              .setPRF(PKCS8Generator.PRF_HMACSHA256)
              .setIterationCount(600_000)
              .setPassword(password)
              .build();
      return Pem.write(
          "ENCRYPTED PRIVATE KEY",
          new PKCS8EncryptedPrivateKeyInfoBuilder(key.getEncoded()).build(encryptor).getEncoded());
    } catch (IOException | OperatorCreationException e) {
      throw new IfcSealException("Cannot encrypt the key: " + e.getMessage(), e);
    }
  }

  private record Subject(X500Name name, SubjectPublicKeyInfo key) {}

  private static SubjectPublicKeyInfo publicKey(KeyPair key) {
    return SubjectPublicKeyInfo.getInstance(key.getPublic().getEncoded());
  }

  private List<X509Certificate> certify(SigningKey authority, Subject subject, Duration life)
      throws IfcSealException {
    X509Certificate own = authority.certificate();
    Instant last = own.getNotAfter().toInstant();
    if (own.getBasicConstraints() < 0) {
      throw new IfcSealException(Certificates.shortName(own) + " is no certificate authority.");
    } else if (last.isBefore(clock.instant())) {
      throw new IfcSealException("The authority's certificate expired on " + last + ".");
    }
    X509CertificateHolder holder = Certificates.holder(own);
    Subject issuer = new Subject(holder.getSubject(), holder.getSubjectPublicKeyInfo());
    Instant end = Collections.min(List.of(last, clock.instant().plus(life)));
    List<X509Certificate> chain = new ArrayList<>(authority.chain());
    chain.add(0, issue(issuer, authority.privateKey(), subject, end, false));
    return chain;
  }

  private X509Certificate issue(
      Subject issuer, PrivateKey issuerKey, Subject subject, Instant end, boolean authority)
      throws IfcSealException {
    try {
      JcaX509ExtensionUtils ids = new JcaX509ExtensionUtils();
      X509v3CertificateBuilder builder =
          new X509v3CertificateBuilder(
                  issuer.name(),
                  new BigInteger(127, random).setBit(126),
                  Date.from(clock.instant().minus(CLOCK_SKEW)),
                  Date.from(end),
                  subject.name(),
                  subject.key())
              .addExtension(Extension.basicConstraints, true, new BasicConstraints(authority))
              .addExtension(
                  Extension.keyUsage,
                  true,
                  new KeyUsage(
                      authority
                          ? KeyUsage.keyCertSign | KeyUsage.cRLSign
                          : KeyUsage.digitalSignature | KeyUsage.nonRepudiation))
              .addExtension(
                  Extension.subjectKeyIdentifier,
                  false,
                  ids.createSubjectKeyIdentifier(subject.key()))
              .addExtension(
                  Extension.authorityKeyIdentifier,
                  false,
                  ids.createAuthorityKeyIdentifier(issuer.key()));
      if (!authority) {
        // buildingSMART's checker leaves OpenSSL at its default purpose, which is S/MIME.
        KeyPurposeId[] purposes = {
          KeyPurposeId.id_kp_emailProtection,
          KeyPurposeId.getInstance(new ASN1ObjectIdentifier(SignerCertificate.DOCUMENT_SIGNING))
        };
        builder.addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purposes));
        if (crlAddress != null) {
          DistributionPointName place =
              new DistributionPointName(
                  new GeneralNames(
                      new GeneralName(GeneralName.uniformResourceIdentifier, crlAddress)));
          builder.addExtension(
              Extension.cRLDistributionPoints,
              false,
              new CRLDistPoint(new DistributionPoint[] {new DistributionPoint(place, null, null)}));
        }
      }
      return new JcaX509CertificateConverter()
          .getCertificate(builder.build(Keys.signer(issuerKey, Algorithms.Choice.USUAL)));
    } catch (IOException | GeneralSecurityException | OperatorCreationException e) {
      throw new IfcSealException("Cannot make the certificate: " + e.getMessage(), e);
    }
  }
}
