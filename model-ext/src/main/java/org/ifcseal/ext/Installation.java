package org.ifcseal.ext;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OperationType;
import org.bimserver.emf.Schema;
import org.bimserver.models.store.Revision;
import org.bimserver.plugins.deserializers.StreamingDeserializerPlugin;
import org.bimserver.plugins.serializers.StreamingSerializerPlugin;
import org.bimserver.shared.exceptions.ServiceException;
import org.ifcseal.IfcSealException;
import org.ifcseal.io.Digest;
import org.ifcseal.io.Plain;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The plugin within one BIMserver: its folder, its data, and the host's own IFC plugins. */
public final class Installation implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Installation.class);
  private static final int SETTLE_SECONDS = 2;

  private final BimServer server;
  private final Path folder;
  private final Path work;
  private final ServerKey key;
  private final RevisionRecords records;
  private final Originals originals;
  private final Clock clock;
  private final ScheduledExecutorService settler;

  /** Opens the plugin's folder in the server's home, and makes it at the first start. */
  public Installation(BimServer server, Clock clock)
      throws IOException, BimserverDatabaseException, ServiceException {
    this.server = server;
    this.clock = clock;
    folder = folderOf(server);
    Configuration.createIfAbsent(folder);
    key = new ServerKey(folder);
    records = new RevisionRecords(key);
    originals = new Originals(folder);
    work = Files.createDirectories(folder.resolve("work"));
    try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(work)) {
      for (Path leftover : leftovers) {
        Files.delete(leftover);
      }
    }
    RevisionRecords.declare(server);
    key.createIfAbsent(clock);
    try {
      key.current();
      LOG.info("IfcSeal's policy is {}", configuration().policy());
    } catch (IfcSealException e) {
      LOG.error("IfcSeal refuses check-ins until this is mended: {}", Plain.line(e.toString()));
    }
    settler =
        Executors.newSingleThreadScheduledExecutor(
            task -> {
              Thread thread = new Thread(task, "ifcseal-originals");
              thread.setDaemon(true);
              return thread;
            });
    // BIMserver tells a plugin of a commit, but not of a rollback.
    var unused = settler.scheduleWithFixedDelay(this::settle, 0, SETTLE_SECONDS, TimeUnit.SECONDS);
  }

  public static Path folderOf(BimServer server) {
    return server.getHomeDir().resolve("ifcseal");
  }

  public Configuration configuration() throws IfcSealException {
    return Configuration.read(folder);
  }

  public ServerKey key() {
    return key;
  }

  public RevisionRecords records() {
    return records;
  }

  public Originals originals() {
    return originals;
  }

  public Instant now() {
    return clock.instant();
  }

  /** A path for a scratch file, which the caller deletes. */
  public Path scratch() {
    return work.resolve(UUID.randomUUID().toString());
  }

  /** A message as users may see it: without the server's own paths. */
  public String forUsers(IOException e) {
    String message = e instanceof IfcSealException ? String.valueOf(e.getMessage()) : e.toString();
    return Plain.line(message.replace(folder.toString(), "ifcseal"));
  }

  /** The host's own importer, so that it always matches the host. */
  public StreamingDeserializerPlugin stockImporter(Schema schema) throws IfcSealException {
    String name = "org.bimserver.ifc.step.deserializer.%sStepStreamingDeserializerPlugin";
    return stock(
        server.getPluginManager().getStreamingDeserializerPlugin(className(name, schema), false));
  }

  public StreamingSerializerPlugin stockExporter(Schema schema) throws IfcSealException {
    String name = "org.bimserver.ifc.step.serializer.%sStepStreamingSerializerPlugin";
    return stock(
        server.getPluginManager().getStreamingSerializerPlugin(className(name, schema), false));
  }

  private static String className(String pattern, Schema schema) {
    return pattern.replace("%s", schema == Schema.IFC4 ? "Ifc4" : "Ifc2x3tc1");
  }

  private static <T> T stock(@Nullable T plugin) throws IfcSealException {
    if (plugin == null) {
      throw new IfcSealException("IfcSeal needs BIMserver's IfcPlugins, which are not installed.");
    }
    return plugin;
  }

  private void settle() {
    try {
      originals.settle(this::isCommitted);
    } catch (IOException | RuntimeException e) {
      LOG.warn("IfcSeal could not settle its originals, and will try again: {}", e.toString());
    }
  }

  private boolean isCommitted(long roid, Digest original) throws IOException {
    try (DatabaseSession session = server.getDatabase().createSession(OperationType.READ_ONLY)) {
      Revision revision = RevisionRecords.revision(session, roid);
      return revision != null
          && records
              .find(revision)
              .filter(record -> record.original().equals(original))
              .isPresent();
    } catch (BimserverDatabaseException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void close() {
    settler.shutdown(); // never an interrupt, which would invalidate the host's database
  }
}
