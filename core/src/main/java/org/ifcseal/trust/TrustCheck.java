package org.ifcseal.trust;

import static java.util.stream.Collectors.toSet;

import java.security.GeneralSecurityException;
import java.security.cert.CertPathBuilder;
import java.security.cert.CertStore;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.PKIXCertPathBuilderResult;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.ifcseal.Finding;
import org.ifcseal.TrustAnchors;
import org.ifcseal.cms.Cms;
import org.ifcseal.keys.Certificates;
import org.ifcseal.keys.SignerCertificate;
import org.jspecify.annotations.Nullable;

/** Decides whether a signer can be traced to a trust anchor, with the JDK's PKIX validation. */
public final class TrustCheck {
  private static final int KEY_CERT_SIGN = 5;
  private static final int MOST_CERTIFICATES = 20;
  private static final Pattern WEAK_SIGNATURE = Pattern.compile("(?i)(MD\\d|SHA-?1)with.*");
  private static final Set<String> STRONG_DIGESTS =
      Set.of(
          NISTObjectIdentifiers.id_sha256.getId(),
          NISTObjectIdentifiers.id_sha384.getId(),
          NISTObjectIdentifiers.id_sha512.getId(),
          NISTObjectIdentifiers.id_sha3_256.getId(),
          NISTObjectIdentifiers.id_sha3_384.getId(),
          NISTObjectIdentifiers.id_sha3_512.getId());

  private final List<X509Certificate> anchors;
  private final Instant time;
  private final Map<List<X509Certificate>, List<Finding>> results = new HashMap<>();

  /** Judges certificates as of a time. The signer's own clock has no say in it. */
  public TrustCheck(TrustAnchors anchors, Instant time) {
    this.anchors = anchors.certificates();
    this.time = time;
  }

  public List<X509Certificate> anchors() {
    return anchors;
  }

  public Instant time() {
    return time;
  }

  /** Why an authentic signature is not to be trusted; empty if it is. */
  public List<Finding> objections(Cms signature, X509Certificate signer) {
    List<X509Certificate> chain = new ArrayList<>(List.of(signer));
    signature.certificates().stream().limit(MOST_CERTIFICATES).forEach(chain::add);
    List<Finding> objections = new ArrayList<>(results.computeIfAbsent(chain, this::check));
    if (!STRONG_DIGESTS.contains(signature.digestAlgorithm())) {
      objections.add(
          new Finding(
              Finding.Code.WEAK_ALGORITHM,
              "The signature uses a weak digest, such as SHA-1 or MD5. Have it signed again."));
    }
    return objections;
  }

  private List<Finding> check(List<X509Certificate> chain) {
    X509Certificate signer = chain.get(0);
    List<Finding> objections = new ArrayList<>(SignerCertificate.faults(signer, time));
    if (anchors.contains(signer) || !SignerCertificate.validity(signer, time).isEmpty()) {
      return objections;
    }
    PKIXCertPathBuilderResult path = buildPath(chain);
    if (path == null) {
      objections.add(new Finding(Finding.Code.SIGNER_UNTRUSTED, whyNoPath(signer)));
      for (X509Certificate issuer : issuersAmong(chain)) {
        objections.addAll(SignerCertificate.validity(issuer, time));
      }
      return objections;
    }
    for (java.security.cert.Certificate each : path.getCertPath().getCertificates()) {
      X509Certificate certificate = (X509Certificate) each;
      if (!certificate.equals(signer)) {
        objections.addAll(SignerCertificate.keyStrength(certificate));
      }
      if (WEAK_SIGNATURE.matcher(certificate.getSigAlgName()).matches()) {
        objections.add(
            new Finding(
                Finding.Code.WEAK_ALGORITHM,
                SignerCertificate.its(certificate)
                    + " is signed with "
                    + certificate.getSigAlgName()
                    + ", which can be forged."));
      }
    }
    objections.addAll(SignerCertificate.keyStrength(path.getTrustAnchor().getTrustedCert()));
    return objections;
  }

  private @Nullable PKIXCertPathBuilderResult buildPath(List<X509Certificate> chain) {
    // PKIX takes an anchor on faith. But a signer who is trusted directly must not become an
    // authority by it, and an expired root has stopped vouching.
    Set<TrustAnchor> roots = new HashSet<>();
    for (X509Certificate anchor : anchors) {
      if (isAuthority(anchor) && SignerCertificate.validity(anchor, time).isEmpty()) {
        roots.add(new TrustAnchor(anchor, null));
      }
    }
    if (roots.isEmpty()) {
      return null;
    }
    try {
      X509CertSelector target = new X509CertSelector();
      target.setCertificate(chain.get(0));
      PKIXBuilderParameters parameters = new PKIXBuilderParameters(roots, target);
      parameters.setDate(Date.from(time));
      parameters.setRevocationEnabled(false);
      parameters.addCertStore(
          CertStore.getInstance("Collection", new CollectionCertStoreParameters(chain)));
      return (PKIXCertPathBuilderResult) CertPathBuilder.getInstance("PKIX").build(parameters);
    } catch (GeneralSecurityException e) {
      return null;
    }
  }

  private static boolean isAuthority(X509Certificate certificate) {
    if (certificate.getVersion() < 3) {
      return certificate.getSubjectX500Principal().equals(certificate.getIssuerX500Principal());
    }
    boolean[] usage = certificate.getKeyUsage();
    return certificate.getBasicConstraints() >= 0 && (usage == null || usage[KEY_CERT_SIGN]);
  }

  /** The certificates at hand that the chain names as issuers. */
  private List<X509Certificate> issuersAmong(List<X509Certificate> chain) {
    Set<X500Principal> names =
        chain.stream().map(X509Certificate::getIssuerX500Principal).collect(toSet());
    return Stream.concat(chain.stream(), anchors.stream())
        .filter(certificate -> names.contains(certificate.getSubjectX500Principal()))
        .distinct()
        .toList();
  }

  private String whyNoPath(X509Certificate signer) {
    return SignerCertificate.its(signer)
        + (anchors.isEmpty()
            ? " cannot be trusted, since no trust anchors were given."
            : " cannot be traced to a trust anchor.")
        + " Its issuer is "
        + Certificates.fullName(signer.getIssuerX500Principal())
        + ".";
  }
}
