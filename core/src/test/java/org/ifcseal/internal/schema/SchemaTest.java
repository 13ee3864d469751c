package org.ifcseal.internal.schema;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.ifcseal.internal.io.Resource;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaTest {

  @ParameterizedTest
  @CsvSource({"IFC2X3, IFC2X3_TC1", "IFC4, IFC4_ADD2", "IFC4X3, IFC4X3_ADD2"})
  void eachTableIsWhatTheGeneratorWrites(String table, String express) throws IOException {
    String generated =
        TableGenerator.generate(
            Files.readString(Needs.sharedData("schemas/" + express + ".exp"), ISO_8859_1));
    assertThat(generated.lines().skip(1).toList())
        .isEqualTo(Resource.lines(Table.class, table + ".txt"));
  }

  @ParameterizedTest
  @CsvSource({
    "IFC2X3_FINAL, IFC2X3",
    "ifc4, IFC4",
    "IFC4X1, IFC4X1",
    "IFC4x3_RC2, IFC4X3",
    "IFC4X3_ADD2, IFC4X3"
  })
  void aSchemaIsKnownInEverySpelling(String name, String label) {
    assertThat(Schema.named(name).label()).isEqualTo(label);
  }

  @Test
  void anEntityInheritsAndResolvesItsTypes() {
    Entity wall = Schema.named("IFC4").entity("ifcwallstandardcase");
    assertThat(wall.isA("IfcElement")).isTrue();
    assertThat(wall.position("PredefinedType")).isEqualTo(8);
    Entity site = Schema.named("IFC2X3").entity("IfcSite");
    assertThat(site.attributes().get(site.position("RefLatitude")).type())
        .isEqualTo(new Type("L", "INTEGER"));
    assertThat(Schema.named("IFC4").entity("IfcSIUnit").attributes().get(0).derived()).isTrue();
  }

  @Test
  void anEntityThatOneTableLacksComesFromTheNext() {
    assertThat(Schema.named("IFC4X1").entity("IfcAlignment").isA("IfcProduct")).isTrue();
    assertThat(Schema.named("IFC4").entity("IfcNovelty")).isNull();
  }
}
