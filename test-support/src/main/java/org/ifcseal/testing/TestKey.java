package org.ifcseal.testing;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemWriter;
import org.jspecify.annotations.Nullable;

/** A key and certificate of a test PKI, which can be made with any defect. */
public record TestKey(KeyPair pair, List<X509Certificate> chain) {
  private static final AtomicLong SERIAL = new AtomicLong(System.currentTimeMillis());

  /** Starts a certificate for a signer with an ECDSA key, valid from yesterday for a year. */
  public static Builder named(String commonName) {
    return new Builder(commonName);
  }

  public static TestKey root(String commonName) {
    return named(commonName).authority().selfSigned();
  }

  public X509Certificate certificate() {
    return chain.get(0);
  }

  /** Writes the key in PKCS#8, followed by its chain. */
  public Path writeKey(Path file) throws IOException {
    return Files.writeString(
        file, pem("PRIVATE KEY", pair.getPrivate().getEncoded()) + certificatePem(chain));
  }

  public Path writeCertificate(Path file) throws IOException {
    return Files.writeString(file, certificatePem(chain.subList(0, 1)));
  }

  private static String certificatePem(List<X509Certificate> certificates) throws IOException {
    StringWriter text = new StringWriter();
    try (JcaPEMWriter writer = new JcaPEMWriter(text)) {
      for (X509Certificate certificate : certificates) {
        writer.writeObject(certificate);
      }
    }
    return text.toString();
  }

  private static String pem(String label, byte[] content) throws IOException {
    StringWriter text = new StringWriter();
    try (PemWriter writer = new PemWriter(text)) {
      writer.writeObject(new PemObject(label, content));
    }
    return text.toString();
  }

  /** The properties of a certificate to be. */
  public static final class Builder {
    private final X500Name name;
    private final Map<ASN1ObjectIdentifier, ASN1Encodable> extensions = new LinkedHashMap<>();
    private String algorithm = "EC";
    private int bits = 256;
    private String digest = "SHA256";
    private boolean authority;
    private int usage = KeyUsage.digitalSignature;
    private @Nullable KeyPurposeId purpose;
    private @Nullable KeyPair pair;
    private Instant from = Instant.now().minus(Duration.ofDays(1));
    private Instant until = Instant.now().plus(Duration.ofDays(365));

    private Builder(String commonName) {
      name = new X500NameBuilder().addRDN(BCStyle.CN, commonName).build();
    }

    public Builder rsa(int size) {
      algorithm = "RSA";
      bits = size;
      return this;
    }

    /** Certifies an existing key. */
    public Builder key(KeyPair existing) {
      pair = existing;
      return this;
    }

    /** The digest with which the issuer signs the certificate. */
    public Builder digest(String digestName) {
      digest = digestName;
      return this;
    }

    public Builder authority() {
      authority = true;
      return usage(KeyUsage.keyCertSign | KeyUsage.cRLSign);
    }

    public Builder usage(int keyUsage) {
      usage = keyUsage;
      return this;
    }

    public Builder purpose(KeyPurposeId only) {
      purpose = only;
      return this;
    }

    /** Adds an extension that is not critical. */
    public Builder extension(ASN1ObjectIdentifier id, ASN1Encodable value) {
      extensions.put(id, value);
      return this;
    }

    public Builder valid(Instant first, Instant last) {
      from = first;
      until = last;
      return this;
    }

    public TestKey selfSigned() {
      return build(null);
    }

    public TestKey issuedBy(TestKey issuer) {
      return build(issuer);
    }

    private TestKey build(@Nullable TestKey issuer) {
      try {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
        generator.initialize(bits);
        KeyPair own = pair == null ? generator.generateKeyPair() : pair;
        PrivateKey signing = (issuer == null ? own : issuer.pair()).getPrivate();
        X509v3CertificateBuilder builder =
            new JcaX509v3CertificateBuilder(
                    issuer == null
                        ? name
                        : new JcaX509CertificateHolder(issuer.certificate()).getSubject(),
                    BigInteger.valueOf(SERIAL.incrementAndGet()),
                    Date.from(from),
                    Date.from(until),
                    name,
                    own.getPublic())
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(authority))
                .addExtension(Extension.keyUsage, true, new KeyUsage(usage))
                .addExtension(
                    Extension.subjectKeyIdentifier,
                    false,
                    new JcaX509ExtensionUtils().createSubjectKeyIdentifier(own.getPublic()));
        if (purpose != null) {
          builder.addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purpose));
        }
        for (var extension : extensions.entrySet()) {
          builder.addExtension(extension.getKey(), false, extension.getValue());
        }
        String scheme = digest + (signing.getAlgorithm().equals("RSA") ? "withRSA" : "withECDSA");
        X509CertificateHolder made =
            builder.build(new JcaContentSignerBuilder(scheme).build(signing));
        List<X509Certificate> chain = new ArrayList<>(issuer == null ? List.of() : issuer.chain());
        chain.add(0, new JcaX509CertificateConverter().getCertificate(made));
        return new TestKey(own, List.copyOf(chain));
      } catch (GeneralSecurityException | IOException | OperatorCreationException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
