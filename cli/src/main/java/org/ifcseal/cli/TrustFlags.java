package org.ifcseal.cli;

import java.nio.file.Path;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.TrustAnchors;
import org.ifcseal.internal.cms.Evidence;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.net.Fetcher;
import org.ifcseal.internal.trust.OnlineRevocation;
import org.ifcseal.internal.trust.TrustCheck;
import org.ifcseal.internal.trust.TrustOptions;
import org.ifcseal.internal.trust.UnknownRevocation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a command judges certificates by. */
final class TrustFlags {
  @Option(
      names = "--trust",
      paramLabel = "PEM_OR_DIR",
      description = "Trust anchors: a certificate file, or a folder of them. Repeatable.")
  List<Path> anchors = new ArrayList<>();

  @Option(
      names = "--trust-server",
      paramLabel = "PEM",
      description =
          "Trust this server's seals, also on when signatures were checked in. Repeatable.")
  List<Path> servers = new ArrayList<>();

  @Option(
      names = "--crl",
      paramLabel = "FILE",
      description = "Check revocation by these lists. Repeatable.")
  List<Path> crls = new ArrayList<>();

  @Option(
      names = "--fetch",
      description =
          "Check revocation online, at the OCSP and CRL addresses in trusted certificates.")
  boolean fetch;

  @Option(
      names = "--unknown-revocation",
      paramLabel = "fail|warn",
      description =
          "When revocation is checked but cannot be told: untrusted (the default), or a warning.")
  @Nullable UnknownRevocation unknown;

  Stream<Path> files() {
    return Stream.of(anchors, servers, crls).flatMap(List::stream);
  }

  TrustCheck asOf(Instant time) throws IfcSealException {
    if (unknown == UnknownRevocation.FAIL && !fetch && crls.isEmpty()) {
      throw new IfcSealException(
          "--unknown-revocation fail needs --crl or --fetch, or nothing would be checked.");
    }
    List<X509Certificate> sealers = new ArrayList<>();
    for (Path file : servers) {
      sealers.add(Certificates.read(file).get(0));
    }
    List<X509CRL> lists = new ArrayList<>();
    for (Path file : crls) {
      lists.addAll(Evidence.readCrls(file));
    }
    List<X509Certificate> all =
        new ArrayList<>(TrustAnchors.read(anchors.toArray(Path[]::new)).certificates());
    all.addAll(sealers);
    OnlineRevocation online =
        fetch
            ? new OnlineRevocation(new Fetcher(Fetcher.USUAL_DEADLINE), cache(), Clock.systemUTC())
            : null;
    return new TrustCheck(
        TrustAnchors.of(all),
        time,
        new TrustOptions(
            lists, online, unknown == UnknownRevocation.WARN, sealers::contains, Map.of()));
  }

  private static Path cache() {
    String chosen = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    return (chosen.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(chosen))
        .resolve("ifcseal");
  }
}
