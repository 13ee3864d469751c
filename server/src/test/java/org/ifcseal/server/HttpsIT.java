package org.ifcseal.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.ifcseal.testing.Needs;
import org.ifcseal.testing.OpenSsl;
import org.ifcseal.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher with a certificate of its own. */
class HttpsIT {
  @TempDir Path folder;

  @Test
  void servesThePageOverHttps() throws Exception {
    OpenSsl.run(
        folder,
        "req -x509 -newkey rsa:2048 -nodes -keyout tls.key -out tls.pem -subj /CN=127.0.0.1 -addext"
            + " subjectAltName=IP:127.0.0.1");
    KeyStore anchors = KeyStore.getInstance("PKCS12");
    anchors.load(null, null);
    try (InputStream in = Files.newInputStream(folder.resolve("tls.pem"))) {
      anchors.setCertificateEntry(
          "tls", CertificateFactory.getInstance("X.509").generateCertificate(in));
    }
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(anchors);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    HttpClient browser =
        HttpClient.newBuilder().sslContext(tls).followRedirects(HttpClient.Redirect.NORMAL).build();
    try (RunningServer server =
        new RunningServer(
            folder.resolve("home"), "--tls-cert", "tls.pem", "--tls-key", "tls.key")) {
      assertThat(server.url).startsWith("https://127.0.0.1:");
      HttpResponse<String> page =
          browser.send(
              HttpRequest.newBuilder(URI.create(server.url)).build(),
              HttpResponse.BodyHandlers.ofString());
      assertThat(page.uri()).hasToString(server.url + "/apps/ifcseal/");
      assertThat(page.body()).contains("IfcSeal");
    }
  }

  @Test
  void aKeyWithoutItsCertificateIsRefused() throws Exception {
    Run run =
        Run.in(
            folder,
            Run.java(),
            "-jar",
            Needs.checkout().resolve("server/target/ifcseal-server.jar"),
            "--home",
            "home",
            "--tls-key",
            "tls.key");
    assertThat(run.err()).contains("--tls-cert and --tls-key go together");
    assertThat(folder.resolve("home")).doesNotExist();
  }
}
