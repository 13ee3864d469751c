package org.ifcseal.plugin.checkin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.ifcseal.Selector;
import org.ifcseal.Signer;
import org.ifcseal.SigningKey;
import org.ifcseal.TrustAnchors;
import org.ifcseal.Verifier;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.ids.Ids;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.seal.Sealing;
import org.ifcseal.internal.step.Document;
import org.ifcseal.plugin.rules.Configuration;
import org.ifcseal.plugin.rules.Enrolment;
import org.ifcseal.plugin.rules.Enrolments;
import org.ifcseal.plugin.rules.Rules;
import org.ifcseal.plugin.rules.StrictJson;
import org.ifcseal.plugin.state.Endorsement;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.RevisionState;
import org.ifcseal.testing.IdsText;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The edges of the decision on an upload, on a model of a few records. The beams are the role
 * Structure's, and the wall is nobody's.
 */
class DecisionTest {
  private static final TestKey ROOT = TestKey.root("Project CA");
  private static final TestKey ENGINEER = TestKey.named("Engineer").issuedBy(ROOT);
  private static final TestKey VISITOR = TestKey.named("Visitor").issuedBy(ROOT);
  private static final TestKey SERVER = TestKey.named("Server").issuedBy(ROOT);
  private static final TestKey STRANGER = TestKey.named("Stranger").selfSigned();
  private static final String BEAM = "0000000000000000000001";
  private static final String OTHER_BEAM = "0000000000000000000002";
  private static final String WALL = "0000000000000000000003";
  private static final String MODEL =
      """
      ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
      #1=IFCBEAM('0000000000000000000001',$,'Beam',$,$,$,$,$,$);
      #2=IFCBEAM('0000000000000000000002',$,'Other beam',$,$,$,$,$,$);
      #3=IFCWALL('0000000000000000000003',$,'Wall',$,$,$,$,$,$);
      ENDSEC;END-ISO-10303-21;
      """;
  private static final String EDITED = MODEL.replace("'Beam'", "'Girder'");

  @TempDir Path folder;
  private final Instant start = Instant.now().minusSeconds(3600);
  private Instant now = Instant.now();
  private String policy = "require-roles";
  private String unowned = "allow";
  private String ofRole = "";
  private Map<String, Ids> idsByRole = Map.of();
  private Enrolments enrolments = new Enrolments(List.of());
  private List<ObjectState> displaced = List.of();
  private RevisionState state = RevisionState.EMPTY;
  private Model stored;
  private int revisions;
  private int files;

  @BeforeEach
  void enrolTheEngineer() {
    enrol("engineer", ENGINEER, Enrolment.State.APPROVED);
  }

  private void enrol(String user, TestKey key, Enrolment.State standing) {
    enrolments =
        enrolments.with(
            new Enrolment(user, key.certificate(), standing, Enrolment.Match.FINGERPRINT, start));
  }

  private static String without(String id) {
    return MODEL.replaceFirst("#\\d=IFC\\w+\\('" + id + ".*\n", "");
  }

  private Signer.Builder signer(TestKey key) throws IOException {
    return Signer.builder(SigningKey.of(key.pair().getPrivate(), key.chain()))
        .clock(Clock.fixed(start.plusSeconds(++files), ZoneOffset.UTC));
  }

  private Signer.Builder part(TestKey key, String selector) throws IOException {
    return signer(key).collection("part", Selector.parse(selector));
  }

  private Path file(String text, Signer.Builder... signers) throws IOException {
    Path file = Files.writeString(folder.resolve(++files + ".ifc"), text);
    for (Signer.Builder signer : signers) {
      signer.build().sign(file, file);
    }
    return file;
  }

  private static Path sealed(Path file, TestKey key) throws IOException {
    Seal seal = new Seal(Seal.Content.ORIGINAL, List.of(new Seal.Revision("P", 1, 1, 1, "valid")));
    new Sealing(
            SigningKey.of(key.pair().getPrivate(), key.chain()),
            Instant.now(),
            seal,
            Map.of(),
            null)
        .seal(file, null);
    return file;
  }

