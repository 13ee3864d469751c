package org.ifcseal.plugin.report;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.models.store.Revision;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.report.Html;
import org.ifcseal.internal.report.TextReport;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.plugin.host.ExtendedDataKind;
import org.ifcseal.plugin.rules.Enrolments;
import org.ifcseal.plugin.state.Counts;
import org.ifcseal.plugin.state.Endorsement;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.RevisionState;
import org.ifcseal.plugin.state.Undoing;
import org.ifcseal.plugin.store.RevisionRecord;
import org.jspecify.annotations.Nullable;

/** A revision's report for people: its verdict, its signers, its roles and its objects. */
public final class RevisionReport {
  /** The attached report lists at most this many objects, since it lives in the database. */
  private static final int ATTACHED = 1000;

  private final Html html;

  private RevisionReport(Html html) {
    this.html = html;
  }

  /** Adds a revision's signers to a page, and all its objects. */
  static void responsibilities(Html html, RevisionState state, Enrolments enrolments)
      throws IfcSealException {
    RevisionReport report = new RevisionReport(html);
    report.signers(state, enrolments);
    report.objects(state, state.objects());
  }

  public static void attach(
      DatabaseSession session, Revision revision, String status, byte[] report)
      throws BimserverDatabaseException {
    ExtendedDataKind.REPORT.attach(session, revision, "Signature report: " + status, report);
  }

  /** The report to attach, which lists what changed and what is not signed. */
  public static byte[] brief(
      Revision revision,
      String status,
      @Nullable RevisionRecord record,
      RevisionState state,
      Enrolments enrolments)
      throws IfcSealException {
    List<ObjectState> listed =
        state.objects().stream()
            .filter(each -> each.change() != ObjectState.Change.NONE || !each.status().isSigned())
            .toList();
    return of(
        revision,
        status,
        record,
        state,
        enrolments,
        alarmingFirst(listed).limit(ATTACHED).toList());
  }

  /**
   * The report, with some of the state's objects.
   *
   * @param record null unless the revision came through the verifier
   */
  public static byte[] of(
      Revision revision,
      String status,
      @Nullable RevisionRecord record,
      RevisionState state,
      Enrolments enrolments,
      List<ObjectState> listed)
      throws IfcSealException {
    RevisionReport report = new RevisionReport(new Html());
    Set<String> withdrawn = new LinkedHashSet<>();
    for (Endorsement each : state.endorsements()) {
      enrolments.withdrawal(each.decoded()).ifPresent(since -> withdrawn.add(each.name()));
    }
    report.head(revision, status, record, Counts.of(state.objects()), withdrawn);
    report.undoing(state.undoing());
    if (record != null) {
      report.signatures(record.report());
    }
    report.signers(state, enrolments);
    report.objects(state, listed);
    report.html.element(
        "p", "This page is not signed itself. The evidence is the revision's sealed download.");
    return report.html.finish();
  }

  private void head(
      Revision revision,
      String status,
      @Nullable RevisionRecord record,
      Counts coverage,
      Set<String> withdrawn) {
    html.element("h2", revision.getProject().getName() + ", revision " + revision.getId());
    html.verdict(
        status,
        record != null
            ? "At check-in: " + TextReport.meaning(record.status())
            : status.equals(Seal.NOT_VERIFIED)
                ? "This revision, or a part of it, did not come through the verifier."
                : "This is the worst status among the revisions of its sub-projects.");
    if (!withdrawn.isEmpty()) {
      html.verdict(
          "untrusted",
          "The certificate of "
              + String.join(", ", withdrawn)
              + " is withdrawn. Ask an administrator why.");
    }
    html.open("dl");
    html.term(
        "Checked in",
        revision.getDate().toInstant().truncatedTo(ChronoUnit.SECONDS)
            + " by "
            + revision.getUser().getUsername());
    html.term("Comment", Objects.requireNonNullElse(revision.getComment(), ""));
    html.term("Signed", coverage.signed() + " of " + Wording.count(coverage.total(), "object"));
    html.term(
        "Changes",
        coverage.added()
            + " added, "
            + coverage.modified()
            + " modified, "
            + coverage.deleted()
            + " deleted");
    if (record != null) {
      html.term("Policy", record.policy());
      html.term("SHA-256", record.original().toString());
      if (record.hostCopy().isReduced()) {
        html.term("Copy", record.hostCopy().describe());
      }
    }
    html.close("dl");
  }

  private void undoing(@Nullable Undoing undoing) {
    if (undoing != null && !undoing.isEmpty()) {
      html.element("h3", "Undone work");
      html.element("p", undoing.describe());
      undoing.objects().stream()
          .limit(ATTACHED)
          .forEach(each -> html.element("p", each.describe()));
    }
  }

  private void signatures(JsonObject report) {
    findings(report);
    for (JsonElement each : report.getAsJsonArray("signatures")) {
      JsonObject signature = each.getAsJsonObject();
      html.open("section");
      html.heading(
          "Signature " + signature.get("number") + " by " + signature.get("signer").getAsString(),
          signature.get("status").getAsString());
      JsonArray vouches = signature.getAsJsonArray("vouchesFor");
      html.element(
          "p",
          "It covers "
              + Wording.count(signature.get("objects").getAsInt(), "object")
              + (vouches.isEmpty()
                  ? "."
                  : ", and vouches for signature "
                      + vouches.asList().stream().map(JsonElement::toString).collect(joining(", "))
                      + "."));
      findings(signature);
      html.close("section");
    }
  }

  private void findings(JsonObject holder) {
    holder
        .getAsJsonArray("findings")
        .forEach(each -> html.element("p", each.getAsJsonObject().get("message").getAsString()));
  }

  private void signers(RevisionState state, Enrolments enrolments) throws IfcSealException {
    List<List<String>> rows = new ArrayList<>();
    for (Endorsement each : state.endorsements()) {
      X509Certificate certificate = each.decoded();
      Optional<Instant> withdrawn = enrolments.withdrawal(certificate);
      rows.add(
          List.of(
              withdrawn.isPresent() ? "withdrawn" : "signed",
              each.describe(),
              String.join(", ", each.roles()),
              Certificates.fingerprint(certificate).toString(),
              withdrawn.map(Instant::toString).orElse("")));
    }
    if (!rows.isEmpty()) {
      html.element("h3", "Who stands behind it");
      html.table(List.of("Status", "Signer", "Roles", "Certificate", "Withdrawn"), rows);
    }
  }

  private void objects(RevisionState state, List<ObjectState> listed) {
    int all = state.objects().size();
    html.element(
        "h3",
        listed.size() == all
            ? "Objects"
            : "Objects: a selection of " + listed.size() + " from " + all);
    List<List<String>> table = table(state, alarmingFirst(listed).toList());
    html.table(table.get(0), table.subList(1, table.size()));
  }

  /** Headings, then a row for each object. */
  public static List<List<String>> table(RevisionState state, List<ObjectState> listed) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("Status", "Class", "Name", "GlobalId", "Storey", "Change", "Roles", "Signed by"));
    for (ObjectState each : listed) {
      rows.add(
          List.of(
              each.status().toString(),
              each.type(),
              each.name(),
              each.globalId(),
              each.storey(),
              each.change().toString(),
              String.join(", ", each.roles()),
              state.signers(each)));
    }
    return rows;
  }

  private static Stream<ObjectState> alarmingFirst(List<ObjectState> objects) {
    return objects.stream()
        .sorted(Comparator.comparing((ObjectState each) -> !each.status().isAlarming()));
  }
}
