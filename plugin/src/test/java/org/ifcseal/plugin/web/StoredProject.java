package org.ifcseal.plugin.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Date;
import java.util.concurrent.atomic.AtomicLong;
import org.bimserver.emf.IdEObject;
import org.bimserver.emf.IdEObjectImpl;
import org.bimserver.models.store.ExtendedData;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.bimserver.models.store.StoreFactory;
import org.bimserver.models.store.User;
import org.bimserver.models.store.UserType;
import org.ifcseal.change.CheckInTerms;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.report.JsonReport;
import org.ifcseal.internal.step.Document;
import org.ifcseal.plugin.checkin.CheckInDecision;
import org.ifcseal.plugin.copy.CopyReport;
import org.ifcseal.plugin.host.ExtendedDataKind;
import org.ifcseal.plugin.rules.Configuration;
import org.ifcseal.plugin.store.Originals;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.RevisionRecord;

/** A project in a plugin's folder, with BIMserver's objects in memory in place of its database. */
@SuppressWarnings("JavaUtilDate") // the host's own type
final class StoredProject {
  private static final StoreFactory STORE = StoreFactory.eINSTANCE;
  private static final AtomicLong OIDS = new AtomicLong();

  final Project project = numbered(STORE.createProject());
  final User user = numbered(STORE.createUser());
  private final PluginHome home;

  StoredProject(PluginHome home, String name) {
    this.home = home;
    project.setName(name);
    project.setSchema("ifc4");
    project.setCreatedDate(new Date());
    user.setUsername("engineer@ifcseal.example");
    user.setUserType(UserType.USER);
  }

  private static <T extends IdEObject> T numbered(T object) {
    ((IdEObjectImpl) object).setOid(OIDS.incrementAndGet());
    return object;
  }

  /** Stores a file as a check-in does, but imports nothing. */
  Revision checkIn(Path file) throws IOException {
    Revision revision = numbered(STORE.createRevision());
    revision.setId(project.getRevisions().size() + 1);
    revision.setDate(new Date());
    revision.setUser(user);
    revision.setComment("");
    revision.setProject(project);
    Configuration configuration = home.configuration(project);
    CheckInDecision decision =
        CheckInDecision.of(
            home,
            null,
            configuration,
            ModelFile.read(file, "upload", Document.Depth.RECORDS),
            new CheckInDecision.Attempt(
                project, user, CheckInTerms.read(""), revision.getOid(), revision.getId()));
    assertThat(decision.violations()).isEmpty();
    byte[] state = decision.state().toBytes();
    RevisionRecord record =
        new RevisionRecord(
            RevisionRecord.RevisionId.of(revision),
            user.getUsername(),
            configuration.rules().toJson(),
            Digest.hash(Files.readAllBytes(file)),
            Digest.hash(state),
            decision.state().summary(),
            JsonReport.of(decision.verification().verdict()),
            CopyReport.FULL);
    ExtendedData data = STORE.createExtendedData();
    data.setSchema(STORE.createExtendedDataSchema());
    data.getSchema().setName(ExtendedDataKind.RECORD.schemaName());
    data.setFile(STORE.createFile());
    data.getFile().setData(record.write(home.key().current(), home.now()));
    revision.getExtendedData().add(data);
    home.originals()
        .keep(Originals.compress(file, home.scratch().path()), state, record, () -> false);
    return revision;
  }
}
