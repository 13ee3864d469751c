package org.ifcseal.plugin.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ifcseal.Status;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.change.ledger.LedgerEntry;
import org.ifcseal.change.patch.ChangeRecord;
import org.ifcseal.internal.audit.AuditChain;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.keys.Holder;
import org.ifcseal.plugin.rules.Enrolment;
import org.ifcseal.plugin.rules.EnrolmentFile;
import org.ifcseal.plugin.rules.IdsFolder;
import org.ifcseal.plugin.rules.Policy;
import org.ifcseal.plugin.rules.Purpose;
import org.ifcseal.plugin.rules.Role;
import org.ifcseal.plugin.rules.RuleFiles;
import org.ifcseal.plugin.rules.Rules;
import org.ifcseal.plugin.rules.StrictJson;
import org.ifcseal.plugin.state.Counts;
import org.ifcseal.plugin.state.GzippedJson;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.RevisionState;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What a server has stored must open in every later version. These samples are never made again.
 */
class StoredDataTest {
  private static final Path FORMAT_1 =
      Needs.checkout().resolve("model-ext/src/test/resources/golden/format-1");

  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    try (Stream<Path> files = Files.walk(FORMAT_1)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(FORMAT_1.relativize(file)));
      }
    }
  }

  @Test
  void aRevisionOfFormat1OpensWhole() throws IOException {
    RevisionRecord record =
        RevisionRecord.read(
                Files.readAllBytes(folder.resolve("record.json")),
                new RevisionRecord.RevisionId(131073, 262147, 1797757514286L),
                Certificates.read(folder.resolve("server.pem"))::contains)
            .orElseThrow();
    assertThat(record.status()).isEqualTo(Status.VALID);
    assertThat(record.summary().coverage()).isEqualTo(new Counts(71, 71, 54, 0, 0, 1, 0));
    Originals originals = new Originals(folder);
    originals.copyTo(record, OutputStream.nullOutputStream());
    assertThat(originals.state(record).summary()).isEqualTo(record.summary());
    RevisionState state = new Countersignatures(folder).applyTo(originals.state(record), record);
    assertThat(state.seen()).hasSize(5);
    assertThat(state.latest()).containsOnlyKeys("Architecture", "Structure", "Services");
    assertThat(state.selectors()).containsOnlyKeys("Architecture", "Structure", "Services");
    ObjectState duct = state.existing().get(SampleBuilding.globalId("Duct D-11"));
    assertThat(List.of(duct.storey(), duct.roles(), state.signers(duct)))
        .containsExactly(
            "Level 1",
            List.of("Services"),
            "Services engineer (revision 1), Services engineer (countersigned revision 3)");
  }

  @Test
  void rulesAndEnrolmentsOfFormat1OpenWhole() throws IOException {
    assertThat(new RuleFiles(folder).of(null).rules().policy()).isEqualTo(Policy.REQUIRE_VALID);
    Rules rules =
        Rules.read(
            StrictJson.parse(Files.readString(folder.resolve("projects/131073.json")), "rules"));
    assertThat(rules.roles())
        .extracting(Role::vouchedBy)
        .containsExactly(null, null, "Architecture");
    assertThat(new EnrolmentFile(folder).read().all())
        .hasSize(3)
        .allMatch(each -> each.state() == Enrolment.State.APPROVED);
  }

  @Test
  void anAuditExportOfFormat1StillChecks() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("audit-export.jsonl"));
    AuditChain chain = AuditChain.EMPTY;
    for (String line : lines.subList(0, lines.size() - 1)) {
      chain = chain.follow(line);
    }
    assertThat(chain.close(lines.get(lines.size() - 1)).certificates())
        .containsAll(Certificates.read(folder.resolve("server.pem")));
  }

  @Test
  void anIdsAndALedgerEntryOfFormat1OpenWhole() throws IOException {
    Path stored = folder.resolve("requirements");
    Rules rules =
        Rules.read(StrictJson.parse(Files.readString(stored.resolve("rules.json")), "rules"));
    assertThat(rules.roles()).extracting(Role::refusesFailures).containsExactly(false, true, false);
    assertThat(new IdsFolder(stored).of(rules).get("Structure").names()).contains("Column", "Beam");
    RevisionState state = RevisionState.read(Files.readAllBytes(stored.resolve("revision.state")));
    assertThat(state.idsFailures(state.existing().get(SampleBuilding.globalId("Column C-11"))))
        .isEmpty();
    LedgerEntry entry =
        LedgerEntry.read(Files.readString(stored.resolve("4.entry"))).orElseThrow().entry();
    assertThat(ChangeRecord.read(stored.resolve("4.contract")).result()).isEqualTo(entry.result());
    assertThat(
            GzippedJson.read(
                    Files.readAllBytes(stored.resolve("4.report")), Comparison.Result.class)
                .objects())
        .hasSize(6)
        .allSatisfy(
            object ->
                assertThat(object.summary(1))
                    .isEqualTo("property Pset_ColumnCommon.FireRating: R90 -> R120"));
  }

  @Test
  void submissionsRequestsAndApprovalsOfFormat1OpenWhole() throws IOException {
    Path stored = FORMAT_1.resolveSibling("submissions-1");
    assertThat(new Submissions(stored).all())
        .extracting(Submission::state, Submission::comment, Submission::note, Submission::roid)
        .containsExactly(
            tuple(
                Submission.State.DECLINED,
                "With a custom property set",
                "<b>Which keynote?</b>",
                0L),
            tuple(Submission.State.CHECKED_IN, "First issue", "", 65539L),
            tuple(Submission.State.DRAFT, "", "", 0L));
    assertThat(Holder.of(new CertificateRequests(stored).all().get(0).decoded().name()).details())
        .isEqualTo("Chartered, DE");
    try (DirectoryStream<Path> lists =
        Files.newDirectoryStream(stored.resolve("countersignatures"), "*.json")) {
      Countersignatures.Entry entry =
          new Gson()
              .fromJson(
                  JsonParser.parseString(Files.readString(lists.iterator().next()))
                      .getAsJsonObject()
                      .getAsJsonArray("entries")
                      .get(0),
                  Countersignatures.Entry.class);
      assertThat(entry.endorsement().purpose()).isEqualTo(Purpose.RELIANCE.statement());
      assertThat(new Countersignatures(stored).objects(entry)).hasSize(14);
    }
  }
}
