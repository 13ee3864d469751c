package org.ifcseal.plugin;

import java.util.Map;
import java.util.Set;
import org.bimserver.emf.Schema;
import org.bimserver.models.store.ObjectDefinition;
import org.bimserver.plugins.PluginConfiguration;
import org.bimserver.plugins.PluginContext;
import org.bimserver.plugins.SchemaName;
import org.bimserver.plugins.serializers.StreamingSerializer;
import org.bimserver.plugins.serializers.StreamingSerializerPlugin;
import org.bimserver.shared.exceptions.PluginException;
import org.ifcseal.plugin.download.SignedSerializer;
import org.ifcseal.plugin.host.StockPlugins;
import org.ifcseal.plugin.store.RunningPlugin;
import org.jspecify.annotations.Nullable;

/** Offers {@code IFC (signed)}. BIMserver stores this class's name, so it never changes. */
public final class SignedSerializerPlugin implements StreamingSerializerPlugin {
  @Override
  public void init(PluginContext context, PluginConfiguration systemSettings)
      throws PluginException {
    PluginLifecycle.start(context);
  }

  @Override
  public StreamingSerializer createSerializer(PluginConfiguration settings) {
    RunningPlugin plugin = PluginLifecycle.running();
    return new SignedSerializer(plugin.home(), new StockPlugins(plugin.server()), settings);
  }

  @Override
  public Set<Schema> getSupportedSchemas() {
    return Schema.getIfcSchemas();
  }

  @Override
  public String getOutputFormat(Schema schema) {
    return (schema == Schema.IFC4 ? SchemaName.IFC_STEP_4 : SchemaName.IFC_STEP_2X3TC1).name();
  }

  /** The host's download route names the file from these. */
  @Override
  public ObjectDefinition getUserSettingsDefinition() {
    return Settings.of(
        Map.of(EXTENSION, "ifc", ZIP_EXTENSION, "ifczip", CONTENT_TYPE, "application/ifc"));
  }

  @Override
  public @Nullable ObjectDefinition getSystemSettingsDefinition() {
    return null;
  }
}
