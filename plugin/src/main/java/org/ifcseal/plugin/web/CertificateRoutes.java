package org.ifcseal.plugin.web;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.cms.Cms;
import org.ifcseal.internal.cms.DetachedSignature;
import org.ifcseal.internal.cms.Evidence;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.plugin.host.Rights;
import org.ifcseal.plugin.rules.Enrolment;
import org.ifcseal.plugin.rules.Enrolments;
import org.ifcseal.plugin.store.PluginHome;
import org.jspecify.annotations.Nullable;

/** Users enrol certificates here, and administrators decide on them. */
final class CertificateRoutes {
  private static final Duration CHALLENGE_LIFE = Duration.ofMinutes(10);
  private static final int MAX_PENDING_CERTIFICATES = 20;

  private final PluginHome home;
  private final Runnable settle;
  private final SecureRandom random = new SecureRandom();
  private final Map<String, Challenge> challenges = new ConcurrentHashMap<>();

  private record Challenge(String text, Instant expires) {}

  private record Listed(
      String user, String state, String match, String since, JsonObject certificate) {
    static Listed of(Enrolment each) {
      return new Listed(
          each.user(),
          each.state().toString(),
          each.match().toString(),
          each.since().toString(),
          withEncoding(each.certificate()));
    }
  }

  private record Decision(Enrolment.State state, Enrolment.@Nullable Match match) {}

  CertificateRoutes(PluginHome home, Runnable settle) {
    this.settle = settle;
    this.home = home;
  }

  /** The caller's own; for an administrator, everyone's. */
  void list(Call call) throws IOException {
    call.reply(
        Map.of(
            "certificates",
            home.enrolments().read().all().stream()
                .filter(
                    each ->
                        Rights.mayAdminister(call.user()) || each.user().equals(call.username()))
                .map(Listed::of)
                .toList()));
  }

  void challenge(Call call) throws IOException {
    byte[] bytes = new byte[32];
    random.nextBytes(bytes);
    String text = HexFormat.of().formatHex(bytes);
    challenges.put(call.username(), new Challenge(text, home.now().plus(CHALLENGE_LIFE)));
    call.reply(Map.of("user", call.username(), "challenge", text));
  }

  void enrol(Call call) throws IOException {
    String proof = call.body(json -> json.text("proof"));
    Challenge challenge = challenges.remove(call.username());
    if (challenge == null || challenge.expires().isBefore(home.now())) {
      throw new HttpFault(
          HttpFault.CONFLICT,
          "Ask for a challenge first. Each is good for one try within ten minutes.");
    }
    Cms cms =
        DetachedSignature.check(
                proof, DetachedSignature.enrolment(call.username(), challenge.text()))
            .orElseThrow(
                () ->
                    new HttpFault(
                        HttpFault.BAD_REQUEST, "The proof is no signature of your challenge."));
    X509Certificate certificate = requireNonNull(cms.certificate(List.of()));
    // Anyone can make a certificate with another's issuer and subject. Only a trusted one shows who
    // they are.
    List<Finding> objections =
        home.configuration(null).trust().judge(cms, certificate, null, Evidence.NONE).objections();
    if (!objections.isEmpty()) {
      throw new HttpFault(
          HttpFault.CONFLICT,
          objections.get(0).message()
              + (objections.get(0).code() == Finding.Code.SIGNER_UNTRUSTED
                  ? " An administrator must trust it, or its issuer, first."
                  : ""));
    }
    call.reply(Listed.of(add(call, certificate)));
  }

  private synchronized Enrolment add(Call call, X509Certificate certificate) throws IOException {
    Enrolments all = home.enrolments().read();
    Optional<Enrolment> known =
        all.withFingerprint(Certificates.fingerprint(certificate).toString());
    if (known.isPresent() && !known.get().user().equals(call.username())) {
      throw new HttpFault(HttpFault.CONFLICT, "Another user has enrolled this certificate.");
    } else if (known.isPresent()) {
      return known.get();
    } else if (all.withdrawal(certificate).isPresent()) {
      throw new HttpFault(
          HttpFault.CONFLICT,
          "Certificates with this issuer and subject are withdrawn. An administrator can narrow"
              + " that to one fingerprint.");
    } else if (all.all().stream()
            .filter(
                each ->
                    each.user().equals(call.username()) && each.state() == Enrolment.State.PENDING)
            .count()
        >= MAX_PENDING_CERTIFICATES) {
      throw new HttpFault(
          HttpFault.CONFLICT,
          "You have " + MAX_PENDING_CERTIFICATES + " certificates that wait for an administrator.");
    }
    return store(
        call,
        all,
        new Enrolment(
            call.username(),
            certificate,
            Enrolment.State.PENDING,
            Enrolment.Match.FINGERPRINT,
            home.now()));
  }

  /** A certificate as the page needs it to sign with: also in base64. */
  static JsonObject withEncoding(X509Certificate certificate) {
    JsonObject json = RevisionJson.certificate(certificate);
    json.addProperty("der", Certificates.toBase64(certificate));
    return json;
  }

  /** Enrols what the server's authority has issued on the caller's approval. */
  synchronized void enrolIssued(Call call, String user, X509Certificate certificate)
      throws IOException {
    store(
        call,
        home.enrolments().read(),
        new Enrolment(
            user, certificate, Enrolment.State.APPROVED, Enrolment.Match.FINGERPRINT, home.now()));
  }

  void decide(Call call) throws IOException {
    Decision decision =
        call.body(
            json ->
                new Decision(
                    json.choice("state", Enrolment.State.values()),
                    json.has("match") ? json.choice("match", Enrolment.Match.values()) : null));
    synchronized (this) {
      Enrolments all = home.enrolments().read();
      Enrolment old =
          all.withFingerprint(call.id())
              .orElseThrow(
                  () ->
                      new HttpFault(HttpFault.NOT_FOUND, "Nobody has enrolled this certificate."));
      call.reply(
          Listed.of(
              store(
                  call,
                  all,
                  old.with(
                      decision.state(),
                      Objects.requireNonNullElse(decision.match(), old.match()),
                      home.now()))));
    }
  }

  private Enrolment store(Call call, Enrolments all, Enrolment enrolment) throws IfcSealException {
    settle.run();
    home.audit()
        .add(
            "certificate",
            call.username(),
            null,
            Map.of(
                "holder",
                enrolment.user(),
                "sha256",
                enrolment.fingerprint(),
                "state",
                enrolment.state().toString(),
                "match",
                enrolment.match().toString()));
    home.enrolments().write(all.with(enrolment));
    return enrolment;
  }
}
