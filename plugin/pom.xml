<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ifcseal</groupId>
    <artifactId>ifcseal-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ifcseal-plugin</artifactId>
  <description>The one jar that is installed into BIMserver.</description>

  <dependencies>
    <dependency>
      <groupId>org.ifcseal</groupId>
      <artifactId>ifcseal-deserializer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ifcseal</groupId>
      <artifactId>ifcseal-serializer</artifactId>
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
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/ifcseal-plugin.jar</outputFile>
              <!-- The host's own libraries come first on the class path. -->
              <relocations>
                <relocation>
                  <pattern>com.google.gson</pattern>
                  <shadedPattern>org.ifcseal.shaded.gson</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.bouncycastle</pattern>
                  <shadedPattern>org.ifcseal.shaded.bouncycastle</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.google.re2j</pattern>
                  <shadedPattern>org.ifcseal.shaded.re2j</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>de.siegmar.fastcsv</pattern>
                  <shadedPattern>org.ifcseal.shaded.fastcsv</shadedPattern>
                </relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
