package org.ifcseal.plugin;

import java.util.Set;
import org.bimserver.emf.Schema;
import org.bimserver.models.store.ObjectDefinition;
import org.bimserver.plugins.PluginConfiguration;
import org.bimserver.plugins.PluginContext;
import org.bimserver.plugins.deserializers.StreamingDeserializer;
import org.bimserver.plugins.deserializers.StreamingDeserializerPlugin;
import org.bimserver.shared.exceptions.PluginException;
import org.ifcseal.plugin.checkin.VerifiedDeserializer;
import org.ifcseal.plugin.store.RunningPlugin;
import org.jspecify.annotations.Nullable;

/** Offers {@code IFC (verified)}. BIMserver stores this class's name, so it never changes. */
public final class VerifiedDeserializerPlugin implements StreamingDeserializerPlugin {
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

  @Override
  public Set<Schema> getSupportedSchemas() {
    return Set.of(Schema.IFC2X3TC1, Schema.IFC4);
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
