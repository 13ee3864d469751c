package org.ifcseal.checkin;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.emf.PackageMetaData;
import org.bimserver.emf.Schema;
import org.bimserver.models.store.IfcHeader;
import org.bimserver.models.store.Revision;
import org.bimserver.plugins.PluginConfiguration;
import org.bimserver.plugins.deserializers.ByteProgressReporter;
import org.bimserver.plugins.deserializers.DeserializeException;
import org.bimserver.plugins.deserializers.DeserializerErrorCode;
import org.bimserver.plugins.deserializers.StreamingDeserializer;
import org.bimserver.shared.QueryContext;
import org.eclipse.emf.ecore.EClass;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.TrustAnchors;
import org.ifcseal.ext.Configuration;
import org.ifcseal.ext.Installation;
import org.ifcseal.ext.RevisionRecord;
import org.ifcseal.ext.RevisionRecords;
import org.ifcseal.file.ModelFile;
import org.ifcseal.io.Digest;
import org.ifcseal.io.Hashes;
import org.ifcseal.model.Model;
import org.ifcseal.step.CanonicalStream;
import org.ifcseal.step.Document;
import org.ifcseal.step.Records;
import org.ifcseal.trust.TrustCheck;
import org.ifcseal.verify.Verdict;
import org.ifcseal.verify.Verification;
import org.jspecify.annotations.Nullable;

/**
 * {@code IFC (verified)}: verifies an upload, applies the policy, then imports what it verified.
 */
public final class VerifiedDeserializer implements StreamingDeserializer {
  private final Installation installation;
  private final PluginConfiguration settings;
  private @Nullable PackageMetaData metaData;
  private @Nullable ByteProgressReporter progress;
  private @Nullable StreamingDeserializer importer;

  public VerifiedDeserializer(Installation installation, PluginConfiguration settings) {
    this.installation = installation;
    this.settings = settings;
  }

  @Override
  public void init(PackageMetaData packageMetaData) {
    metaData = packageMetaData;
  }

  @Override
  public void setProgressReporter(ByteProgressReporter reporter) {
    progress = reporter;
  }

  /** The host calls this again, with the stream restarted, when its transaction must be retried. */
  @Override
  public long read(InputStream in, @Nullable String fileName, long size, QueryContext context)
      throws DeserializeException {
    String name = Objects.requireNonNullElse(fileName, "the upload");
    Path upload = installation.scratch();
    try (Closeable unused = () -> Files.deleteIfExists(upload)) {
      Digest digest;
      try (OutputStream out = Files.newOutputStream(upload)) {
        digest = Hashes.copy(in, out);
      }
      return checkIn(upload, digest, name, context);
    } catch (IOException e) {
      throw Refusal.of(name, installation.forUsers(e));
    } catch (BimserverDatabaseException e) {
      throw Refusal.of(name, "Its record could not be stored: " + e.getMessage());
    }
  }

  private long checkIn(Path upload, Digest digest, String name, QueryContext context)
      throws IOException, BimserverDatabaseException {
    Configuration configuration;
    SigningKey key;
    try {
      configuration = installation.configuration();
      key = installation.key().current();
    } catch (IfcSealException e) {
      throw new IfcSealException(
          "The server's configuration is damaged; tell its administrator. " + e.getMessage(), e);
    }
    // A download that comes back has this server's seal among its blocks.
    List<X509Certificate> anchors = new ArrayList<>(configuration.anchors());
    anchors.add(key.certificate());
    Document document = ModelFile.read(upload, name, Document.Depth.RECORDS);
    Verification verification =
        Verification.run(document, new TrustCheck(TrustAnchors.of(anchors), installation.now()));
    Verdict verdict = verification.verdict();
    Optional<String> refusal =
        Admission.refusal(configuration.policy(), verdict, installation.key()::hasUsed);
    if (refusal.isPresent()) {
      throw new IfcSealException(refusal.get());
    }
    long imported = importRecords(document.readable(), verification.model(), context);

    DatabaseSession session = (DatabaseSession) context.getDatabaseInterface();
    Revision revision = requireNonNull(RevisionRecords.revision(session, context.getRoid()));
    byte[] record =
        RevisionRecord.write(
            RevisionRecord.RevisionId.of(revision),
            revision.getUser().getUsername(),
            configuration.policy(),
            digest,
            verdict,
            key);
    installation.records().attach(session, revision, verdict.status(), record);
    installation
        .originals()
        .keep(
            upload,
            revision.getOid(),
            digest,
            () -> session.getState() == DatabaseSession.SessionState.OPEN);
    return imported;
  }

  private long importRecords(Document document, @Nullable Model model, QueryContext context)
      throws IfcSealException {
    Schema schema = requireNonNull(metaData).getSchema();
    if (model == null || !model.schema().label().equalsIgnoreCase(schema.getHeaderName())) {
      throw new IfcSealException(
          "The file's schema is "
              + document.header().schema()
              + ", but the project's is "
              + schema.getHeaderName()
              + ". BIMserver has projects in IFC2X3 and IFC4 only.");
    } else if (model.records().size() == 0) {
      throw new IfcSealException("The model is empty.");
    }
    StreamingDeserializer stock = installation.stockImporter(schema).createDeserializer(settings);
    importer = stock;
    stock.init(metaData);
    stock.setProgressReporter(progress);
    // The importer reads by lines, and line breaks are not signed. Given the upload itself, it
    // could
    // be made to import a comment or skip a record while every signature held.
    CanonicalStream records =
        new CanonicalStream(
            document.header(),
            model.schema().label(),
            model.records(),
            model.records()::attributes,
            installation.now());
    try {
      long imported = stock.read(records, "verified.ifc", -1, context);
      if (imported != model.records().size()) {
        throw new IfcSealException(
            "BIMserver read "
                + imported
                + " of the "
                + model.records().size()
                + " verified records.");
      }
      return imported;
    } catch (DeserializeException e) {
      // The importer's line numbers are those of the stream, which the user never sees.
      int record = records.recordOn(e.getLineNumber());
      String what =
          record == Records.NONE ? "the model" : "record #" + model.records().number(record);
      String why = String.valueOf(e.getMessage()).replaceFirst("^Error on line \\d+: *", "");
      // With that code the importer passes on a crash of its own, as it has on some cost values.
      boolean crashed =
          e.getDeserializerErrorCode() == DeserializerErrorCode.UNKNOWN_DESERIALIZER_ERROR;
      throw new IfcSealException(
          "BIMserver cannot import "
              + what
              + (crashed ? ", whatever its signatures. Its own importer fails with: " : ": ")
              + why,
          e);
    }
  }

  @Override
  public IfcHeader getIfcHeader() {
    return requireNonNull(importer).getIfcHeader();
  }

  @Override
  public Map<EClass, Integer> getSummaryMap() {
    return requireNonNull(importer).getSummaryMap();
  }
}
