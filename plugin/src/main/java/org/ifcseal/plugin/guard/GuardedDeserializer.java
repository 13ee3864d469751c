package org.ifcseal.plugin.guard;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.emf.PackageMetaData;
import org.bimserver.emf.Schema;
import org.bimserver.models.store.IfcHeader;
import org.bimserver.models.store.ObjectDefinition;
import org.bimserver.plugins.Plugin;
import org.bimserver.plugins.PluginConfiguration;
import org.bimserver.plugins.PluginContext;
import org.bimserver.plugins.deserializers.ByteProgressReporter;
import org.bimserver.plugins.deserializers.DeserializeException;
import org.bimserver.plugins.deserializers.DeserializerErrorCode;
import org.bimserver.plugins.deserializers.StreamingDeserializer;
import org.bimserver.plugins.deserializers.StreamingDeserializerPlugin;
import org.bimserver.shared.QueryContext;
import org.eclipse.emf.ecore.EClass;
import org.ifcseal.IfcSealException;
import org.ifcseal.plugin.checkin.CheckInRefusedException;
import org.ifcseal.plugin.store.PluginHome;
import org.jspecify.annotations.Nullable;

/**
 * Takes another deserializer's place. It passes a check-in on if the project only records, and
 * otherwise tells the user which deserializer to pick.
 */
final class GuardedDeserializer implements StreamingDeserializer {
  private final Plugin replaced;
  private final PluginHome home;
  private final PluginConfiguration settings;
  private @Nullable PackageMetaData metaData;
  private @Nullable ByteProgressReporter progress;
  private @Nullable StreamingDeserializer delegate;

  private GuardedDeserializer(Plugin replaced, PluginHome home, PluginConfiguration settings) {
    this.home = home;
    this.replaced = replaced;
    this.settings = settings;
  }

  /** What the host finds in place of another deserializer's plugin. */
  record Offer(Plugin replaced, Supplier<PluginHome> home) implements StreamingDeserializerPlugin {
    @Override
    public StreamingDeserializer createDeserializer(PluginConfiguration settings) {
      return new GuardedDeserializer(replaced, home.get(), settings);
    }

    /** False, so that the server suggests {@code IFC (verified)} for every extension. */
    @Override
    public boolean canHandleExtension(String extension) {
      return false;
    }

    @Override
    public Set<Schema> getSupportedSchemas() {
      return replaced instanceof StreamingDeserializerPlugin streaming
          ? streaming.getSupportedSchemas()
          : Set.of();
    }

    @Override
    public @Nullable ObjectDefinition getUserSettingsDefinition() {
      return replaced.getUserSettingsDefinition();
    }

    @Override
    public @Nullable ObjectDefinition getSystemSettingsDefinition() {
      return replaced.getSystemSettingsDefinition();
    }

    @Override
    public void init(PluginContext context, PluginConfiguration systemSettings) {}
  }

  @Override
  public long read(InputStream in, @Nullable String fileName, long size, QueryContext context)
      throws DeserializeException {

    if (replaced instanceof StreamingDeserializerPlugin plugin && onlyRecords(context)) {
      StreamingDeserializer other = plugin.createDeserializer(settings);
      delegate = other;
      other.init(metaData);
      other.setProgressReporter(progress);
      return other.read(in, fileName, size, context);
    }
    try {
      // A client that is still sending would see a broken connection, not the reason.
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new DeserializeException(
          DeserializerErrorCode.IO_EXCEPTION, "The upload broke off.", e);
    }
    throw CheckInRefusedException.of(
        home,
        context,
        String.valueOf(fileName),
        "This server requires signatures to be checked. Use the deserializer \"IFC (verified)\".");
  }

  private boolean onlyRecords(QueryContext context) {
    try {
      return !home.configuration(CheckInRefusedException.revisionOf(context).getProject())
          .rules()
          .requireSignatures();
    } catch (IfcSealException | BimserverDatabaseException e) {
      return false; // a damaged configuration lets nothing through
    }
  }

  @Override
  public void init(PackageMetaData packageMetaData) {
    metaData = packageMetaData;
  }

  @Override
  public void setProgressReporter(ByteProgressReporter reporter) {
    progress = reporter;
  }

  @Override
  public IfcHeader getIfcHeader() {
    return requireNonNull(delegate).getIfcHeader();
  }

  @Override
  public Map<EClass, Integer> getSummaryMap() {
    return requireNonNull(delegate).getSummaryMap();
  }
}
