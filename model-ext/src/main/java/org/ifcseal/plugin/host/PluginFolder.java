package org.ifcseal.plugin.host;

import java.nio.file.Path;
import org.bimserver.BimServer;

/** Where the plugin keeps its files in the host's home. */
public final class PluginFolder {
  private PluginFolder() {}

  public static Path of(BimServer server) {
    return server.getHomeDir().resolve("ifcseal");
  }
}
