package org.ifcseal.plugin.checkin;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.models.store.Revision;
import org.bimserver.plugins.deserializers.DeserializeException;
import org.bimserver.plugins.deserializers.DeserializerErrorCode;
import org.bimserver.shared.QueryContext;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.RevisionRecords;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A check-in that leaves no revision. Its message reaches the client. */
public final class CheckInRefusedException extends DeserializeException {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(CheckInRefusedException.class);

  private CheckInRefusedException(String message) {
    super(DeserializerErrorCode.UNKNOWN_DESERIALIZER_ERROR, message);
  }

  /** Makes a refusal, and puts it in the log and the audit trail. */
  public static CheckInRefusedException of(
      PluginHome home, QueryContext context, String fileName, String reason) {
    LOG.info("IfcSeal refused {}: {}", Wording.line(fileName), Wording.line(reason));
    try {
      Revision revision = revisionOf(context);
      home.audit()
          .add(
              "refusal",
              revision.getUser().getUsername(),
              revision.getProject(),
              Map.of("file", fileName, "reason", reason));
    } catch (IOException | BimserverDatabaseException e) {
      LOG.error("IfcSeal could not add that to the audit trail: {}", Wording.line(e.toString()));
    }
    return new CheckInRefusedException("IfcSeal refused the check-in. " + Wording.line(reason));
  }

  /** The revision that a check-in is making. */
  public static Revision revisionOf(QueryContext context) throws BimserverDatabaseException {
    return requireNonNull(
        RevisionRecords.revision(
            (DatabaseSession) context.getDatabaseInterface(), context.getRoid()));
  }
}
