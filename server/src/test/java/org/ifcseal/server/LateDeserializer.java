package org.ifcseal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bimserver.emf.PackageMetaData;
import org.bimserver.models.store.IfcHeader;
import org.bimserver.models.store.ObjectDefinition;
import org.bimserver.plugins.PluginConfiguration;
import org.bimserver.plugins.PluginContext;
import org.bimserver.plugins.deserializers.ByteProgressReporter;
import org.bimserver.plugins.deserializers.DeserializeException;
import org.bimserver.plugins.deserializers.DeserializerErrorCode;
import org.bimserver.plugins.deserializers.StreamingDeserializer;
import org.bimserver.plugins.deserializers.StreamingDeserializerPlugin;
import org.bimserver.shared.QueryContext;
import org.eclipse.emf.ecore.EClass;

/** A deserializer of someone else's, which only says that it was reached. */
public class LateDeserializer implements StreamingDeserializerPlugin, StreamingDeserializer {
  static final String NAME = "Late";

  /** A plugin bundle that holds just this class. */
  static Path pack(Path file) throws IOException {
    return pack(file, LateDeserializer.class);
  }

  /** A plugin bundle whose plugin is this class, or one that extends it. */
  static Path pack(Path file, Class<? extends LateDeserializer> plugin) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(file, Map.of("create", true))) {
      Map<String, byte[]> entries =
          new HashMap<>(
              Map.of(
                  "META-INF/maven/example/late/pom.xml",
                  "<project><modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>late</artifactId><version>1.0</version><name>Late</name><organization><name>Example</name></organization></project>"
                      .getBytes(UTF_8),
                  "plugin/plugin.xml",
                  ("<PluginDescriptor><JavaPlugin><interfaceClass>"
                          + StreamingDeserializerPlugin.class.getName()
                          + "</interfaceClass><implementationClass>"
                          + plugin.getName()
                          + "</implementationClass><description>Late</description><name>"
                          + NAME
                          + "</name></JavaPlugin></PluginDescriptor>")
                      .getBytes(UTF_8)));
      for (Class<?> type : List.of(LateDeserializer.class, plugin)) {
        String path = type.getName().replace('.', '/') + ".class";
        try (InputStream code = type.getResourceAsStream("/" + path)) {
          entries.put(path, code.readAllBytes());
        }
      }
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        Files.createDirectories(jar.getPath(entry.getKey()).getParent());
        Files.write(jar.getPath(entry.getKey()), entry.getValue());
      }
    }
    return file;
  }

  @Override
  public long read(InputStream in, String name, long size, QueryContext context)
      throws DeserializeException {
    throw new DeserializeException(
        DeserializerErrorCode.UNKNOWN_DESERIALIZER_ERROR, "the late one was reached");
  }

  @Override
  public StreamingDeserializer createDeserializer(PluginConfiguration settings) {
    return this;
  }

  @Override
  public boolean canHandleExtension(String extension) {
    return true;
  }

  @Override
  public Set<org.bimserver.emf.Schema> getSupportedSchemas() {
    return Set.of(org.bimserver.emf.Schema.IFC4);
  }

  @Override
  public void init(PluginContext context, PluginConfiguration settings) {}

  @Override
  public void init(PackageMetaData metaData) {}

  @Override
  public ObjectDefinition getUserSettingsDefinition() {
    return null;
  }

  @Override
  public ObjectDefinition getSystemSettingsDefinition() {
    return null;
  }

  @Override
  public void setProgressReporter(ByteProgressReporter reporter) {}

  @Override
  public IfcHeader getIfcHeader() {
    return null;
  }

  @Override
  public Map<EClass, Integer> getSummaryMap() {
    return Map.of();
  }
}
