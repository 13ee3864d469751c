package org.ifcseal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ifcseal.ObjectReport.State.*;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.bimserver.interfaces.objects.SProject;
import org.ifcseal.ObjectReport;
import org.ifcseal.Signer;
import org.ifcseal.Status;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.verify.ObjectResult;
import org.ifcseal.internal.verify.SignatureResult;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Needs;
import org.ifcseal.testing.OpenSsl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signatures through queries, archives, ifcXML and BIMserver's own import and export. */
class SignaturesFollowObjectsIT extends DemoServer {
  private static final String BEAM = SampleBuilding.globalId("Beam B-12");

  @Test
  void aQueryCarriesTheSignaturesOfWhatItSelects() throws Exception {
    SProject project = admin.project("IFC4");
    long revision = admin.checkIn(project, User.VERIFIED, demoFile("signed.ifc"));
    Path file = download("{\"guid\": \"" + BEAM + "\"}", revision);

    Verdict verdict = verify(file);
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.objectsThatAre(INTACT))
        .extracting(ObjectResult::name)
        .containsExactlyInAnyOrder(
            "Beam B-12", "Box beam 300x400", "Level 1", "Office", "Site", "Sample office");
    assertThat(verdict.count(NOT_EXPORTED)).isEqualTo(65);
    assertThat(seal(verdict).content()).isEqualTo(Seal.Content.QUERY);
    assertThat(OpenSsl.verify(file, demoFile("ca.pem"))).containsExactly(true);
    assertThat(admin.refusal(project, User.VERIFIED, file)).contains("only a server's seal");

