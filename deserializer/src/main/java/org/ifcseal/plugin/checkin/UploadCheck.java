package org.ifcseal.plugin.checkin;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.ifcseal.Finding;
import org.ifcseal.Status;
import org.ifcseal.internal.verify.SignatureResult;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.plugin.rules.Configuration;
import org.ifcseal.plugin.state.RevisionState;

/** The rules that are about an upload as a whole. */
final class UploadCheck {
  private static final int REASONS = 6;

  private UploadCheck() {}

  static List<Violation> of(
      Configuration configuration,
      Verdict verdict,
      List<CountedSignature> signatories,
      RevisionState baseline,
      String user) {
    String start = "This project requires valid signatures, and the file";
    if (verdict.status() != Status.VALID) {
      return List.of(
          Violation.ofFile(
              Violation.Code.NOT_VALID,
              start + " is " + verdict.status() + ". " + reasons(verdict)));
    }
    List<Violation> violations = new ArrayList<>();
    for (SignatureResult each : verdict.signatures()) {
      // One that came before its withdrawal may stay in a file, but counts for nothing.
      if (each.signer().flatMap(configuration.enrolments()::withdrawal).isPresent()
          && !baseline.seen().containsKey(CountedSignature.identity(each))) {
        violations.add(
            Violation.ofFile(
                Violation.Code.CERTIFICATE_WITHDRAWN,
                "The certificate of signature "
                    + each.label()
                    + " is withdrawn."
                    + (each.carried() ? " Drop it with --leave." : "")));
      }
    }
    List<CountedSignature> own =
        signatories.stream().filter(each -> !each.signature().carried()).toList();
    if (own.isEmpty() && violations.isEmpty()) {
      // Anyone who can download gets a seal, so a seal cannot stand in for a signer.
      violations.add(
          Violation.ofFile(
              Violation.Code.NO_SIGNER,
              start
                  + " has only a server's seal or withdrawn signatures. Sign it with 'ifcseal"
                  + " sign'."));
    }
    if (configuration.rules().uploaderMustSign()
        && own.stream().noneMatch(each -> each.endorsement().user().equalsIgnoreCase(user))) {
      violations.add(
          Violation.ofFile(
              Violation.Code.UPLOADER_NOT_SIGNER,
              "Whoever checks in must be among the signers, but "
                  + user
                  + " has not signed this file with an approved certificate."));
    }
    return violations;
  }

  private static String reasons(Verdict verdict) {
    List<Finding> errors = new ArrayList<>(verdict.errors());
    verdict.signatures().stream()
        .flatMap(signature -> signature.findings().stream())
        .filter(finding -> finding.code() == Finding.Code.ATTACHMENTS_DIFFER)
        .forEach(errors::add);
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
