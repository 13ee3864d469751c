package org.ifcseal.internal.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidParameterException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.ProviderException;
import java.security.Security;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.text.RemediableException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a key on a PKCS#11 token, named by an RFC 7512 address. The key signs there, and never
 * leaves.
 */
public final class Pkcs11Token {
  private static final String SCHEME = "pkcs11:";
  private static final Set<String> ATTRIBUTES = Set.of("slot-id", "object", "type", "module-path");

  private Pkcs11Token() {}

  public static boolean isAddress(String key) {
    return key.startsWith(SCHEME);
  }

  /**
   * Logs in to the token, once. The key needs a certificate with its id there.
   *
   * @param certificateFile null to use the certificates on the token
   */
  public static SigningKey read(
      String address, @Nullable Path certificateFile, KeyFiles.Password pin)
      throws IfcSealException {
    Map<String, String> parts = parse(address);
    Provider provider = provider(parts);
    char[] secret = pin.get();
    if (secret.length == 0) {
      throw new RemediableException(
          "The token needs its PIN.", RemediableException.Remedy.GIVE_PASSWORD);
    }
    try {
      KeyStore store = KeyStore.getInstance("PKCS11", provider);
      store.load(null, secret);
      List<String> labels = new ArrayList<>();
      for (String alias : Collections.list(store.aliases())) {
        if (store.isKeyEntry(alias)) {
          labels.add(alias);
        }
      }
      String label = parts.getOrDefault("object", labels.size() == 1 ? labels.get(0) : "");
      if (!labels.contains(label) || !(store.getKey(label, null) instanceof PrivateKey key)) {
        throw new IfcSealException(
            labels.isEmpty()
                ? "The token has no key with a certificate of the same id."
                : "Name one of the token's keys with object=: " + String.join(", ", labels) + ".");
      }
      return SigningKey.of(
          key,
          certificateFile != null
              ? Certificates.read(certificateFile)
              : Arrays.stream(store.getCertificateChain(label))
                  .map(X509Certificate.class::cast)
                  .toList());
    } catch (IfcSealException e) {
      throw e;
    } catch (KeyStoreException e) {
      throw new IfcSealException(
          "There is no token in that slot. Name the right one with slot-id=.", e);
    } catch (IOException | GeneralSecurityException | ProviderException e) {
      String code = rootCause(e);
      throw new IfcSealException(
          code.contains("CKR_PIN")
              ? "The token refuses the PIN (" + code + "). It may lock after a few tries."
              : "The token cannot be read: " + code + ".",
          e);
    }
  }

  private static Map<String, String> parse(String address) throws IfcSealException {
    Map<String, String> parts = new HashMap<>();
    for (String part : address.substring(SCHEME.length()).split("[;?&]", -1)) {
      String name = part.replaceFirst("=.*", "");
      if (name.startsWith("pin-")) {
        throw new RemediableException(
            "A PIN belongs where a password does, not in the key's address.",
            RemediableException.Remedy.GIVE_PASSWORD);
      } else if (!part.isEmpty()
          && (!ATTRIBUTES.contains(name) || !part.matches("[^=]+=([^%]|%\\p{XDigit}{2})+"))) {
        throw new IfcSealException(
            "The attribute "
                + name
                + "= is faulty or not supported. The form is"
                + " pkcs11:[slot-id=N;][object=LABEL]?module-path=LIBRARY.");
      } else if (!part.isEmpty()) {
        parts.put(
            name, URLDecoder.decode(part.substring(name.length() + 1).replace("+", "%2B"), UTF_8));
      }
    }
    return parts;
  }

  private static Provider provider(Map<String, String> parts) throws IfcSealException {
    String module = parts.getOrDefault("module-path", "");
    String slot = parts.get("slot-id");
    if (!module.matches("[^\"\\p{Cntrl}]+") || !Files.isRegularFile(Path.of(module))) {
      throw new IfcSealException(
          "The key's address must end in ?module-path= and the path of the token's library.");
    }
    if (slot != null && !slot.matches("\\d+|0x\\p{XDigit}+")) {
      throw new IfcSealException("slot-id must be a number.");
    }
    Provider template = Security.getProvider("SunPKCS11");
    if (template == null) {
      throw new IfcSealException("This Java has no PKCS#11 support.");
    }
    try {
      Provider provider =
          template.configure(
              "--name = IfcSeal"
                  + Security.getProviders().length
                  + "\nlibrary = \""
                  + Path.of(module).toAbsolutePath().toString().replace('\\', '/')
                  + "\"\n"
                  + (slot == null ? "slotListIndex = 0" : "slot = " + slot));
      Security.addProvider(provider); // last, so it serves only its own keys
      return provider;
    } catch (ProviderException | InvalidParameterException e) {
      throw new IfcSealException("The token's library cannot be used: " + rootCause(e) + ".", e);
    }
  }

  private static String rootCause(Throwable e) {
    return e.getCause() == null ? String.valueOf(e.getMessage()) : rootCause(e.getCause());
  }
}
