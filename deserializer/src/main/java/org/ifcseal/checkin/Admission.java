package org.ifcseal.checkin;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bimserver.models.store.Project;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.ext.Installation;
import org.ifcseal.ext.Rights;
import org.ifcseal.ext.StoredRevision;
import org.ifcseal.model.Model;
import org.ifcseal.rules.Configuration;
import org.ifcseal.rules.Policy;
import org.ifcseal.rules.Rules;
import org.ifcseal.select.Selection;
import org.ifcseal.state.Ownership;
import org.ifcseal.state.RevisionState;
import org.ifcseal.step.Document;
import org.ifcseal.trust.TrustCheck;
import org.ifcseal.verify.Verification;

/**
 * The decision on an upload. A check-in and a dry run both come here.
 *
 * @param state what the revision would have
 * @param violations empty if the upload is accepted
 */
public record Admission(
    Verification verification,
    RevisionState state,
    List<Violation> violations,
    List<Violation> warnings) {
  private static final int NAMED = 6;

  /**
   * What an upload is compared with: the newest verified revision.
   *
   * @param displaced the objects of roles that a check-in here drops from a parent's revision
   */
  public record Baseline(RevisionState state, Ownership.StoredModel model, Displacement displaced) {
    public static final Baseline NONE =
        new Baseline(
            RevisionState.EMPTY,
            () -> {
              throw new IfcSealException("There is no earlier revision.");
            },
            List::of);

    /** The baseline of a project, passing over a revision that is being made. */
    public static Baseline of(Installation installation, Project project, long except)
        throws IOException {
      Optional<StoredRevision> latest = StoredRevision.latest(installation, project, except);
      Displacement displaced = () -> Displacement.of(installation, project, except);
      return latest.isEmpty()
          ? new Baseline(NONE.state, NONE.model, displaced)
          : new Baseline(latest.get().state(), latest.get()::model, displaced);
    }
  }

  /**
   * Verifies a document and applies the rules.
   *
   * @param revision the number that it would get
   */
  public static Admission decide(
      Document document, Configuration configuration, Baseline baseline, String user, int revision)
      throws IOException {
    TrustCheck trust = configuration.trust();
    Verification upload =
        Verification.run(
            document,
            new TrustCheck(
                TrustAnchors.of(trust.anchors()),
                trust.time(),
                trust.options().withAccepted(baseline.state().accepted())));
    Rules rules = configuration.rules();
    List<Signatory> signatories =
        Signatory.of(upload.verdict(), configuration, baseline.state(), revision);
    List<Violation> violations = new ArrayList<>();
    if (rules.requireSignatures()) {
      violations.addAll(
          UploadCheck.of(configuration, upload.verdict(), signatories, baseline.state(), user));
    }
    Model model = upload.model();
    if (model == null) {
      violations.add(
          Violation.ofFile(
              "not-importable",
              Objects.requireNonNullElse(
                  document.unreadable(),
                  "The file's schema is " + document.header().schema() + ", which is not IFC.")));
      return new Admission(upload, RevisionState.EMPTY, violations, List.of());
    }
    Selection selection = new Selection(model);
    Ownership now = Ownership.in(selection, rules);
    Ownership before = Ownership.in(baseline.state(), baseline.model(), rules);
    Consent consent = new Consent(signatories, baseline.state(), now);
    RevisionState state =
        new Succession(configuration, baseline.state(), consent, revision)
            .next(upload, selection, now, before);
    if (rules.policy() == Policy.REQUIRE_ROLES && upload.verdict().status() == Status.VALID) {
      List<Violation> ofRoles =
          RoleCheck.of(rules, state, before, baseline.displaced().objects(), consent);
      if (!ofRoles.isEmpty()) {
        violations.addAll(unenrolled(signatories));
      }
      violations.addAll(ofRoles);
    }
    RequirementCheck requirements = new RequirementCheck(rules, state, signatories);
    return new Admission(
        upload,
        state,
        Stream.concat(
                WhatChanged.explain(violations, upload.verdict(), model, baseline).stream(),
                requirements.refusals.stream())
            .toList(),
        requirements.warnings);
  }

  /** The likely cause when a role's signature is missing. */
  private static List<Violation> unenrolled(List<Signatory> signatories) {
    return signatories.stream()
        .filter(each -> each.isNew() && each.endorsement().user().isEmpty())
        .map(
            each ->
                Violation.ofFile(
                    "certificate-not-approved",
                    "Signature "
                        + each.signature().label()
                        + " counts for no role. Its certificate must be enrolled, with 'ifcseal"
                        + " enrol', and then approved by an administrator."))
        .toList();
  }

  /** This decision, also refusing what BIMserver cannot put into a project. */
  public Admission into(Project project, org.bimserver.models.store.User user) {
    List<Violation> all = new ArrayList<>(violations);
    Model model = verification.model();
    String schema = project.getSchema().toUpperCase(Locale.ROOT).replace("TC1", "");
    if (!Rights.mayWrite(user)) {
      all.add(0, Violation.ofFile("read-only", "A read-only user cannot check in."));
    } else if (model != null && !model.schema().label().equals(schema)) {
      all.add(
          0,
          Violation.ofFile(
              "not-importable",
              "The file's schema is "
                  + model.schema().label()
                  + ", but the project's is "
                  + schema
                  + ". BIMserver has projects in IFC2X3 and IFC4 only."));
    } else if (model != null && model.records().size() == 0) {
      all.add(0, Violation.ofFile("not-importable", "The model is empty."));
    }
    return new Admission(verification, state, all, warnings);
  }

  /**
   * This decision, also with what BIMserver's importer will object to. A dry run does not run that.
   */
  public Admission foreseeingImport() {
    Set<Finding.Code> refused =
        Set.of(
            Finding.Code.DANGLING_REFERENCE,
            Finding.Code.MALFORMED_GLOBAL_ID,
            Finding.Code.UNKNOWN_ENTITY);
    Stream<Violation> more =
        verification.verdict().findings().stream()
            .filter(each -> refused.contains(each.code()))
            .map(
                each ->
                    Violation.ofFile(
                        "not-importable", "BIMserver cannot import it. " + each.message()));
    return new Admission(
        verification, state, Stream.concat(violations.stream(), more).toList(), warnings);
  }

  /** The first few violations, in words. */
  public String reason() {
    int more = violations.size() - NAMED;
    return violations.stream().limit(NAMED).map(Violation::message).collect(joining(" "))
        + (more > 0 ? " 'ifcseal push --dry-run' lists " + more + " more." : "");
  }
}
