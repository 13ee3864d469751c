<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ifcseal</groupId>
    <artifactId>ifcseal-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ifcseal-model-ext</artifactId>
  <description>What the plugin adds to BIMserver's data: the policy, the server's key and each revision's record.</description>

  <dependencies>
    <dependency>
      <groupId>org.ifcseal</groupId>
      <artifactId>ifcseal-change</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.opensourcebim</groupId>
      <artifactId>pluginbase</artifactId>
    </dependency>
    <dependency>
      <groupId>org.opensourcebim</groupId>
      <artifactId>shared</artifactId>
    </dependency>
    <dependency>
      <groupId>org.opensourcebim</groupId>
      <artifactId>bimserver</artifactId>
    </dependency>
    <dependency>
      <groupId>org.opensourcebim</groupId>
      <artifactId>buildingsmartlibrary</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.emf</groupId>
      <artifactId>org.eclipse.emf.ecore</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.emf</groupId>
      <artifactId>org.eclipse.emf.common</artifactId>
    </dependency>
    <dependency>
      <groupId>jakarta.xml.bind</groupId>
      <artifactId>jakarta.xml.bind-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ifcseal</groupId>
      <artifactId>ifcseal-test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- Lets a test make BIMserver's objects in memory. -->
    <dependency>
      <groupId>org.eclipse.emf</groupId>
      <artifactId>org.eclipse.emf.ecore.xmi</artifactId>
      <version>2.15.0</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
