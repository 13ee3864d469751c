package org.ifcseal;

import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;

/** The verdict on one signature. Only this library implements it. */
@org.osgi.annotation.versioning.ProviderType
public interface SignatureReport {
  /** Its place in {@link Report#signatures}, from 1. */
  int number();

  Status status();

  /** The signer's certificate; empty unless the signature is authentic. */
  Optional<X509Certificate> signer();

  /** Whether the certificate's key made it. */
  boolean isAuthentic();

  /** Whether its signer can be traced to a trust anchor. */
  boolean isTrusted();

  /** Whether the file's bytes are as signed. */
  boolean bytesMatch();

  /** Whether it signs objects, and all of them are as signed. */
  boolean objectsMatch();

  List<Finding> findings();
}