  private CheckInDecision decide(Path file) throws IOException {
    String json =
        "{'format': 1, 'policy': '"
            + policy
            + "', 'unownedObjects': '"
            + unowned
            + "', 'roles': [{"
            + ofRole
            + "'name': 'Structure', 'selector': 'IfcBeam', 'users': ['engineer']}]}";
    Verifier verifier =
        Verifier.builder()
            .trust(TrustAnchors.of(ROOT.chain()))
            .trustServer(SERVER.certificate())
            .clock(Clock.fixed(now, ZoneOffset.UTC))
            .build();
    return CheckInDecision.decide(
        ModelFile.read(file, "upload", Document.Depth.RECORDS),
        new Configuration(
            Rules.read(StrictJson.parse(json.replace('\'', '"'), "rules")),
            enrolments,
            verifier,
            idsByRole),
        FormerMembers.NONE,
        new CheckInDecision.Baseline(state, () -> stored, () -> displaced),
        "engineer",
        revisions + 1);
  }

  private void accept(Path file) throws IOException {
    CheckInDecision admission = decide(file);
    assertThat(admission.violations()).isEmpty();
    revisions++;
    state = admission.state();
    stored = admission.verification().model();
  }

  private List<String> refusal(Path file) throws IOException {
    return decide(file).violations().stream()
        .map(each -> (each.code() + " " + each.globalId()).strip())
        .toList();
  }

  private ObjectState object(String id) {
    return state.objects().stream()
        .filter(each -> each.globalId().equals(id))
        .findFirst()
        .orElseThrow();
  }

  private List<String> endorsers() {
    return state.endorsements().stream().map(Endorsement::name).toList();
  }

  @Test
  void theStateNamesThisRevisionsSignersAndRemembersTheSelectors() throws IOException {
    Path first = file(MODEL, signer(ENGINEER), signer(VISITOR).fileOnly());
    accept(first);
    assertThat(endorsers()).containsExactly("Engineer", "Visitor");
    assertThat(state.selectors()).containsExactly(Map.entry("Structure", "IfcBeam"));
    assertThat(object(BEAM).status()).isEqualTo(ObjectState.Standing.SIGNED);
    accept(sealed(first, SERVER));
    assertThat(endorsers()).containsExactly("Engineer");
    assertThat(state.seen())
        .hasSize(2)
        .allSatisfy((identity, revision) -> assertThat(revision).isOne());
    assertThat(object(BEAM).status()).isEqualTo(ObjectState.Standing.SIGNED_EARLIER);
  }

  @Test
  void anOldSignatureDoesNotReplaceANewerOneOfTheSameSigner() throws IOException {
    Path first = file(MODEL, signer(ENGINEER));
    accept(first);
    accept(file(MODEL, signer(ENGINEER)));
    accept(first);
    assertThat(state.signers(object(BEAM))).isEqualTo("Engineer (revision 2)");
  }

  @Test
  void aSignatureThatWasAcceptedOutlivesItsCertificate() throws IOException {
    TestKey brief =
        TestKey.named("Drafter").valid(start, now.plus(Duration.ofDays(2))).issuedBy(ROOT);
    Path accepted = file(MODEL, signer(ENGINEER), signer(brief));
    Path other = file(MODEL, signer(ENGINEER), signer(brief));
    accept(accepted);
    now = now.plus(Duration.ofDays(3));
    assertThat(refusal(accepted)).isEmpty();
    assertThat(refusal(other)).containsExactly("not-valid");
  }

  @Test
  void theServersKeyAndSealsStandInForNoSigner() throws IOException {
    policy = "require-valid";
    assertThat(refusal(file(MODEL, signer(SERVER)))).containsExactly("no-signer");
    Path carrier = file(MODEL, signer(SERVER).fileOnly().carry(file(MODEL, signer(ENGINEER))));
    assertThat(refusal(carrier)).containsExactly("no-signer");
    accept(sealed(file(MODEL, signer(ENGINEER)), VISITOR));
    assertThat(endorsers()).containsExactly("Engineer");
  }

