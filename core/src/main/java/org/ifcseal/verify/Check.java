package org.ifcseal.verify;

import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ifcseal.Finding;
import org.ifcseal.Status;
import org.ifcseal.cms.Cms;
import org.ifcseal.keys.Certificates;
import org.ifcseal.manifest.Manifest;
import org.jspecify.annotations.Nullable;

/** One signature while it is being checked. Its status follows from its findings alone. */
public final class Check {
  /** The place of its block in the file, from 1. For a carried one, that of its carrier. */
  final int block;

  final boolean carried;
  final List<Finding> findings = new ArrayList<>();

  /** Set once the signature has proved authentic, as is the certificate. */
  @Nullable Cms cms;

  @Nullable X509Certificate certificate;
  @Nullable Manifest manifest;
  int number;
  boolean trusted;
  boolean bytesMatch;

  Check(int block, boolean carried) {
    this.block = block;
    this.carried = carried;
  }

  void add(Finding.Code code, String message) {
    findings.add(new Finding(code, message));
  }

  public List<Finding> findings() {
    return Collections.unmodifiableList(findings);
  }

  public int number() {
    return number;
  }

  public boolean isCarried() {
    return carried;
  }

  public boolean bytesMatch() {
    return bytesMatch;
  }

  public @Nullable Cms cms() {
    return cms;
  }

  public @Nullable X509Certificate certificate() {
    return certificate;
  }

  public @Nullable Manifest manifest() {
    return manifest;
  }

  public Manifest.Sections sections() {
    return manifest == null ? Manifest.Sections.NONE : manifest.sections();
  }

  /** Whether it is authentic and in its place, so that what it states counts. */
  public boolean isSound() {
    return status() != Status.INVALID;
  }

  public Status status() {
    Status worst = Status.VALID;
    for (Finding finding : findings) {
      worst = worse(worst, statusOf(finding.code()));
    }
    return carried ? worse(worst, Status.INTACT) : worst;
  }

  /** What to call the signer in a sentence. */
  public String signerName() {
    return certificate == null ? "an unknown signer" : Certificates.shortName(certificate);
  }

  static Status worse(Status one, Status other) {
    return one.compareTo(other) >= 0 ? one : other;
  }

  private static Status statusOf(Finding.Code code) {
    return switch (code) {
      case OBJECT_CHANGED, OBJECT_MISSING -> Status.CHANGED;
      case SIGNER_UNTRUSTED,
          CERTIFICATE_EXPIRED,
          CERTIFICATE_NOT_YET_VALID,
          CERTIFICATE_USAGE,
          WEAK_ALGORITHM ->
          Status.UNTRUSTED;
      case BYTES_DIFFER -> Status.INTACT;
      default -> code.severity() == Finding.Severity.ERROR ? Status.INVALID : Status.VALID;
    };
  }
}
