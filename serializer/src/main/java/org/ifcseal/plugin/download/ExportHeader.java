package org.ifcseal.plugin.download;

import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.bimserver.models.store.IfcHeader;
import org.bimserver.models.store.StoreFactory;
import org.jspecify.annotations.Nullable;

/** The stock exporter writes header text unescaped, and fails on a missing field. */
final class ExportHeader {
  private ExportHeader() {}

  /** A header that the exporter writes as valid STEP. */
  static IfcHeader of(@Nullable IfcHeader stored, Instant now) {
    IfcHeader header = StoreFactory.eINSTANCE.createIfcHeader();
    List<String> description = stored == null ? List.of() : stored.getDescription();
    description.forEach(
        text ->
            header.getDescription().add(String.valueOf(text).replaceAll("[^ -~]|['\\\\*]", "_")));
    header.setImplementationLevel("2;1");
    header.setFilename("export.ifc");
    header.setTimeStamp(Date.from(now));
    header.getAuthor().add("");
    header.getOrganization().add("");
    header.setPreProcessorVersion("BIMserver");
    header.setOriginatingSystem("BIMserver");
    header.setAuthorization("");
    return header;
  }
}
