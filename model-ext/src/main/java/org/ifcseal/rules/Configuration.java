package org.ifcseal.rules;

import java.security.cert.X509Certificate;
import java.util.function.Predicate;
import org.ifcseal.trust.TrustCheck;

/**
 * All that decides a check-in to one project, as of one moment.
 *
 * @param isServer whether a certificate is, or once was, the server's own
 */
public record Configuration(
    Rules rules, Enrolments enrolments, TrustCheck trust, Predicate<X509Certificate> isServer) {}
