package org.ifcseal.plugin.rules;

import java.security.cert.X509Certificate;
import java.util.Map;
import org.ifcseal.Verifier;
import org.ifcseal.internal.access.VerifierAccess;
import org.ifcseal.internal.ids.Ids;
import org.ifcseal.internal.trust.TrustCheck;

/** All that decides a check-in to one project, as of one moment. */
public record Configuration(
    Rules rules, Enrolments enrolments, Verifier verifier, Map<String, Ids> idsByRole) {
  /** Whether a certificate is, or once was, the server's own. */
  public boolean isServer(X509Certificate certificate) {
    return trust().options().isServer().test(certificate);
  }

  public TrustCheck trust() {
    return VerifierAccess.trust(verifier);
  }
}
