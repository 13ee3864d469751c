package org.ifcseal.plugin;

import java.util.Set;
import org.bimserver.emf.Schema;
import org.bimserver.models.store.ObjectDefinition;
import org.bimserver.models.store.ParameterDefinition;
import org.bimserver.models.store.PrimitiveDefinition;
import org.bimserver.models.store.PrimitiveEnum;
import org.bimserver.models.store.StoreFactory;
import org.bimserver.models.store.StringType;
import org.bimserver.plugins.PluginConfiguration;
import org.bimserver.plugins.PluginContext;
import org.bimserver.plugins.SchemaName;
import org.bimserver.plugins.serializers.StreamingSerializer;
import org.bimserver.plugins.serializers.StreamingSerializerPlugin;
import org.bimserver.shared.exceptions.PluginException;
import org.ifcseal.download.SignedSerializer;
import org.jspecify.annotations.Nullable;

/** Offers {@code IFC (signed)}. BIMserver stores this class's name, so it never changes. */
public final class SignedSerializerPlugin implements StreamingSerializerPlugin {
  @Override
  public void init(PluginContext context, PluginConfiguration systemSettings)
      throws PluginException {
    Bundle.start(context);
  }

  @Override
  public StreamingSerializer createSerializer(PluginConfiguration settings) {
    return new SignedSerializer(Bundle.installation(), settings);
  }

  @Override
  public Set<Schema> getSupportedSchemas() {
    return Set.of(Schema.IFC2X3TC1, Schema.IFC4);
  }

  @Override
  public String getOutputFormat(Schema schema) {
    return (schema == Schema.IFC4 ? SchemaName.IFC_STEP_4 : SchemaName.IFC_STEP_2X3TC1).name();
  }

  /** The host's download route names the file from these. */
  @Override
  public ObjectDefinition getUserSettingsDefinition() {
    ObjectDefinition settings = StoreFactory.eINSTANCE.createObjectDefinition();
    settings.getParameters().add(text(EXTENSION, "ifc"));
    settings.getParameters().add(text(ZIP_EXTENSION, "ifczip"));
    settings.getParameters().add(text(CONTENT_TYPE, "application/ifc"));
    return settings;
  }

  private static ParameterDefinition text(String name, String value) {
    PrimitiveDefinition type = StoreFactory.eINSTANCE.createPrimitiveDefinition();
    type.setType(PrimitiveEnum.STRING);
    StringType initial = StoreFactory.eINSTANCE.createStringType();
    initial.setValue(value);
    ParameterDefinition parameter = StoreFactory.eINSTANCE.createParameterDefinition();
    parameter.setIdentifier(name);
    parameter.setName(name);
    parameter.setDescription(name + " of the downloaded file");
    parameter.setType(type);
    parameter.setDefaultValue(initial);
    return parameter;
  }

  @Override
  public @Nullable ObjectDefinition getSystemSettingsDefinition() {
    return null;
  }
}
