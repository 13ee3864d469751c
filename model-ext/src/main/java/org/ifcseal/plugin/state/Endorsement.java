package org.ifcseal.plugin.state;

import java.security.cert.X509Certificate;
import java.util.List;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.keys.Certificates;
import org.jspecify.annotations.Nullable;

/**
 * A trusted signature that the server has accepted, as later revisions remember it.
 *
 * @param certificate DER in base64
 * @param user who had enrolled the certificate; empty if nobody had
 * @param roles the user's roles at that time
 * @param revision the number of the revision that it came with, or that it countersigns
 * @param format of its signature, by whose digests it stands or falls; absent in a file, it is 1
 * @param purpose of a countersignature, as it was signed; null if it states none
 */
public record Endorsement(
    String name,
    String certificate,
    String user,
    List<String> roles,
    int revision,
    boolean countersigned,
    int format,
    @Nullable String purpose) {
  public Endorsement {
    format = Math.max(1, format);
  }

  public X509Certificate decoded() throws IfcSealException {
    return Certificates.fromBase64(certificate);
  }

  /** Such as {@code Architect (revision 3)}. */
  public String describe() {
    return name
        + " ("
        + (countersigned ? "countersigned " : "")
        + "revision "
        + revision
        + (purpose == null ? "" : ", " + purpose)
        + ")";
  }
}
