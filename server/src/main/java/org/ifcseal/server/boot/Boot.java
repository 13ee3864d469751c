package org.ifcseal.server.boot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import javax.net.ssl.SSLContext;
import javax.servlet.DispatcherType;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.FilterConfig;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.bimserver.BimServer;
import org.bimserver.BimServerConfig;
import org.bimserver.EmbeddedWebServer;
import org.bimserver.Environment;
import org.bimserver.resources.JarResourceFetcher;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.servlet.FilterHolder;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;

/**
 * Starts BIMserver as its own distribution does, but on one address. This class runs in BIMserver's
 * class loader, so it uses nothing else of IfcSeal.
 */
public final class Boot {
  private Boot() {}

  /**
   * Starts the server, which runs until the process ends.
   *
   * @return the port for users, and one that speaks plain HTTP. With TLS, that is another, on
   *     loopback.
   */
  public static int[] start(
      Path distribution, Path home, String address, int port, @Nullable SSLContext tls)
      throws Exception {
    System.setProperty("org.apache.cxf.Logger", "org.apache.cxf.common.logging.Slf4jLogger");
    BimServerConfig config = new BimServerConfig();
    config.setHomeDir(home);
    config.setResourceFetcher(new JarResourceFetcher(distribution));
    config.setStartEmbeddedWebServer(true);
    config.setEnvironment(Environment.JAR);
    config.setPort(tls == null ? port : 0);
    config.setClassPath("");
    BimServer server = new BimServer(config);
    EmbeddedWebServer web =
        new EmbeddedWebServer(server, distribution.resolve("www").toString(), false);
    ServerConnector connector = (ServerConnector) web.getContext().getServer().getConnectors()[0];
    connector.setHost(
        tls == null ? address : "127.0.0.1"); // left alone, it listens on every interface
    connector.setStopTimeout(5_000);
    connector.open(); // BIMserver would only log that the port is taken
    ServerConnector forUsers =
        tls == null ? connector : secure(web.getContext().getServer(), tls, address, port);
    web.getContext()
        .addFilter(new FilterHolder(new RootToPage()), "/*", EnumSet.of(DispatcherType.REQUEST));
    server.setEmbeddedWebServer(web);
    server.start();
    Runtime.getRuntime().addShutdownHook(new Thread(server::stop));
    if (!connector.isStarted()) {
      throw new IllegalStateException(server.getServerInfo().getErrorMessage());
    }
    return new int[] {forUsers.getLocalPort(), connector.getLocalPort()};
  }

  private static ServerConnector secure(Server jetty, SSLContext tls, String address, int port)
      throws IOException {
    SslContextFactory.Server factory = new SslContextFactory.Server();
    factory.setSslContext(tls);
    HttpConfiguration http = new HttpConfiguration();
    http.addCustomizer(new SecureRequestCustomizer(false));
    ServerConnector connector =
        new ServerConnector(jetty, factory, new HttpConnectionFactory(http));
    connector.setHost(address);
    connector.setPort(port);
    connector.setIdleTimeout(((ServerConnector) jetty.getConnectors()[0]).getIdleTimeout());
    connector.setStopTimeout(5_000);
    connector.open();
    jetty.addConnector(connector);
    return connector;
  }

  /** Sends a browser that asks for the server's root to the page. */
  private static final class RootToPage implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain rest)
        throws IOException, ServletException {
      if (request instanceof HttpServletRequest asked
          && response instanceof HttpServletResponse answer
          && asked.getRequestURI().equals("/")
          && asked.getMethod().equals("GET")) {
        answer.setStatus(HttpServletResponse.SC_FOUND);
        answer.setHeader("Location", "apps/ifcseal/"); // relative, so that it holds behind a proxy
      } else {
        rest.doFilter(request, response);
      }
    }

    @Override
    public void init(FilterConfig config) {}

    @Override
    public void destroy() {}
  }
}
