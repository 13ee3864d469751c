package org.ifcseal.internal.keys;

import static java.util.stream.Collectors.joining;

import java.security.cert.X509Certificate;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1String;
import org.bouncycastle.asn1.DERPrintableString;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.x500.RDN;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Who a certificate is for.
 *
 * @param country two letters, as in ISO 3166
 * @param registration the holder's number in a professional register
 */
public record Holder(
    String name,
    @Nullable String organisation,
    @Nullable String title,
    @Nullable String country,
    @Nullable String registration) {
  private static final int MAX_CHARACTERS = 64;

  /**
   * Reads a name. Parts that a holder does not have, such as an e-mail address, are passed over.
   */
  public static Holder of(X500Name name) {
    return new Holder(
        Objects.requireNonNullElse(part(name, BCStyle.CN), ""),
        part(name, BCStyle.O),
        part(name, BCStyle.T),
        part(name, BCStyle.C),
        part(name, BCStyle.SERIALNUMBER));
  }

  public static Holder of(X509Certificate certificate) {
    return of(X500Name.getInstance(certificate.getSubjectX500Principal().getEncoded()));
  }

  private static @Nullable String part(X500Name name, ASN1ObjectIdentifier type) {
    for (RDN part : name.getRDNs(type)) {
      if (!part.isMultiValued() && part.getFirst().getValue() instanceof ASN1String text) {
        try {
          return text.getString();
        } catch (IllegalArgumentException e) {
          return null; // it is not in its encoding
        }
      }
    }
    return null;
  }

  /** The name for a certificate, within the limits of RFC 5280. */
  public X500Name toName() throws IfcSealException {
    X500NameBuilder built = new X500NameBuilder(BCStyle.INSTANCE);
    if (country != null) {
      if (!Set.of(Locale.getISOCountries()).contains(country.toUpperCase(Locale.ROOT))) {
        throw new IfcSealException("The country must be a code of two letters, such as DE or GB.");
      }
      built.addRDN(BCStyle.C, new DERPrintableString(country.toUpperCase(Locale.ROOT)));
    }
    if (organisation != null) {
      built.addRDN(BCStyle.O, new DERUTF8String(checked("organisation", organisation)));
    }
    if (title != null) {
      built.addRDN(BCStyle.T, new DERUTF8String(checked("title", title)));
    }
    if (registration != null) {
      if (!DERPrintableString.isPrintableString(checked("registration number", registration))) {
        throw new IfcSealException(
            "A registration number can hold only A to Z, digits, spaces and the marks ' ( ) + , - ."
                + " / : = ?");
      }
      built.addRDN(BCStyle.SERIALNUMBER, new DERPrintableString(registration));
    }
    return built.addRDN(BCStyle.CN, new DERUTF8String(checked("name", name))).build();
  }

  private static String checked(String what, String text) throws IfcSealException {
    if (text.isBlank() || text.length() > MAX_CHARACTERS || !Wording.line(text).equals(text)) {
      throw new IfcSealException(
          "The " + what + " takes 1 to " + MAX_CHARACTERS + " characters, on one line.");
    }
    return text;
  }

  /**
   * All but the name, such as "Structural engineer, Frame Ltd, GB, registration 4711"; empty if
   * there is no more.
   */
  public String details() {
    return Stream.of(
            title,
            organisation,
            country,
            registration == null ? null : "registration " + registration)
        .filter(Objects::nonNull)
        .collect(joining(", "));
  }
}