  @Test
  void anInvalidOrUntrustedUploadSignsNothing() throws IOException {
    policy = "record-only";
    accept(file(Files.readString(file(MODEL, signer(ENGINEER))) + "text"));
    assertThat(endorsers()).isEmpty();
    assertThat(object(BEAM).status().isSigned()).isFalse();
    accept(file(MODEL, signer(STRANGER)));
    assertThat(object(BEAM).status()).isEqualTo(ObjectState.Standing.UNTRUSTED);
  }

  @Test
  void aFileThatIsNoModelIsRefusedUnderAnyPolicy() throws IOException {
    policy = "record-only";
    assertThat(refusal(file(MODEL.replace("IFC4", "AP242")))).containsExactly("not-importable");
  }

  @Test
  void aRoleDeletesByNamingTheObjectOrBySigningAllThatRemains() throws IOException {
    enrol("visitor", VISITOR, Enrolment.State.APPROVED);
    Path first = file(MODEL, signer(ENGINEER));
    accept(first);
    String rest = without(BEAM);
    assertThat(refusal(file(rest, signer(VISITOR), part(ENGINEER, "IfcWall"))))
        .containsExactly("role-unsigned " + BEAM);
    Path named = file(rest, signer(ENGINEER).carry(first));
    // The wall is edited afterwards, so the engineer never saw this model as a whole.
    String later = rest.replace("'Wall'", "'Screen'");
    assertThat(refusal(file(later, part(VISITOR, "IfcWall").carry(named)))).isEmpty();
    accept(file(rest, signer(VISITOR), part(ENGINEER, "IfcBeam")));
    assertThat(object(BEAM).status()).isEqualTo(ObjectState.Standing.REMOVED);
    assertThat(state.signers(object(BEAM))).isEqualTo("Engineer (revision 2)");
  }

  @Test
  void aSignatureOfTheSameSecondAsTheRolesLatestIsNotOutdated() throws IOException {
    Clock clock = Clock.fixed(start, ZoneOffset.UTC);
    accept(file(MODEL, signer(ENGINEER).clock(clock)));
    assertThat(
            refusal(
                file(EDITED, signer(ENGINEER).clock(Clock.offset(clock, Duration.ofSeconds(-1))))))
        .containsExactly("signature-outdated " + BEAM);
    assertThat(refusal(file(EDITED, signer(ENGINEER).clock(clock)))).isEmpty();
  }

  @Test
  void deletingWhatNoRoleOwnsNeedsANewSignatureOfObjectsInThisModel() throws IOException {
    enrol("visitor", VISITOR, Enrolment.State.APPROVED);
    unowned = "require-signature";
    Path first = file(MODEL, signer(ENGINEER));
    accept(first);
    String rest = without(WALL);
    Path ofAnotherModel = file(MODEL, part(VISITOR, "IfcBeam"));
    for (Path upload :
        List.of(
            file(rest, signer(VISITOR).fileOnly()),
            file(rest, signer(VISITOR).fileOnly().carry(ofAnotherModel)),
            file(rest, signer(VISITOR).metadata(Manifest.COUNTERSIGNS, "1")))) {
      assertThat(refusal(upload)).containsExactly("unowned-unsigned " + WALL);
    }
    Path named = file(rest, signer(VISITOR).carry(first));
    assertThat(
            refusal(
                file(rest.replace("'Beam'", "'Girder'"), part(ENGINEER, "IfcBeam").carry(named))))
        .isEmpty();
    accept(file(rest, signer(VISITOR)));
    assertThat(object(WALL).status()).isEqualTo(ObjectState.Standing.REMOVED);
    assertThat(state.signers(object(WALL))).isEqualTo("Visitor (revision 2)");
  }

