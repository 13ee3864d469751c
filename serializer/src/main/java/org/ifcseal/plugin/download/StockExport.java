package org.ifcseal.plugin.download;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.queries.QueryObjectProvider;
import org.bimserver.database.queries.om.Query;
import org.bimserver.database.queries.om.QueryException;
import org.bimserver.emf.PackageMetaData;
import org.bimserver.models.store.Revision;
import org.bimserver.plugins.PluginConfiguration;
import org.bimserver.plugins.serializers.ProjectInfo;
import org.bimserver.plugins.serializers.SerializerException;
import org.bimserver.plugins.serializers.StreamingSerializer;
import org.ifcseal.IfcSealException;
import org.ifcseal.plugin.host.StockPlugins;

/**
 * What the host's own exporter makes of a revision. It renumbers records and changes some values.
 */
final class StockExport {
  private StockExport() {}

  static void whole(
      StockPlugins plugins, Instant now, DatabaseSession session, Revision revision, Path file)
      throws IOException {
    BimServer server = plugins.server();
    PackageMetaData metaData =
        server.getMetaDataManager().getPackageMetaData(revision.getProject().getSchema());
    Query everything = new Query(metaData);
    everything.createQueryPart().setIncludeAllFields(true);
    StreamingSerializer stock =
        plugins.exporter(metaData.getSchema()).createSerializer(new PluginConfiguration());
    try {
      stock.init(
          new QueryObjectProvider(session, server, everything, Set.of(revision.getOid()), metaData),
          new ProjectInfo(),
          ExportHeader.of(null, now),
          server.getPluginManager(),
          metaData);
    } catch (SerializerException | QueryException e) {
      throw failure(e);
    }
    write(stock, file);
  }

  static void write(StreamingSerializer stock, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      stock.writeToOutputStream(out);
    } catch (SerializerException | BimserverDatabaseException e) {
      throw failure(e);
    }
  }

  private static IfcSealException failure(Exception e) {
    return new IfcSealException("BIMserver's exporter failed: " + e.getMessage(), e);
  }
}
