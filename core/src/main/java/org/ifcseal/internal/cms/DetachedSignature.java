package org.ifcseal.internal.cms;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.cms.CMSException;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.keys.Algorithms;

/**
 * A signature over something that is no model: a record, an audit trail or a challenge. It has no
 * manifest. Signatures of files that users chose always have one, so none of those can pass for it.
 */
public final class DetachedSignature {
  private DetachedSignature() {}

  /** Signs content, and returns the CMS in base64. */
  public static String sign(SigningKey key, byte[] content, Instant time) throws IfcSealException {
    return Base64.getEncoder()
        .encodeToString(
            CmsWriter.sign(
                key, CmsOptions.PLAIN, CmsWriter.Content.of(content), time, null, List.of()));
  }

  /** The signature, if it is authentic and over this content. It holds its signer's certificate. */
  public static Optional<Cms> check(String signature, byte[] content) {
    try {
      Cms cms = Cms.parse(Base64.getDecoder().decode(signature)).get(0);
      X509Certificate certificate = cms.certificate(List.of());
      return cms.manifest() == null
              && certificate != null
              && Algorithms.isStrongDigest(cms.digestAlgorithm())
              && cms.isSignedBy(certificate, Algorithms.hash(cms.digestAlgorithm()).digest(content))
          ? Optional.of(cms)
          : Optional.empty();
    } catch (CMSException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Who signed this content, if the signature is authentic. */
  public static Optional<X509Certificate> signer(String signature, byte[] content) {
    return check(signature, content).map(cms -> cms.certificate(List.of()));
  }

  /**
   * What a user signs to prove that they hold a key. The client builds it, so a server cannot get a
   * model signed by calling it a challenge.
   */
  public static byte[] enrolment(String user, String challenge) {
    return ("IfcSeal enrolment\n" + user + "\n" + challenge).getBytes(UTF_8);
  }
}
