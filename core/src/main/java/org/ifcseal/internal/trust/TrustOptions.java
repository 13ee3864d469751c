package org.ifcseal.internal.trust;

import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a verifier knows beyond its anchors.
 *
 * @param online null unless fetching is turned on
 * @param acceptUnknown whether "could not tell" is a warning and not a reason for distrust
 * @param isServer whether a certificate is a server's whose seals prove when a signature existed
 * @param accepted when this server first accepted a signature, by the signature's identity in
 *     hexadecimal, in seconds since 1970
 */
public record TrustOptions(
    List<X509CRL> crls,
    @Nullable OnlineRevocation online,
    boolean acceptUnknown,
    Predicate<X509Certificate> isServer,
    Map<String, Long> accepted) {
  public static final TrustOptions NONE =
      new TrustOptions(List.of(), null, false, certificate -> false, Map.of());

  public boolean checkRevocation() {
    return online != null || !crls.isEmpty();
  }

  public TrustOptions withAccepted(Map<String, Long> signatures) {
    return new TrustOptions(crls, online, acceptUnknown, isServer, signatures);
  }

  public TrustOptions withServers(Predicate<X509Certificate> servers) {
    return new TrustOptions(crls, online, acceptUnknown, servers, accepted);
  }
}
