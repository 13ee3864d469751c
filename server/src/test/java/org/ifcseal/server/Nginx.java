package org.ifcseal.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ifcseal.testing.Needs;

/** A real nginx on loopback, as one process that keeps all its files in a folder. */
final class Nginx implements AutoCloseable {
  private final Process process;
  private final Path folder;
  final String url;

  /** Starts it with the directives of its one server. */
  Nginx(Path folder, String directives) throws IOException, InterruptedException {
    String program = Needs.program("nginx");
    this.folder = folder;
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    url = "http://127.0.0.1:" + port;
    Path configuration =
        Files.writeString(
            folder.resolve("nginx.conf"),
            """
            daemon off; master_process off; pid nginx.pid; error_log stderr;
            events {}
            http {
              log_format short '$request_uri $status';
              access_log access.log short;
              client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path fastcgi;
              uwsgi_temp_path uwsgi; scgi_temp_path scgi;
              server { listen 127.0.0.1:%d; %s }
            }
            """
                .formatted(port, directives));
    Path output = folder.resolve("nginx.log");
    process =
        new ProcessBuilder(program, "-p", folder + "/", "-c", configuration.toString())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    RunningServer.await(() -> Files.exists(folder.resolve("nginx.pid")) || !process.isAlive());
    if (!process.isAlive()) {
      throw new AssertionError("nginx did not start:\n" + Files.readString(output));
    }
  }

  /** Each request so far, as its address and its status. */
  List<String> requests() throws IOException {
    return Files.readAllLines(folder.resolve("access.log"));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
