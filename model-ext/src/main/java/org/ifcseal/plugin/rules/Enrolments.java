package org.ifcseal.plugin.rules;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The certificates of all users. */
public record Enrolments(List<Enrolment> all) {
  /**
   * The enrolment that speaks for a certificate: its own, or else one with its issuer and subject.
   * Of several such, a withdrawn one wins; and if they belong to different users, none does.
   */
  public Optional<Enrolment> of(X509Certificate certificate) {
    List<Enrolment> named =
        all.stream()
            .filter(each -> each.state() != Enrolment.State.PENDING && each.standsFor(certificate))
            .toList();
    return all.stream()
        .filter(each -> each.certificate().equals(certificate))
        .findFirst()
        .or(
            () ->
                named.stream()
                    .filter(each -> each.state() == Enrolment.State.WITHDRAWN)
                    .findFirst())
        .or(
            () ->
                named.stream()
                    .filter(each -> each.state() == Enrolment.State.APPROVED)
                    .findFirst()
                    .filter(
                        first ->
                            named.stream().allMatch(each -> each.user().equals(first.user()))));
  }

  /** The user who may sign with a certificate. */
  public Optional<String> userOf(X509Certificate certificate) {
    return of(certificate)
        .filter(each -> each.state() == Enrolment.State.APPROVED)
        .map(Enrolment::user);
  }

  public Optional<Instant> withdrawal(X509Certificate certificate) {
    return of(certificate)
        .filter(each -> each.state() == Enrolment.State.WITHDRAWN)
        .map(Enrolment::since);
  }

  public Optional<Enrolment> withFingerprint(String fingerprint) {
    return all.stream()
        .filter(each -> each.fingerprint().equalsIgnoreCase(fingerprint))
        .findFirst();
  }

  /** These, with one added or changed. */
  public Enrolments with(Enrolment enrolment) {
    Map<X509Certificate, Enrolment> next = new LinkedHashMap<>();
    all.forEach(each -> next.put(each.certificate(), each));
    next.put(enrolment.certificate(), enrolment);
    return new Enrolments(List.copyOf(next.values()));
  }
}