  @Test
  void aDeletionWithoutConsentIsMissingOnlyIfTheObjectHadBeenSigned() throws IOException {
    policy = "record-only";
    accept(file(MODEL));
    accept(file(without(BEAM)));
    assertThat(object(BEAM).status()).isEqualTo(ObjectState.Standing.REMOVED);
    accept(file(MODEL, signer(ENGINEER)));
    accept(file(EDITED));
    assertThat(object(BEAM).status()).isEqualTo(ObjectState.Standing.CHANGED);
    accept(file(without(BEAM)));
    assertThat(object(BEAM).status()).isEqualTo(ObjectState.Standing.MISSING);
  }

  @Test
  void anObjectThatIsPushedOutOfAParentProjectNeedsItsRole() throws IOException {
    accept(file(MODEL, signer(ENGINEER)));
    displaced = List.of(object(BEAM));
    assertThat(refusal(file(MODEL, signer(VISITOR)))).isEmpty();
    accept(file(EDITED, signer(ENGINEER)));
    assertThat(refusal(file(EDITED, signer(VISITOR)))).contains("role-unsigned " + BEAM);
    accept(file(without(BEAM), signer(ENGINEER)));
    assertThat(refusal(file(without(BEAM), signer(VISITOR)))).contains("role-unsigned " + BEAM);
  }

  @Test
  void anObjectOfARoleIsNeverRefusedAsNobodys() throws IOException {
    accept(file(MODEL, signer(ENGINEER)));
    unowned = "refuse";
    assertThat(refusal(file(EDITED, signer(ENGINEER)))).isEmpty();
    assertThat(refusal(file(without(BEAM), signer(ENGINEER)))).isEmpty();
    assertThat(refusal(file(without(WALL), signer(ENGINEER))))
        .containsExactly("unowned-object " + WALL);
  }

  private void require(String specification) throws IOException {
    Ids ids = Ids.parse(IdsText.file(specification).getBytes(UTF_8), "rules.ids");
    idsByRole = Map.of("Structure", ids);
    ofRole = "'ids': '" + ids.digest() + "', 'onIdsFailure': 'refuse', ";
  }

  @Test
  void anObjectThatFailsItsIdsIsRefusedOnlyWhenItIsTouched() throws IOException {
    policy = "record-only";
    accept(file(MODEL));
    require(IdsText.specification("Tags", IdsText.entity("IFCBEAM"), IdsText.attribute("Tag", "")));
    assertThat(refusal(file(MODEL)))
        .containsExactly("ids-failed " + BEAM, "ids-failed " + OTHER_BEAM);
    assertThat(refusal(file(MODEL, part(VISITOR, "IfcWall")))).isEmpty();
    assertThat(refusal(file(EDITED, part(VISITOR, "IfcWall"))))
        .containsExactly("ids-failed " + BEAM);
    assertThat(refusal(file(MODEL, part(VISITOR, BEAM)))).containsExactly("ids-failed " + BEAM);
  }

  @Test
  void aModelThatFailsAnIdsAsAWholeIsRefusedOnlyWhenItsRoleIsInvolved() throws IOException {
    policy = "record-only";
    accept(file(MODEL));
    require(
        IdsText.specification(
            "Columns", IdsText.entity("IFCCOLUMN"), IdsText.attribute("Name", "")));
    CheckInDecision ofAnother = decide(file(MODEL, part(VISITOR, "IfcWall")));
    assertThat(ofAnother.violations()).isEmpty();
    assertThat(ofAnother.warnings())
        .extracting(each -> each.code().toString())
        .containsExactly("ids-failed");
    for (Path upload :
        List.of(
            file(MODEL),
            file(MODEL, part(ENGINEER, "IfcWall")),
            file(EDITED, part(VISITOR, "IfcWall")))) {
      assertThat(refusal(upload)).containsExactly("ids-failed");
    }
    ofRole = ofRole.replace("refuse", "warn");
    assertThat(refusal(file(MODEL))).isEmpty();
  }
}
