package org.ifcseal.plugin.host;

import java.util.List;
import java.util.Objects;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OperationType;
import org.bimserver.models.store.ExtendedData;
import org.bimserver.models.store.ExtendedDataSchema;
import org.bimserver.models.store.Revision;
import org.bimserver.models.store.StorePackage;
import org.bimserver.shared.exceptions.ServiceException;

/** A kind of extended data that the plugin adds to revisions. */
public enum ExtendedDataKind {
  RECORD(
      "IFCSEAL_RECORD_JSON_1",
      "application/json",
      "ifcseal-record.json",
      "The signature report of a check-in, signed by the server."),
  REPORT(
      "IFCSEAL_REPORT_HTML_1",
      "text/html",
      "signature-report.html",
      "The signature report of a revision, for reading.");

  private final String schemaName;
  private final String type;
  private final String fileName;
  private final String description;

  ExtendedDataKind(String schemaName, String type, String fileName, String description) {
    this.schemaName = schemaName;
    this.type = type;
    this.fileName = fileName;
    this.description = description;
  }

  public String schemaName() {
    return schemaName;
  }

  /** Declares the schemas once, so that no two check-ins race to do it. */
  public static void declare(BimServer server) throws BimserverDatabaseException, ServiceException {
    try (DatabaseSession session =
        server.getDatabase().createSession(OperationType.POSSIBLY_WRITE)) {
      for (ExtendedDataKind kind : values()) {
        kind.schema(session);
      }
      session.commit();
    }
  }

  private ExtendedDataSchema schema(DatabaseSession session) throws BimserverDatabaseException {
    ExtendedDataSchema schema =
        session.querySingle(StorePackage.eINSTANCE.getExtendedDataSchema_Name(), schemaName);
    if (schema == null) {
      schema = session.create(ExtendedDataSchema.class);
      schema.setName(schemaName);
      schema.setContentType(type);
      schema.setDescription(description);
    }
    return schema;
  }

  /** Attaches content. It commits or rolls back with the session. */
  public void attach(DatabaseSession session, Revision revision, String title, byte[] content)
      throws BimserverDatabaseException {
    org.bimserver.models.store.File file = session.create(org.bimserver.models.store.File.class);
    file.setData(content);
    file.setSize(content.length);
    file.setFilename(fileName);
    file.setMime(type);
    ExtendedData data = session.create(ExtendedData.class);
    data.setSchema(schema(session));
    data.setTitle(title);
    data.setAdded(revision.getDate());
    data.setUser(revision.getUser());
    data.setFile(file);
    data.setSize(content.length);
    revision.getExtendedData().add(data);
    session.store(revision);
  }

  /** What a revision has of this kind, oldest first. Any user may have added it. */
  public List<byte[]> of(Revision revision) {
    return revision.getExtendedData().stream()
        .filter(
            data ->
                data.getSchema() != null
                    && schemaName.equals(data.getSchema().getName())
                    && data.getFile() != null)
        .map(data -> data.getFile().getData())
        .filter(Objects::nonNull)
        .toList();
  }
}
