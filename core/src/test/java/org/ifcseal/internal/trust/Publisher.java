package org.ifcseal.internal.trust;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.cert.X509CRL;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.x509.CRLDistPoint;
import org.bouncycastle.asn1.x509.CRLNumber;
import org.bouncycastle.asn1.x509.CRLReason;
import org.bouncycastle.asn1.x509.DistributionPoint;
import org.bouncycastle.asn1.x509.DistributionPointName;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.ifcseal.internal.cms.Evidence;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.testing.TestKey;

/** Makes CRLs of any shape, and serves whatever a test publishes on loopback. */
final class Publisher implements AutoCloseable {
  @SuppressWarnings("TimeInStaticInitializer") // all lists and certificates count from one moment
  private static final Instant NOW = Instant.now().truncatedTo(ChronoUnit.SECONDS);

  private final HttpServer server;
  private final Map<String, byte[]> published = new ConcurrentHashMap<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();

  Publisher() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::serve);
    server.start();
  }

  static Instant day(int days) {
    return NOW.plus(Duration.ofDays(days));
  }

  GeneralName address(String name) {
    return new GeneralName(
        GeneralName.uniformResourceIdentifier,
        "http://127.0.0.1:" + server.getAddress().getPort() + "/" + name);
  }

  CRLDistPoint points(String... names) {
    return points(Arrays.stream(names).map(this::address).toArray(GeneralName[]::new));
  }

  static CRLDistPoint points(GeneralName... names) {
    return new CRLDistPoint(
        new DistributionPoint[] {
          new DistributionPoint(new DistributionPointName(new GeneralNames(names)), null, null)
        });
  }

  void publish(String name, byte[] content) {
    published.put(name, content);
  }

  void withdraw(String name) {
    published.remove(name);
  }

  List<String> requests() {
    return List.copyOf(requests);
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String name = exchange.getRequestURI().getPath().substring(1);
      requests.add(name);
      byte[] answer = published.get(name);
      exchange.getResponseHeaders().add("Connection", "close");
      exchange.sendResponseHeaders(answer == null ? 404 : 200, answer == null ? -1 : answer.length);
      if (answer != null) {
        exchange.getResponseBody().write(answer);
      }
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }

  /** A CRL to be. */
  static final class Draft {
    private final X509v2CRLBuilder builder;
    private TestKey signer;
    private String digest = "SHA256";

    /** It is issued on one day, counted from today, and its successor is due on another. */
    Draft(TestKey issuer, int number, int issued, int next) throws IOException {
      signer = issuer;
      builder =
          new X509v2CRLBuilder(
                  Certificates.holder(issuer.certificate()).getSubject(), Date.from(day(issued)))
              .setNextUpdate(Date.from(day(next)));
      with(Extension.cRLNumber, false, new CRLNumber(BigInteger.valueOf(number)));
    }

    Draft with(ASN1ObjectIdentifier id, boolean critical, ASN1Encodable value) throws IOException {
      builder.addExtension(id, critical, value);
      return this;
    }

    Draft deltaOf(int base) throws IOException {
      return with(Extension.deltaCRLIndicator, true, new CRLNumber(BigInteger.valueOf(base)));
    }

    /** Lists a certificate, for a reason in {@link CRLReason}. */
    Draft listing(TestKey key, int reason, int since) {
      builder.addCRLEntry(key.certificate().getSerialNumber(), Date.from(day(since)), reason);
      return this;
    }

    Draft stolen(TestKey key, int revoked, int invalid) {
      builder.addCRLEntry(
          key.certificate().getSerialNumber(),
          Date.from(day(revoked)),
          CRLReason.keyCompromise,
          Date.from(day(invalid)));
      return this;
    }

    Draft signedBy(TestKey key, String digestName) {
      signer = key;
      digest = digestName;
      return this;
    }

    byte[] bytes() throws IOException {
      try {
        return builder
            .build(
                new JcaContentSignerBuilder(digest + "withECDSA").build(signer.pair().getPrivate()))
            .getEncoded();
      } catch (OperatorCreationException e) {
        throw new IOException(e);
      }
    }

    X509CRL build() throws IOException {
      return Evidence.crlsIn("the list", bytes()).get(0);
    }
  }
}
