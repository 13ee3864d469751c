package org.ifcseal.plugin.web;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bimserver.models.store.Revision;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.keys.Holder;
import org.ifcseal.internal.report.JsonReport;
import org.ifcseal.plugin.rules.Enrolments;
import org.ifcseal.plugin.state.Counts;
import org.ifcseal.plugin.state.Endorsement;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.RevisionState;
import org.ifcseal.plugin.view.RevisionView;
import org.jspecify.annotations.Nullable;

/**
 * What the API says of revisions, their signers and their objects. Add to these; never rename or
 * remove.
 */
final class RevisionJson {
  private RevisionJson() {}

  /**
   * A revision in a list.
   *
   * @param kind verified, parent or unverified
   * @param coverage null where it is not known without exporting the model
   * @param sha256 of the file that was checked in; null unless the revision is verified
   */
  record Brief(
      long roid,
      int number,
      long poid,
      String project,
      String date,
      String user,
      String comment,
      String kind,
      String status,
      @Nullable Counts coverage,
      List<Signer> signers,
      @Nullable String sha256) {}

  /**
   * Someone who stands behind objects.
   *
   * @param withdrawn when the certificate was withdrawn, if it has been since
   */
  record Signer(
      String name,
      String user,
      List<String> roles,
      int revision,
      boolean countersigned,
      JsonObject certificate,
      @Nullable String withdrawn,
      @Nullable String purpose) {}

  /** An object. Its signers are places in the revision's list. */
  record Row(
      String globalId,
      String type,
      String name,
      String storey,
      ObjectState.Standing status,
      ObjectState.Change change,
      List<String> roles,
      List<Integer> signedBy,
      @Nullable List<String> idsFailures,
      @Nullable String formerGlobalId) {
    static Row of(RevisionState state, ObjectState each) {
      return new Row(
          each.globalId(),
          each.type(),
          each.name(),
          each.storey(),
          each.status(),
          each.change(),
          each.roles(),
          each.signedBy(),
          state.idsFailures(each),
          each.formerId());
    }
  }

  static Brief brief(RevisionView view, Enrolments enrolments) throws IOException {
    return brief(view, view.summary().orElse(null), enrolments);
  }

  static Brief brief(
      RevisionView view, RevisionState.@Nullable Summary summary, Enrolments enrolments)
      throws IOException {
    Revision revision = view.revision();
    List<Signer> signers = new ArrayList<>();
    for (Endorsement each : summary == null ? List.<Endorsement>of() : summary.endorsements()) {
      X509Certificate certificate = each.decoded();
      signers.add(
          new Signer(
              each.name(),
              each.user(),
              each.roles(),
              each.revision(),
              each.countersigned(),
              certificate(certificate),
              enrolments.withdrawal(certificate).map(Instant::toString).orElse(null),
              each.purpose()));
    }
    return new Brief(
        revision.getOid(),
        revision.getId(),
        revision.getProject().getOid(),
        revision.getProject().getName(),
        revision.getDate().toInstant().toString(),
        revision.getUser().getUsername(),
        Objects.requireNonNullElse(revision.getComment(), ""),
        view.stored().isPresent() ? "verified" : view.parts().isEmpty() ? "unverified" : "parent",
        view.status(),
        summary == null ? null : summary.coverage(),
        signers,
        view.stored().map(stored -> stored.record().original().toString()).orElse(null));
  }

  static JsonObject certificate(X509Certificate certificate) {
    JsonObject json = JsonReport.certificate(certificate);
    json.addProperty("name", Certificates.shortName(certificate));
    json.addProperty("details", Holder.of(certificate).details());
    json.addProperty("subject", Certificates.fullName(certificate.getSubjectX500Principal()));
    return json;
  }
}
