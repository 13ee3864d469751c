<?xml version="1.0" encoding="UTF-8"?>
<!-- BIMserver reads this, and would fetch any dependency that it listed. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.ifcseal</groupId>
  <artifactId>ifcseal-plugin</artifactId>
  <version>${project.version}</version>
  <name>IfcSeal</name>
  <description>Verifies signed IFC models at check-in, and seals downloads.</description>
  <organization>
    <name>IfcSeal</name>
  </organization>
  <licenses>
    <license>
      <name>AGPL-3.0-only</name>
    </license>
  </licenses>
</project>
