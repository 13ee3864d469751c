package org.ifcseal.plugin.host;

import java.util.Locale;
import org.bimserver.BimServer;
import org.bimserver.emf.Schema;
import org.bimserver.plugins.deserializers.StreamingDeserializerPlugin;
import org.bimserver.plugins.serializers.StreamingSerializerPlugin;
import org.ifcseal.IfcSealException;
import org.jspecify.annotations.Nullable;

/** The host's own importer and exporter, so that they always match the host. */
public record StockPlugins(BimServer server) {
  public StreamingDeserializerPlugin importer(Schema schema) throws IfcSealException {
    String name =
        "org.bimserver.ifc.step.deserializer." + prefix(schema) + "StepStreamingDeserializerPlugin";
    return installed(server.getPluginManager().getStreamingDeserializerPlugin(name, false));
  }

  public StreamingSerializerPlugin exporter(Schema schema) throws IfcSealException {
    String name =
        "org.bimserver.ifc.step.serializer." + prefix(schema) + "StepStreamingSerializerPlugin";
    return installed(server.getPluginManager().getStreamingSerializerPlugin(name, false));
  }

  /** Such as Ifc2x3tc1 or Ifc4x3. */
  private static String prefix(Schema schema) {
    return "I" + schema.name().substring(1).toLowerCase(Locale.ROOT);
  }

  private static <T> T installed(@Nullable T plugin) throws IfcSealException {
    if (plugin == null) {
      throw new IfcSealException("IfcSeal needs BIMserver's IfcPlugins, which are not installed.");
    }
    return plugin;
  }
}
