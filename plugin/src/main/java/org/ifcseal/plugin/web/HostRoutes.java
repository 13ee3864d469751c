package org.ifcseal.plugin.web;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.bimserver.BimServer;
import org.bimserver.bimbots.BimBotsServiceInterface;
import org.bimserver.models.store.OAuthAuthorizationCode;
import org.bimserver.models.store.StorePackage;

/**
 * Tells an administrator what is still open in the BIMserver around the plugin.
 *
 * @param unguarded what follows from each guard that does not fit this host
 */
record HostRoutes(BimServer server, List<String> unguarded) {
  /** The libraries that read requests, each with the release that the launcher runs. */
  private static final Map<String, String> PATCHED =
      Map.of(
          "org.eclipse.jetty/jetty-server", "9.4.58",
          "commons-fileupload/commons-fileupload", "1.6.0",
          "commons-io/commons-io", "2.22.0",
          "ch.qos.logback/logback-core", "1.2.13",
          "ch.qos.logback/logback-classic", "1.2.13");

  void describe(Call call) throws IOException {
    List<String> open = new ArrayList<>(unguarded);
    if (server.getServerSettingsCache().getServerSettings().getAllowSelfRegistration()) {
      open.add("Anyone can make an account. Turn self-registration off in BIMserver's settings.");
    }
    if (server.getPluginManager().getAllServicePlugins(true).values().stream()
        .anyMatch(BimBotsServiceInterface.class::isInstance)) {
      open.add(
          "A token that was logged out can still start a BIM bot, though not read a project."
              + " Block /services in a proxy, or uninstall the bots.");
    }
    if (!ProjectRoutes.all(
            call.session(),
            StorePackage.eINSTANCE.getOAuthAuthorizationCode(),
            OAuthAuthorizationCode.class)
        .isEmpty()) {
      open.add(
          "A token that was logged out can still fetch the OAuth codes that its user issued."
              + " Block /oauth in a proxy.");
    }
    Map<String, String> libraries = new TreeMap<>();
    for (Map.Entry<String, String> library : new TreeMap<>(PATCHED).entrySet()) {
      try (InputStream in =
          BimServer.class.getResourceAsStream(
              "/META-INF/maven/" + library.getKey() + "/pom.properties")) {
        if (in != null) {
          Properties built = new Properties();
          built.load(in);
          String name = built.getProperty("artifactId");
          String version = built.getProperty("version");
          libraries.put(name, version);
          if (Arrays.compare(numbers(version), numbers(library.getValue())) < 0) {
            open.add(
                "BIMserver runs %s %s, which lacks later fixes. Replace it with %s or newer."
                    .formatted(name, version, library.getValue()));
          }
        }
      }
    }
    call.reply(Map.of("open", open, "libraries", libraries));
  }

  private static long[] numbers(String version) {
    return Pattern.compile("[0-9]{1,18}")
        .matcher(version)
        .results()
        .mapToLong(each -> Long.parseLong(each.group()))
        .toArray();
  }
}
