package org.ifcseal;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Map;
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

  /** When it was made, by the signer's own clock, which proves nothing. */
  Optional<Instant> signedAt();

  /** When it is proved to have existed, by a trusted timestamp or a trusted server's seal. */
  Optional<Instant> existedAt();

  /** The free text that was signed along, by name. */
  Map<String, String> metadata();

  /** The sets of objects that it signs; none if it is about the file's bytes alone. */
  List<SignedCollection> collections();

  /** A named set of signed objects. Only this library implements it. */
  @org.osgi.annotation.versioning.ProviderType
  interface SignedCollection {
    String name();

    /** The selector that picked the objects when they were signed. */
    String selector();

    List<String> globalIds();
  }
}
