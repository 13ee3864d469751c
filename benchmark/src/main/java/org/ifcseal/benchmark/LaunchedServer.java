package org.ifcseal.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.client.Connection;

/**
 * A new server that trusts the benchmark's authority.
 *
 * @param login the administrator's file
 */
record LaunchedServer(String url, Path login, Connection admin, Process process)
    implements AutoCloseable {
  static LaunchedServer start(Bench bench, String homeName) throws IOException {
    Path home = bench.file(homeName);
    Process process =
        new ProcessBuilder(
                bench.root.resolve("bin/ifcseal-server").toString(),
                "--home",
                home.toString(),
                "--port",
                "0")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      String url =
          process
              .inputReader(UTF_8)
              .lines()
              .filter(line -> line.startsWith("Ready: "))
              .findFirst()
              .orElseThrow(() -> new IfcSealException("The server did not start."))
              .substring("Ready: ".length());
      Files.copy(bench.file("ca.pem"), home.resolve("ifcseal/trust/ca.pem"));
      Path file = home.resolve("admin.json");
      JsonObject login = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
      return new LaunchedServer(
          url,
          file,
          Connection.to(url)
              .logIn(login.get("username").getAsString(), login.get("password").getAsString()),
          process);
    } catch (IOException | RuntimeException e) {
      process.destroyForcibly();
      throw e;
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
