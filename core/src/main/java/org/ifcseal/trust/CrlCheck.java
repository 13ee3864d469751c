package org.ifcseal.trust;

import static java.util.stream.Collectors.toSet;

import java.math.BigInteger;
import java.security.cert.CRLReason;
import java.security.cert.X509CRL;
import java.security.cert.X509CRLEntry;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.cms.Time;
import org.bouncycastle.asn1.x509.Extension;
import org.ifcseal.keys.Algorithms;
import org.jspecify.annotations.Nullable;

/**
 * Judges one certificate by CRLs. The JDK and Bouncy Castle can do that only by the lists of the
 * day, but a signature from the past is judged by lists that came after it.
 */
final class CrlCheck {
  private static final Set<String> UNDERSTOOD =
      Stream.of(
              Extension.issuingDistributionPoint,
              Extension.deltaCRLIndicator,
              Extension.cRLNumber,
              Extension.authorityKeyIdentifier)
          .map(ASN1ObjectIdentifier::getId)
          .collect(toSet());

  private final X509Certificate certificate;
  private final Instant time;
  private final List<X509CRL> crls;
  private final Function<X509CRL, Optional<Evidence>> authentic;

  /**
   * Starts a check.
   *
   * @param authentic gives what shows a CRL to be its issuer's, if anything does
   */
  CrlCheck(
      X509Certificate certificate,
      Instant time,
      List<X509CRL> crls,
      Function<X509CRL, Optional<Evidence>> authentic) {
    this.certificate = certificate;
    this.time = time;
    this.crls = crls;
    this.authentic = authentic;
  }

  Revocation run() {
    int covered = 0;
    Evidence basis = Evidence.NONE;
    Set<String> troubles = new LinkedHashSet<>();
    for (X509CRL crl : crls) {
      int reasons =
          number(crl, Extension.deltaCRLIndicator) == null ? CrlScope.reasons(crl, certificate) : 0;
      Optional<Evidence> signer = reasons == 0 ? Optional.empty() : authentic.apply(crl);
      if (signer.isEmpty()) {
        if (reasons != 0) {
          troubles.add("A CRL is not signed by a key that may sign it.");
        }
        continue;
      }
      X509CRL delta = deltaFor(crl);
      X509CRL newest = delta == null ? crl : delta;
      Evidence used =
          signer.get().plus(Evidence.ofCrls(Stream.of(crl, newest).distinct().toList()));
      boolean fresh =
          Revocation.speaksFor(
              time, certificate, newest.getThisUpdate().toInstant(), newest.getNextUpdate());
      X509CRLEntry entry =
          Optional.ofNullable(newest.getRevokedCertificate(certificate))
              .orElse(crl.getRevokedCertificate(certificate));
      CRLReason reason = entry == null ? null : entry.getRevocationReason();
      // A revocation is for good, so an old list still shows it. A hold may have been lifted since.
      if (entry != null
          && reason != CRLReason.REMOVE_FROM_CRL
          && (fresh || reason != CRLReason.CERTIFICATE_HOLD)
          && !since(entry).isAfter(time)) {
        return Revocation.revoked(since(entry), reason, used);
      } else if (!isUnderstood(newest)
          || !isUnderstood(crl)
          || Algorithms.isWeakSignature(newest.getSigAlgName())) {
        troubles.add("A CRL has a weak signature or an unknown critical extension.");
      } else if (!fresh) {
        troubles.add(
            "The CRL of "
                + newest.getThisUpdate().toInstant()
                + (newest.getThisUpdate().toInstant().isAfter(certificate.getNotAfter().toInstant())
                    ? " is from after the certificate expired, when lists drop it."
                    : " was out of date by " + time.truncatedTo(ChronoUnit.SECONDS) + "."));
      } else {
        covered |= reasons;
        basis = basis.plus(used);
      }
    }
    return covered == CrlScope.ALL_REASONS
        ? Revocation.good(basis)
        : Revocation.unknown(String.join(" ", troubles));
  }

  /** A key may have been stolen well before anyone revoked it. */
  private static Instant since(X509CRLEntry entry) {
    Instant revoked = entry.getRevocationDate().toInstant();
    ASN1Primitive invalid = CrlScope.extension(entry, Extension.invalidityDate);
    return invalid == null
        ? revoked
        : Collections.min(List.of(revoked, Time.getInstance(invalid).getDate().toInstant()));
  }

  /** The newest delta that continues a complete list. */
  private @Nullable X509CRL deltaFor(X509CRL complete) {
    BigInteger own = number(complete, Extension.cRLNumber);
    X509CRL best = null;
    BigInteger highest = own;
    for (X509CRL each : crls) {
      BigInteger base = number(each, Extension.deltaCRLIndicator);
      BigInteger next = number(each, Extension.cRLNumber);
      if (base != null
          && next != null
          && own != null
          && base.compareTo(own) <= 0
          && next.compareTo(highest) > 0
          && each.getIssuerX500Principal().equals(complete.getIssuerX500Principal())
          && Objects.equals(
              CrlScope.extension(each, Extension.issuingDistributionPoint),
              CrlScope.extension(complete, Extension.issuingDistributionPoint))
          && authentic.apply(each).isPresent()) {
        best = each;
        highest = next;
      }
    }
    return best;
  }

  private static boolean isUnderstood(X509CRL crl) {
    Set<String> critical = crl.getCriticalExtensionOIDs();
    return critical == null || UNDERSTOOD.containsAll(critical);
  }

  private static @Nullable BigInteger number(X509CRL crl, ASN1ObjectIdentifier id) {
    ASN1Primitive value = CrlScope.extension(crl, id);
    return value == null ? null : ASN1Integer.getInstance(value).getValue();
  }
}
