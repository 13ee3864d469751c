package org.ifcseal.plugin.submission;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import org.ifcseal.IfcSealException;
import org.ifcseal.Status;
import org.ifcseal.internal.access.VerifierAccess;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.sign.Countersignature;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.verify.SignatureResult;
import org.ifcseal.plugin.rules.Configuration;

/** One more block for a file that the server holds, verified where it will stand. */
public record AddedSignature(SignatureResult signature, X509Certificate certificate) {
  /** Why a block is not taken. */
  public static final class Refused extends IfcSealException {
    private static final long serialVersionUID = 1L;

    /** What is wrong. */
    public enum Cause {
      MALFORMED,
      NOT_VALID,
      ANOTHERS_KEY
    }

    public final Cause why;

    Refused(Cause why, String message) {
      super(message);
      this.why = why;
    }
  }

  /**
   * Appends a block to a scratch file, and requires it to be a user's valid signature of that file.
   *
   * @param what such as "countersignature"
   */
  public static AddedSignature append(
      Path file, byte[] cms, Configuration configuration, String user, String what)
      throws IOException {
    Countersignature.appendTo(file, List.of(cms));
    Document document = ModelFile.read(file, "the model", Document.Depth.RECORDS);
    List<SignatureResult> added =
        VerifierAccess.verify(configuration.verifier(), document).verdict().signatures().stream()
            .filter(each -> each.block() == document.blocks().size())
            .toList();
    SignatureResult signature = added.size() == 1 ? added.get(0) : null;
    if (signature == null || signature.seal() != null) {
      throw new Refused(
          Refused.Cause.MALFORMED,
          "A " + what + " is one signature, which carries no other and is no seal.");
    } else if (signature.status() != Status.VALID || !signature.bytesMatch()) {
      throw new Refused(
          signature.isAuthentic() ? Refused.Cause.NOT_VALID : Refused.Cause.MALFORMED,
          "The "
              + what
              + " is "
              + signature.status()
              + ". "
              + signature.findings().stream().map(each -> each.message() + " ").collect(joining())
              + "Make it again, since another may have come first.");
    }
    X509Certificate certificate = signature.signer().orElseThrow();
    if (!configuration.enrolments().userOf(certificate).equals(Optional.of(user))) {
      throw new Refused(
          Refused.Cause.ANOTHERS_KEY,
          "The certificate is not an approved one of "
              + user
              + ". The page's Certificates shows its state.");
    }
    return new AddedSignature(signature, certificate);
  }
}
