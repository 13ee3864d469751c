package org.ifcseal.plugin;

import java.util.Set;
import org.bimserver.emf.Schema;
import org.bimserver.models.store.ObjectDefinition;
import org.bimserver.plugins.PluginConfiguration;
import org.bimserver.plugins.PluginContext;
import org.bimserver.plugins.deserializers.DeserializeException;
import org.bimserver.plugins.deserializers.DeserializerErrorCode;
import org.bimserver.plugins.deserializers.IfcSchemaDeterminer;
import org.bimserver.plugins.deserializers.StreamingDeserializer;
import org.bimserver.plugins.deserializers.StreamingDeserializerPlugin;
import org.bimserver.shared.exceptions.PluginException;
import org.ifcseal.IfcSealException;
import org.ifcseal.plugin.checkin.VerifiedDeserializer;
import org.ifcseal.plugin.host.StockPlugins;
import org.ifcseal.plugin.store.RunningPlugin;
import org.jspecify.annotations.Nullable;

/** Offers {@code IFC (verified)}. BIMserver stores this class's name, so it never changes. */
public final class VerifiedDeserializerPlugin
    implements StreamingDeserializerPlugin, IfcSchemaDeterminer {
  @Override
  public void init(PluginContext context, PluginConfiguration systemSettings)
      throws PluginException {
    PluginLifecycle.start(context);
  }

  @Override
  public StreamingDeserializer createDeserializer(PluginConfiguration settings) {
    RunningPlugin plugin = PluginLifecycle.running();
    return new VerifiedDeserializer(plugin.home(), plugin.server(), settings);
  }

  @Override
  public boolean canHandleExtension(String extension) {
    return extension.matches("(?i)ifc|ifczip|ifcxml|zip");
  }

  /**
   * To find a file's schema, as for a bulk upload, the host asks any one plugin that reads IFC.
   * Which one differs from start to start, so this one answers as the host's own does.
   */
  @Override
  public @Nullable Schema determineSchema(byte[] head, boolean zipped) throws DeserializeException {
    try {
      StockPlugins stock = new StockPlugins(PluginLifecycle.running().server());
      return ((IfcSchemaDeterminer) stock.importer(Schema.IFC2X3TC1)).determineSchema(head, zipped);
    } catch (IfcSealException e) {
      throw new DeserializeException(DeserializerErrorCode.IO_EXCEPTION, e.getMessage(), e);
    }
  }

  @Override
  public Set<Schema> getSupportedSchemas() {
    return Schema.getIfcSchemas();
  }

  @Override
  public @Nullable ObjectDefinition getUserSettingsDefinition() {
    return null;
  }

  @Override
  public @Nullable ObjectDefinition getSystemSettingsDefinition() {
    return null;
  }
}
