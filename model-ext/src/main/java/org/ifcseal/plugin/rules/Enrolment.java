package org.ifcseal.plugin.rules;

import java.security.cert.X509Certificate;
import java.time.Instant;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.text.Wording;

/**
 * A certificate whose key a user has proved to hold.
 *
 * @param since when it got its present state
 */
public record Enrolment(
    String user, X509Certificate certificate, State state, Match match, Instant since) {
  /** What an administrator has decided. Only an approved certificate signs for its user's roles. */
  public enum State {
    PENDING,
    APPROVED,
    /** Retired in good standing: what it signed stays signed. */
    REPLACED,
    /** No longer believed: what it signed is flagged. */
    WITHDRAWN;

    @Override
    public String toString() {
      return Wording.word(this);
    }
  }

  /** Which certificates an enrolment stands for. */
  public enum Match {
    FINGERPRINT,
    /** Also a renewal, which has the same issuer and subject. */
    ISSUER_SUBJECT;

    @Override
    public String toString() {
      return Wording.word(this);
    }
  }

  public String fingerprint() {
    return Certificates.fingerprint(certificate).toString();
  }

  boolean standsFor(X509Certificate other) {
    return match == Match.ISSUER_SUBJECT
        && certificate.getIssuerX500Principal().equals(other.getIssuerX500Principal())
        && certificate.getSubjectX500Principal().equals(other.getSubjectX500Principal());
  }

  public Enrolment with(State next, Match nextMatch, Instant now) {
    return new Enrolment(user, certificate, next, nextMatch, next == state ? since : now);
  }
}
