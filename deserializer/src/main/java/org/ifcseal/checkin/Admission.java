package org.ifcseal.checkin;

import static java.util.stream.Collectors.joining;

import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.ifcseal.Finding;
import org.ifcseal.Status;
import org.ifcseal.ext.Policy;
import org.ifcseal.verify.Verdict;

/** Applies the policy to a verdict. */
final class Admission {
  private static final int REASONS = 6;

  private Admission() {}

  /** Why the check-in is refused; empty if it is not. */
  static Optional<String> refusal(
      Policy policy, Verdict verdict, Predicate<X509Certificate> isServer) {
    if (policy == Policy.RECORD_ONLY) {
      return Optional.empty();
    }
    String start = "This server requires valid signatures, and the file";
    if (verdict.status() != Status.VALID) {
      return Optional.of(start + " is " + verdict.status() + ". " + reasons(verdict));
    }
    // Anyone who can download gets a seal, so a seal cannot stand in for a signer.
    boolean signed =
        verdict.signatureResults().stream()
            .anyMatch(
                each ->
                    !each.carried()
                        && each.seal() == null
                        && each.signer().filter(isServer).isEmpty());
    return signed
        ? Optional.empty()
        : Optional.of(start + " has only a server's seal. Sign it with 'ifcseal sign'.");
  }

  private static String reasons(Verdict verdict) {
    List<Finding> errors = verdict.errors();
    String named =
        errors.stream().limit(REASONS).map(each -> each.message() + " ").collect(joining());
    String advice =
        switch (verdict.status()) {
          case UNSIGNED -> "Sign it with 'ifcseal sign'.";
          case UNTRUSTED -> "Sign with a certificate that this server trusts.";
          case INTACT ->
              "No signed object changed, but the file is not as signed. Have it signed again.";
          default -> "Have it signed again, or check in the signed version.";
        };
    return named + (errors.size() > REASONS ? "'ifcseal verify' lists more. " : "") + advice;
  }
}
