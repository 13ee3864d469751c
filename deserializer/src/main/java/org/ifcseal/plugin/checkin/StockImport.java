package org.ifcseal.plugin.checkin;

import java.time.Instant;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.plugins.deserializers.DeserializeException;
import org.bimserver.plugins.deserializers.StreamingDeserializer;
import org.bimserver.shared.QueryContext;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.ReadAhead;
import org.ifcseal.internal.step.CanonicalStream;
import org.ifcseal.plugin.copy.HostCopy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has the host's own importer store the host's copy. */
final class StockImport {
  private static final Logger LOG = LoggerFactory.getLogger(StockImport.class);

  private StockImport() {}

  static void run(StreamingDeserializer stock, HostCopy copy, QueryContext context, Instant now)
      throws IfcSealException {
    // The importer reads by lines, and line breaks are not signed. Given the upload itself,
    // it could be made to import a comment or skip a record while every signature held.
    CanonicalStream lines =
        new CanonicalStream(
            copy.header(),
            context.getPackageMetaData().getSchema().getHeaderName(),
            copy.records(),
            copy.records()::attributes,
            now);
    try (QueuedDatabase database = new QueuedDatabase(context.getDatabaseInterface())) {
      long imported =
          stock.read(
              new ReadAhead(lines),
              "verified.ifc",
              -1,
              new QueryContext(
                  database,
                  context.getPackageMetaData(),
                  context.getPid(),
                  context.getRid(),
                  context.getRoid(),
                  context.getCroid(),
                  context.getStopRid()));
      database.drain();
      if (imported != copy.records().size()) {
        throw new IfcSealException(
            "BIMserver read "
                + imported
                + " of the "
                + copy.records().size()
                + " records that it was given.");
      }
    } catch (DeserializeException | BimserverDatabaseException | RuntimeException e) {
      // The importer's own words are about Java, and about lines that the user never sees.
      LOG.error("BIMserver could not store its copy of a model", e);
      throw new IfcSealException(
          "BIMserver could not store its own copy of the model. Its log tells an administrator why."
              + " If its disk is not full, the rule \"hostCopy\": \"index\" lets the model in.",
          e);
    }
  }
}