    Path cut = write("cut.ifc", Files.readString(file).replaceFirst("#\\d+=IFCBEAM\\(.*\n", ""));
    // The seal speaks for the export as it was sealed, so it excuses nothing in an edited one.
    assertThat(verify(cut).status()).isEqualTo(Status.INVALID);
    assertThat(verify(cut).missingObjects())
        .hasSize(66)
        .extracting(ObjectReport::globalId)
        .contains(BEAM);
    server.setPolicy("record-only");
    admin.checkIn(project, "Ifc4 (Streaming)", file);
  }

  @Test
  void aQueryTellsWhatItLeftOutFromWhatWasDeleted() throws Exception {
    server.setPolicy("record-only");
    String without =
        Files.readString(demoFile("signed.ifc"))
            .replaceAll("#\\d+=IFC(SYSTEM|RELASSIGNSTOGROUP|RELSERVICESBUILDINGS)\\(.*\n", "");
    long revision =
        admin.checkIn(admin.project("IFC4"), User.VERIFIED, write("deleted.ifc", without));

    Verdict verdict = verify(download("{\"type\": \"IfcColumn\"}", revision));
    assertThat(verdict.status()).isEqualTo(Status.CHANGED);
    assertThat(verdict.missingObjects())
        .extracting(ObjectReport::type)
        .containsExactly("IfcSystem");
    assertThat(verdict.changedObjects()).isEmpty();
    assertThat(verdict.objectsThatAre(NOT_EXPORTED))
        .extracting(ObjectResult::globalId)
        .contains(BEAM);
  }

  @ParameterizedTest
  @CsvSource({
    "archicad18-steel.ifczip, IFC2X3",
    "4walls.ifcxml, IFC2X3",
    "archicad20-fzk-haus.ifc, IFC4"
  })
  void signaturesHoldInQueriesOfRealModelsInEveryForm(String name, String schema) throws Exception {
    long revision =
        admin.checkIn(
            admin.project(schema), User.VERIFIED, signed(Needs.sharedData("models/" + name)));
    Verdict whole = verify(download(User.EVERYTHING, revision));
    Verdict part =
        verify(
            download(
                "{\"type\": {\"name\": \"IfcBuildingElement\", \"includeAllSubTypes\": true}}",
                revision));

    assertThat(List.of(whole.status(), part.status())).containsOnly(Status.VALID);
    assertThat(whole.objects()).allMatch(object -> object.state() == INTACT);
    assertThat(part.count(INTACT)).isEqualTo(part.total()).isGreaterThan(4);
    assertThat(part.count(INTACT) + part.count(NOT_EXPORTED)).isEqualTo(whole.total());
  }

  @Test
  void anArchiveKeepsItsAttachmentsAndTheRecordSaysThatFormat1SignsNone() throws Exception {
    Path model = write("office.ifc", SampleBuilding.text("IFC4"));
    Signer.builder(key("architect")).format(1).build().sign(model, model);
    long revision = admin.checkIn(admin.project("IFC4"), User.VERIFIED, withNotes(model));

    assertThat(admin.recordJson(revision).toString())
        .contains("attachments-not-signed", "notes.txt");
    assertDownloadIsValidWithNotes(revision);
  }

  @Test
  void anAttachmentThatWasAddedAfterSigningIsRefusedByNameUntilItIsSigned() throws Exception {
    SProject project = admin.project("IFC4");
    Path archive = withNotes(signed(write("office.ifc", SampleBuilding.text("IFC4"))));
    assertThat(admin.refusal(project, User.VERIFIED, archive))
        .contains("added to the archive after this signature", "notes.txt");

    long revision =
        admin.checkIn(
            project, User.VERIFIED, signed(withNotes(write("a.ifc", SampleBuilding.text("IFC4")))));
    assertDownloadIsValidWithNotes(revision);
    Verdict part = verify(download("{\"type\": \"IfcColumn\"}", revision));
    assertThat(part.changedObjects()).isEmpty();
    assertThat(part.errors()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"IFC2X3, IFC2X3TC1", "IFC4, IFC4"})
  void theHostStillFindsAFilesSchema(String schema, String found) throws Exception {
    assertThat(
            admin.service.determineIfcVersion(SampleBuilding.text(schema).getBytes(UTF_8), false))
        .isEqualTo(found);
  }

  private Path withNotes(Path model) throws Exception {
    Path archive = folder.resolve("office.IFCZIP");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(archive))) {
      out.putNextEntry(new ZipEntry("notes.txt"));
      out.write("Site notes".getBytes(UTF_8));
      out.putNextEntry(new ZipEntry("Office.IFC"));
      Files.copy(model, out);
    }
    return archive;
  }

  private void assertDownloadIsValidWithNotes(long revision) throws Exception {
    Path back = download(User.EVERYTHING, revision);
    assertThat(verify(back).signatures())
        .extracting(SignatureResult::status)
        .containsExactly(Status.VALID, Status.VALID);
    try (ZipFile zip = new ZipFile(back.toFile())) {
      assertThat(zip.getInputStream(zip.getEntry("notes.txt"))).hasContent("Site notes");
    }
  }

  @ParameterizedTest
  @CsvSource({"IFC2X3, Ifc2x3tc1 (Streaming)", "IFC4, Ifc4 (Streaming)"})
  void anApprovalSurvivesTheStockImporterAndExporter(String schema, String stock) throws Exception {
    server.setPolicy("record-only");
    Path file = write("office.ifc", SampleBuilding.text(schema));
    Signer.builder(key("architect")).approval().build().sign(file, file);
    Path export =
        admin.download(
            stock,
            User.EVERYTHING,
            folder.resolve("export.ifc"),
            admin.checkIn(admin.project(schema), stock, file));

    assertThat(Files.readString(export)).doesNotContain("SIGNATURE;");
    Verdict verdict = verify(export);
    assertThat(verdict.errors()).isEmpty();
    assertThat(verdict.status()).isEqualTo(Status.INTACT);
    assertThat(verdict.signatures())
        .extracting(SignatureResult::label)
        .containsExactly("1 (in an IfcApproval) by Architect");
    assertThat(verdict.count(INTACT)).isEqualTo(71);
  }
}
