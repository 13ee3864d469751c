package org.ifcseal.design;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import org.bimserver.plugins.deserializers.IfcSchemaDeterminer;
import org.junit.jupiter.api.Test;

/**
 * What BIMserver asks of a plugin in only some of its starts, so that a real one may not show it.
 */
class HostInterfacesTest {
  @Test
  void anImporterCanTellAFilesSchema() {
    classes()
        .that()
        .haveSimpleNameEndingWith("DeserializerPlugin")
        .should()
        .beAssignableTo(IfcSchemaDeterminer.class)
        .check(Product.CLASSES);
  }
}
