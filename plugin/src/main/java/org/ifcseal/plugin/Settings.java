package org.ifcseal.plugin;

import java.util.Map;
import java.util.TreeMap;
import org.bimserver.models.store.ObjectDefinition;
import org.bimserver.models.store.ParameterDefinition;
import org.bimserver.models.store.PrimitiveDefinition;
import org.bimserver.models.store.PrimitiveEnum;
import org.bimserver.models.store.StoreFactory;
import org.bimserver.models.store.StringType;

/** Declares the text settings that the host reads from a plugin. */
final class Settings {
  private Settings() {}

  /** Settings with their default values. */
  static ObjectDefinition of(Map<String, String> defaults) {
    ObjectDefinition settings = StoreFactory.eINSTANCE.createObjectDefinition();
    new TreeMap<>(defaults)
        .forEach((name, value) -> settings.getParameters().add(text(name, value)));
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
    parameter.setDescription(name);
    parameter.setType(type);
    parameter.setDefaultValue(initial);
    return parameter;
  }
}
