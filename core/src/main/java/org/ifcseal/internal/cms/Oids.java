package org.ifcseal.internal.cms;

import org.bouncycastle.asn1.ASN1ObjectIdentifier;

/** The project's object identifiers, under one UUID in the 2.25 arc. */
public final class Oids {
  private static final String ARC = "2.25.84899937028268117488756234919942266107";

  /** The signed attribute that holds the manifest. */
  public static final ASN1ObjectIdentifier MANIFEST = new ASN1ObjectIdentifier(ARC + ".1");

  /** The unsigned attribute that holds carried signatures, whose digests the manifest lists. */
  public static final ASN1ObjectIdentifier CARRIED = new ASN1ObjectIdentifier(ARC + ".2");

  /** The signed attribute in which a renewal holds certificates and revocation data. */
  public static final ASN1ObjectIdentifier EVIDENCE = new ASN1ObjectIdentifier(ARC + ".3");

  private Oids() {}
}
