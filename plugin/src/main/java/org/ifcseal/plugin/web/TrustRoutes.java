package org.ifcseal.plugin.web;

import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.plugin.store.PluginHome;

/**
 * An administrator's routes for the trust anchors.
 *
 * @param settle puts finished check-ins in the audit trail, so that its order is that of events
 */
record TrustRoutes(PluginHome home, Runnable settle) {
  private static final int MAX_UPLOAD_BYTES = 4 << 20;

  void list(Call call) throws IOException {
    call.reply(
        Map.of(
            "anchors",
            home.trust().read().stream().map(RevisionJson::certificate).toList(),
            "server",
            RevisionJson.certificate(home.key().current().certificate())));
  }

  void add(Call call) throws IOException {
    byte[] body = call.bytes(MAX_UPLOAD_BYTES);
    List<X509Certificate> anchors =
        HttpFault.ifBad(() -> Certificates.in(Path.of("The upload"), body));
    if (anchors.isEmpty()) {
      throw new HttpFault(HttpFault.BAD_REQUEST, "The upload holds no certificate.");
    }
    synchronized (this) {
      for (X509Certificate anchor : anchors) {
        note(call, "trust-added", anchor);
        home.trust().add(anchor);
      }
    }
    list(call);
  }

  synchronized void remove(Call call) throws IOException {
    List<X509Certificate> all = home.trust().read();
    X509Certificate anchor =
        all.stream()
            .filter(each -> Certificates.fingerprint(each).toString().equalsIgnoreCase(call.id()))
            .findFirst()
            .orElseThrow(() -> new HttpFault(HttpFault.NOT_FOUND, "This is no trust anchor."));
    note(call, "trust-removed", anchor);
    home.trust().remove(anchor);
    list(call);
  }

  private void note(Call call, String event, X509Certificate anchor) throws IfcSealException {
    settle.run();
    home.audit()
        .add(
            event,
            call.username(),
            null,
            Map.of(
                "subject",
                Certificates.fullName(anchor.getSubjectX500Principal()),
                "sha256",
                Certificates.fingerprint(anchor).toString()));
  }
}
