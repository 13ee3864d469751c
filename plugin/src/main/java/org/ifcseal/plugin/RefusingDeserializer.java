package org.ifcseal.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Set;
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
import org.ifcseal.checkin.Refusal;
import org.jspecify.annotations.Nullable;

/** Takes another deserializer's place, and tells the user which one to pick. */
final class RefusingDeserializer implements StreamingDeserializerPlugin, StreamingDeserializer {
  private final Plugin replaced;

  RefusingDeserializer(Plugin replaced) {
    this.replaced = replaced;
  }

  @Override
  public long read(InputStream in, @Nullable String fileName, long size, QueryContext context)
      throws DeserializeException {
    try {
      // A client that is still sending would see a broken connection, not the reason.
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new DeserializeException(
          DeserializerErrorCode.IO_EXCEPTION, "The upload broke off.", e);
    }
    throw Refusal.of(
        String.valueOf(fileName),
        "This server requires signatures to be checked. Use the deserializer \"IFC (verified)\".");
  }

  @Override
  public StreamingDeserializer createDeserializer(PluginConfiguration settings) {
    return this;
  }

  /** False, so that the server suggests {@code IFC (verified)} for every extension. */
  @Override
  public boolean canHandleExtension(String extension) {
    return false;
  }

  @Override
  public Set<Schema> getSupportedSchemas() {
    return Set.of();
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

  @Override
  public void init(PackageMetaData metaData) {}

  @Override
  public void setProgressReporter(ByteProgressReporter reporter) {}

  @Override
  public @Nullable IfcHeader getIfcHeader() {
    return null;
  }

  @Override
  public Map<EClass, Integer> getSummaryMap() {
    return Map.of();
  }
}
