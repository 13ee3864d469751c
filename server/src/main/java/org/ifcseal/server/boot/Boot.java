package org.ifcseal.server.boot;

import java.nio.file.Path;
import org.bimserver.BimServer;
import org.bimserver.BimServerConfig;
import org.bimserver.EmbeddedWebServer;
import org.bimserver.Environment;
import org.bimserver.resources.JarResourceFetcher;
import org.eclipse.jetty.server.ServerConnector;

/**
 * Starts BIMserver as its own distribution does, but on one address. This class runs in BIMserver's
 * class loader, so it uses nothing else of IfcSeal.
 */
public final class Boot {
  private Boot() {}

  /** Starts the server, which runs until the process ends, and returns its port. */
  public static int start(Path distribution, Path home, String address, int port) throws Exception {
    System.setProperty("org.apache.cxf.Logger", "org.apache.cxf.common.logging.Slf4jLogger");
    BimServerConfig config = new BimServerConfig();
    config.setHomeDir(home);
    config.setResourceFetcher(new JarResourceFetcher(distribution));
    config.setStartEmbeddedWebServer(true);
    config.setEnvironment(Environment.JAR);
    config.setPort(port);
    config.setClassPath("");
    BimServer server = new BimServer(config);
    EmbeddedWebServer web =
        new EmbeddedWebServer(server, distribution.resolve("www").toString(), false);
    ServerConnector connector = (ServerConnector) web.getContext().getServer().getConnectors()[0];
    connector.setHost(address); // left alone, it listens on every interface
    connector.setStopTimeout(5_000);
    connector.open(); // BIMserver would only log that the port is taken
    server.setEmbeddedWebServer(web);
    server.start();
    Runtime.getRuntime().addShutdownHook(new Thread(server::stop));
    if (!connector.isStarted()) {
      throw new IllegalStateException(server.getServerInfo().getErrorMessage());
    }
    return connector.getLocalPort();
  }
}
