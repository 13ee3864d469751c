package org.ifcseal.plugin.web;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bimserver.BimServer;
import org.bimserver.models.store.Project;
import org.ifcseal.Status;
import org.ifcseal.change.CheckInTerms;
import org.ifcseal.internal.access.VerifierAccess;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.report.JsonReport;
import org.ifcseal.internal.sign.Countersignature;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.verify.SignatureResult;
import org.ifcseal.plugin.checkin.CheckInDecision;
import org.ifcseal.plugin.checkin.Violation;
import org.ifcseal.plugin.copy.CopyReport;
import org.ifcseal.plugin.copy.HostCopy;
import org.ifcseal.plugin.rules.Configuration;
import org.ifcseal.plugin.state.Counts;
import org.ifcseal.plugin.state.Endorsement;
import org.ifcseal.plugin.store.Countersignatures;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.ScratchFile;
import org.ifcseal.plugin.store.StoredRevision;
import org.jspecify.annotations.Nullable;

/** The routes that take a file or a signature. */
final class UploadRoutes {
  private static final int LISTED = 1000;
  private static final int MAX_SIGNATURE_BYTES = 64 << 20;

  private final PluginHome home;
  private final BimServer server;

  /**
   * What a check-in would do.
   *
   * @param violations the first of {@code violationCount}
   */
  private record DryRun(
      boolean accepted,
      String policy,
      int violationCount,
      List<Violation> violations,
      int warningCount,
      List<Violation> warnings,
      Counts coverage,
      JsonObject report,
      @Nullable CopyReport hostCopy) {}

  UploadRoutes(PluginHome home, BimServer server) {
    this.server = server;
    this.home = home;
  }

  void dryRun(Call call) throws IOException {
    try (ScratchFile upload = home.scratch()) {
      call.saveBody(upload.path());
      Project project = call.project();
      Configuration configuration = home.configuration(project);
      String name = call.parameter("name").isEmpty() ? "the upload" : call.parameter("name");
      Document document =
          HttpFault.ifBad(
              () -> {
                Document read = ModelFile.read(upload.path(), name, Document.Depth.RECORDS);
                return read.blocks().isEmpty() && !read.hasStraySignature()
                    ? read.readable()
                    : read;
              });

      CheckInDecision decision =
          CheckInDecision.of(
              home,
              server,
              configuration,
              document,
              new CheckInDecision.Attempt(
                  project, call.user(), terms(call), 0, project.getRevisions().size() + 1));
      CopyReport copy =
          CheckInDecision.copyOf(document, server, project.getSchema(), configuration.rules())
              .map(HostCopy::report)
              .orElse(null);
      List<Violation> warnings = new ArrayList<>(decision.warnings());
      if (copy != null && copy.isReduced()) {
        warnings.add(0, Violation.ofFile(Violation.Code.HOST_COPY_REDUCED, copy.describe()));
      }
      List<Violation> all = decision.violations();
      call.reply(
          new DryRun(
              all.isEmpty(),
              configuration.rules().policy().toString(),
              all.size(),
              all.stream().limit(LISTED).toList(),
              warnings.size(),
              warnings.stream().limit(LISTED).toList(),
              decision.state().summary().coverage(),
              JsonReport.of(decision.verification().verdict()),
              copy));
    }
  }

  private static CheckInTerms terms(Call call) throws HttpFault {
    String undo = call.parameter("undo");
    if (!List.of("", "true", "false").contains(undo)) {
      throw new HttpFault(HttpFault.BAD_REQUEST, "The parameter undo must be true or false.");
    }
    int base = call.number("base", -1, Integer.MAX_VALUE);
    return new CheckInTerms("", undo.equals("true"), base < 0 ? null : base);
  }

  static StoredRevision verified(PluginHome home, Call call) throws IOException {
    return StoredRevision.of(home, call.revision())
        .orElseThrow(
            () ->
                new HttpFault(
                    HttpFault.CONFLICT,
                    "Only a revision that was checked in through IFC (verified) can be"
                        + " countersigned."));
  }

  void countersign(Call call) throws IOException {
    byte[] cms = call.bytes(MAX_SIGNATURE_BYTES);
    // Each block follows the one before, so they are taken one at a time.
    synchronized (this) {
      StoredRevision stored = verified(home, call);
      Configuration configuration = home.configuration(call.project());
      SignatureResult signature = check(stored, cms, configuration);
      X509Certificate certificate = signature.signer().orElseThrow();
      if (!configuration.enrolments().userOf(certificate).equals(Optional.of(call.username()))) {
        throw new HttpFault(
            HttpFault.FORBIDDEN,
            "The certificate is not an approved one of "
                + call.username()
                + ". The page's Certificates shows its state.");
      }
      Endorsement endorsement =
          new Endorsement(
              signature.signerName(),
              Certificates.toBase64(certificate),
              call.username(),
              configuration.rules().rolesOf(call.username()),
              call.revision().getId(),
              true,
              requireNonNull(signature.manifest()).format());
      Counts coverage =
          stored
              .state()
              .countersigned(endorsement, requireNonNull(signature.manifest()).members().keySet())
              .summary()
              .coverage();
      String digest = Digest.hash(cms).toString();
      home.audit()
          .add(
              "countersignature",
              call.username(),
              call.project(),
              Map.of(
                  "revision",
                  call.revision().getId(),
                  "objects",
                  signature.objects(),
                  "sha256",
                  digest));
      home.countersignatures()
          .add(
              stored.record(),
              new Countersignatures.Entry(
                  endorsement, home.now().toString(), digest, signature.objects(), coverage),
              cms);
      call.reply(Map.of("objects", signature.objects(), "coverage", coverage));
    }
  }

  /** Verifies a block where it will stand: after the original and the earlier countersignatures. */
  private SignatureResult check(StoredRevision stored, byte[] cms, Configuration configuration)
      throws IOException {
    try (ScratchFile file = home.scratch()) {
      stored.copySigned(file.path());
      Countersignature.appendTo(file.path(), List.of(cms));
      Document document = ModelFile.read(file.path(), "the revision", Document.Depth.RECORDS);
      List<SignatureResult> added =
          VerifierAccess.verify(configuration.verifier(), document).verdict().signatures().stream()
              .filter(each -> each.block() == document.blocks().size())
              .toList();
      SignatureResult signature = added.size() == 1 ? added.get(0) : null;
      if (signature == null || signature.seal() != null) {
        throw new HttpFault(
            HttpFault.BAD_REQUEST,
            "A countersignature is one signature, which carries no other and is no seal.");
      } else if (signature.status() != Status.VALID || !signature.bytesMatch()) {
        throw new HttpFault(
            signature.isAuthentic() ? HttpFault.CONFLICT : HttpFault.BAD_REQUEST,
            "The countersignature is "
                + signature.status()
                + ". "
                + signature.findings().stream().map(each -> each.message() + " ").collect(joining())
                + "Countersign the revision again.");
      } else if (!String.valueOf(stored.revision().getOid())
          .equals(signature.metadata().get(Manifest.COUNTERSIGNS))) {
        throw new HttpFault(
            HttpFault.BAD_REQUEST,
            "A countersignature must have the revision's id in its metadata, as "
                + Manifest.COUNTERSIGNS
                + ".");
      }
      return signature;
    }
  }
}
