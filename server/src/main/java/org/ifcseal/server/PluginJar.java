package org.ifcseal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.ifcseal.IfcSealException;
import org.ifcseal.client.Connection;
import org.ifcseal.internal.io.AtomicFile;

/** A BIMserver plugin bundle, ready to upload. */
final class PluginJar {
  private static final Pattern POM = Pattern.compile("META-INF/maven/([^/]+)/([^/]+)/pom.xml");
  private static final Pattern OWN_VERSION =
      Pattern.compile("</artifactId>\\s*<version>(.*?)</version>");

  private final String group;
  private final String artifact;
  private final String version;
  private final byte[] bytes;

  private PluginJar(Path file, boolean withoutDependencies, Map<String, byte[]> replacements)
      throws IOException {
    try (ZipFile jar = new ZipFile(file.toFile())) {
      ZipEntry pom =
          jar.stream()
              .filter(entry -> POM.matcher(entry.getName()).matches())
              .findFirst()
              .orElseThrow(() -> new IfcSealException(file + " is no BIMserver plugin."));
      String[] path = pom.getName().split("/", -1);
      group = path[2];
      artifact = path[3];
      String text = new String(jar.getInputStream(pom).readAllBytes(), UTF_8);
      version = OWN_VERSION.matcher(text).results().findFirst().orElseThrow().group(1);
      Map<String, byte[]> entries = new HashMap<>(replacements);
      if (withoutDependencies) {
        String plain = text.replaceAll("(?s)<(dependencies|repositories)>.*?</\\1>", "");
        entries.put(pom.getName(), plain.getBytes(UTF_8));
      }
      bytes = entries.isEmpty() ? Files.readAllBytes(file) : repack(jar, entries);
    }
  }

  static PluginJar unchanged(Path file) throws IOException {
    return new PluginJar(file, false, Map.of());
  }

  /**
   * A stock plugin whose pom lists no dependencies. BIMserver would look them up on the network at
   * every start, although its distribution holds them all.
   */
  static PluginJar offline(Path file) throws IOException {
    return offline(file, Map.of());
  }

  /** The same, with other content for some of its entries. */
  static PluginJar offline(Path file, Map<String, byte[]> replacements) throws IOException {
    return new PluginJar(file, true, replacements);
  }

  private static byte[] repack(ZipFile jar, Map<String, byte[]> replacements) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (ZipEntry entry : jar.stream().toList()) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        byte[] replacement = replacements.get(entry.getName());
        out.write(replacement != null ? replacement : jar.getInputStream(entry).readAllBytes());
      }
    }
    return packed.toByteArray();
  }

  /** Where BIMserver keeps this version once it is installed. */
  private Path placeIn(Path home) {
    return home.resolve("plugins").resolve(prefix() + version + ".jar");
  }

  private String prefix() {
    return group + "." + artifact + "-";
  }

  boolean isInstalledIn(Path home) {
    return Files.exists(placeIn(home));
  }

  /** Before the server starts: replaces an installed build of the same version with this one. */
  void refreshIn(Path home) throws IOException {
    if (isInstalledIn(home) && !Arrays.equals(bytes, Files.readAllBytes(placeIn(home)))) {
      AtomicFile.write(placeIn(home), bytes);
    }
  }

  /** Installs it for all users through BIMserver's API, in place of any other version. */
  void install(Connection admin, Path home) throws IOException {
    try (DirectoryStream<Path> others =
        Files.newDirectoryStream(home.resolve("plugins"), prefix() + "*.jar")) {
      for (Path other : others) {
        String name = other.getFileName().toString();
        admin.call(
            "PluginInterface.uninstallPluginBundle",
            "repository",
            "local",
            "groupId",
            group,
            "artifactId",
            artifact,
            "version",
            name.substring(prefix().length(), name.length() - ".jar".length()));
      }
    }
    admin.call(
        "PluginInterface.installPluginBundleFromFile",
        "data",
        Base64.getEncoder().encodeToString(bytes),
        "installAllPluginsForAllUsers",
        true,
        "installAllPluginsForNewUsers",
        true);
  }
}
