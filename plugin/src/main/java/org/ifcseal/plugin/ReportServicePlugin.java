package org.ifcseal.plugin;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OperationType;
import org.bimserver.interfaces.objects.SObjectType;
import org.bimserver.models.store.Revision;
import org.bimserver.models.store.ServiceDescriptor;
import org.bimserver.plugins.PluginConfiguration;
import org.bimserver.plugins.PluginContext;
import org.bimserver.plugins.services.AbstractService;
import org.bimserver.plugins.services.BimServerClientInterface;
import org.bimserver.shared.exceptions.PluginException;
import org.bimserver.shared.exceptions.ServiceException;
import org.ifcseal.plugin.host.ExtendedDataKind;
import org.ifcseal.plugin.host.StockPlugins;
import org.ifcseal.plugin.report.RevisionReport;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.RevisionRecords;
import org.ifcseal.plugin.view.RevisionView;
import org.ifcseal.plugin.view.RevisionViews;

/**
 * Attaches a report to each new revision that has none. A verified check-in brings its own, so
 * these are a parent project's revisions and unverified ones. BIMserver stores this class's name,
 * so it never changes.
 */
public final class ReportServicePlugin extends AbstractService {
  @Override
  public void init(PluginContext context, PluginConfiguration systemSettings)
      throws PluginException {
    super.init(context, systemSettings);
    PluginLifecycle.start(context);
  }

  @Override
  public void addRequiredRights(ServiceDescriptor descriptor) {
    descriptor.setWriteExtendedData(ExtendedDataKind.REPORT.schemaName());
  }

  @Override
  public void newRevision(
      RunningService running,
      BimServerClientInterface client,
      long poid,
      long roid,
      String token,
      long soid,
      SObjectType settings)
      throws IOException, BimserverDatabaseException, ServiceException {
    PluginHome home = PluginLifecycle.running().home();
    BimServer server = PluginLifecycle.running().server();
    byte[] report;
    String status;
    try (DatabaseSession session = server.getDatabase().createSession(OperationType.READ_ONLY)) {
      Revision revision = requireNonNull(RevisionRecords.revision(session, roid));
      if (!ExtendedDataKind.REPORT.of(revision).isEmpty()) {
        return;
      }
      RevisionView view = new RevisionViews(home, new StockPlugins(server)).of(session, revision);
      status = view.status();
      report =
          RevisionReport.brief(
              revision, status, view.record(), view.state(), home.enrolments().read());
    }
    // Making the report can take long, so the revision is read again to be written.
    try (DatabaseSession session =
        server.getDatabase().createSession(OperationType.POSSIBLY_WRITE)) {
      RevisionReport.attach(
          session, requireNonNull(RevisionRecords.revision(session, roid)), status, report);
      session.commit();
    }
  }
}
