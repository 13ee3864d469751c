package org.ifcseal.plugin.web;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ifcseal.Finding;
import org.ifcseal.internal.keys.CertificateRequest;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.keys.Holder;
import org.ifcseal.internal.keys.SignerCertificate;
import org.ifcseal.plugin.host.Rights;
import org.ifcseal.plugin.store.Authority;
import org.ifcseal.plugin.store.CertificateRequests;
import org.ifcseal.plugin.store.PluginHome;
import org.jspecify.annotations.Nullable;

/**
 * The server's own certificate authority, and the requests to it.
 *
 * @param certificates keeps the enrolments
 */
record AuthorityRoutes(PluginHome home, CertificateRoutes certificates) {
  private static final int MAX_REQUEST_BYTES = 64 << 10;

  /**
   * @param authority null if the server keeps none
   * @param requests the caller's own; for an administrator, everyone's
   */
  private record Overview(@Nullable JsonObject authority, List<Listed> requests) {}

  /**
   * @param sha256 of the public key
   */
  private record Listed(String user, String since, String name, String details, String sha256) {}

  private record Founding(Holder name, String address) {}

  void show(Call call) throws IOException {
    List<Listed> requests = new ArrayList<>();
    for (CertificateRequests.Waiting each : home.requests().all()) {
      if (Rights.mayAdminister(call.user()) || each.user().equals(call.username())) {
        CertificateRequest request = each.decoded();
        Holder holder = Holder.of(request.name());
        requests.add(
            new Listed(
                each.user(),
                each.since(),
                holder.name(),
                holder.details(),
                request.fingerprint().toString()));
      }
    }
    call.reply(
        new Overview(
            home.authority().exists()
                ? CertificateRoutes.withEncoding(home.authority().certificate())
                : null,
            requests));
  }

  /** Asked again after a crash, it does what was left undone. */
  synchronized void create(Call call) throws IOException {
    Founding asked =
        call.body(
            json -> {
              Holder name =
                  new Holder(
                      json.text("name").strip(),
                      json.has("organisation") ? json.text("organisation").strip() : null,
                      null,
                      null,
                      null);
              var unused = name.toName();
              return new Founding(name, json.text("address"));
            });
    if (!asked.address().matches("https?://[!-~]{1,500}/")) {
      throw new HttpFault(
          HttpFault.BAD_REQUEST, "The address must be that of this page, and end with a slash.");
    }
    Authority authority = home.authority();
    if (!authority.exists()) {
      authority.create(asked.name(), asked.address() + Site.CRL);
    } else if (home.trust().read().contains(authority.certificate())) {
      throw new HttpFault(HttpFault.CONFLICT, "This server has an authority already.");
    }
    X509Certificate seal = home.key().current().certificate();
    if (Certificates.isSelfIssued(seal)) {
      if (!home.originals().isEmpty()) {
        home.trust().add(seal); // files with its seal may come back
      }
      home.key().replace(authority.newSealKey());
    }
    home.audit()
        .add(
            "authority",
            call.username(),
            null,
            Map.of(
                "name",
                asked.name().name(),
                "sha256",
                Certificates.fingerprint(authority.certificate()).toString()));
    home.trust().add(authority.certificate());
    show(call);
  }

  void request(Call call) throws IOException {
    byte[] encoded = call.bytes(MAX_REQUEST_BYTES);
    HttpFault.ifBad(
        () -> Holder.of(CertificateRequest.read(Path.of("The upload"), encoded).name()).toName());
    if (!home.authority().exists()) {
      throw new HttpFault(
          HttpFault.CONFLICT, "This server keeps no authority. Get a certificate from your own.");
    }
    synchronized (this) {
      home.requests().put(call.username(), encoded, home.now());
    }
    show(call);
  }

  synchronized void approve(Call call) throws IOException {
    CertificateRequests.Waiting waiting = find(call);
    X509Certificate issued = home.authority().issue(waiting.decoded());
    List<Finding> faults = SignerCertificate.faults(issued, home.now());
    if (!faults.isEmpty()) {
      throw new HttpFault(HttpFault.CONFLICT, faults.get(0).message());
    }
    certificates.enrolIssued(call, waiting.user(), issued);
    home.requests().remove(waiting);
    show(call);
  }

  synchronized void refuse(Call call) throws IOException {
    CertificateRequests.Waiting waiting = find(call);
    home.audit()
        .add(
            "request-refused",
            call.username(),
            null,
            Map.of("holder", waiting.user(), "sha256", call.id()));
    home.requests().remove(waiting);
    show(call);
  }

  /**
   * Two users can send one request, and the fingerprint would not tell the administrator whose key
   * it is.
   */
  private CertificateRequests.Waiting find(Call call) throws IOException {
    for (CertificateRequests.Waiting each : home.requests().all()) {
      if (each.decoded().fingerprint().toString().equalsIgnoreCase(call.id())
          && each.user().equals(call.parameter("user"))) {
        return each;
      }
    }
    throw new HttpFault(
        HttpFault.NOT_FOUND,
        "This user has no request with this fingerprint. They may have made a new key.");
  }
}
