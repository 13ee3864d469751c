package org.ifcseal.internal.trust;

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
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;
import org.ifcseal.Finding;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.keys.SignerCertificate;

/** Finds and validates certificate paths, with the JDK's PKIX. It contacts nobody. */
record CertificatePaths(List<X509Certificate> anchors) {
  private static final int KEY_CERT_SIGN = 5;
  private static final int MAX_PATH_CERTIFICATES = 10;

  /** A path that is valid at a time, from the certificate to its anchor; empty if there is none. */
  List<X509Certificate> build(
      X509Certificate certificate, List<X509Certificate> others, Instant time) {
    // PKIX takes an anchor on faith. But a signer who is trusted directly must not become an
    // authority by it, and an expired root has stopped vouching.
    Set<TrustAnchor> roots = new HashSet<>();
    for (X509Certificate anchor : anchors) {
      if (isAuthority(anchor) && SignerCertificate.validity(anchor, time).isEmpty()) {
        roots.add(new TrustAnchor(anchor, null));
      }
    }
    if (roots.isEmpty()) {
      return List.of();
    }
    try {
      X509CertSelector target = new X509CertSelector();
      target.setCertificate(certificate);
      PKIXBuilderParameters parameters = new PKIXBuilderParameters(roots, target);
      parameters.setDate(Date.from(time));
      parameters.setRevocationEnabled(false);
      parameters.setMaxPathLength(MAX_PATH_CERTIFICATES);
      // Qualifiers are notices to read, and no condition that could be left unmet.
      parameters.setPolicyQualifiersRejected(false);
      parameters.addCertStore(
          CertStore.getInstance(
              "Collection",
              new CollectionCertStoreParameters(
                  Stream.concat(Stream.of(certificate), others.stream()).toList())));
      PKIXCertPathBuilderResult result =
          (PKIXCertPathBuilderResult) CertPathBuilder.getInstance("PKIX").build(parameters);
      return Stream.concat(
              result.getCertPath().getCertificates().stream().map(X509Certificate.class::cast),
              Stream.of(result.getTrustAnchor().getTrustedCert()))
          .toList();
    } catch (GeneralSecurityException e) {
      return List.of();
    }
  }

  /**
   * A path, led on through any anchors above its own. An authority in a bundle beside its root can
   * still be revoked by that.
   */
  List<X509Certificate> upwards(
      List<X509Certificate> path, List<X509Certificate> others, Instant time) {
    X509Certificate top = path.get(path.size() - 1);
    List<X509Certificate> more =
        Certificates.isSelfIssued(top)
            ? List.of()
            : new CertificatePaths(anchors.stream().filter(each -> !path.contains(each)).toList())
                .build(top, others, time);
    return more.size() < 2
        ? path
        : upwards(Stream.concat(path.stream(), more.stream().skip(1)).toList(), others, time);
  }

  /** The weak keys above a path's first certificate, and the weak signatures below its anchor. */
  static List<Finding> weaknesses(List<X509Certificate> path) {
    List<Finding> findings = new ArrayList<>();
    for (int i = 1; i < path.size(); i++) {
      findings.addAll(SignerCertificate.keyStrength(path.get(i)));
      findings.addAll(SignerCertificate.signatureStrength(path.get(i - 1)));
    }
    return findings;
  }

  /** That there is no path, and whatever can be seen of why. */
  List<Finding> whyNone(X509Certificate certificate, List<X509Certificate> others, Instant time) {
    List<Finding> findings = new ArrayList<>();
    findings.add(
        new Finding(
            Finding.Code.SIGNER_UNTRUSTED,
            SignerCertificate.its(certificate)
                + (anchors.isEmpty()
                    ? " cannot be trusted, since no trust anchors were given."
                    : " cannot be traced to a trust anchor.")
                + " Its issuer is "
                + Certificates.fullName(certificate.getIssuerX500Principal())
                + "."));
    Set<X509Certificate> met = new LinkedHashSet<>(List.of(certificate));
    for (X509Certificate each = certificate; each != null; ) {
      X500Principal name = each.getIssuerX500Principal();
      if (!Certificates.isSelfIssued(each)) {
        findings.addAll(SignerCertificate.signatureStrength(each));
      }
      each =
          Stream.concat(anchors.stream(), others.stream())
              .filter(other -> other.getSubjectX500Principal().equals(name) && !met.contains(other))
              .findFirst()
              .orElse(null);
      if (each != null) {
        met.add(each);
        findings.addAll(SignerCertificate.validity(each, time));
        findings.addAll(SignerCertificate.keyStrength(each));
      }
    }
    return findings;
  }

  private static boolean isAuthority(X509Certificate certificate) {
    if (certificate.getVersion() < 3) {
      return Certificates.isSelfIssued(certificate);
    }
    boolean[] usage = certificate.getKeyUsage();
    return certificate.getBasicConstraints() >= 0 && (usage == null || usage[KEY_CERT_SIGN]);
  }
}
