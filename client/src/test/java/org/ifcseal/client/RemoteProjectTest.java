package org.ifcseal.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ifcseal.internal.io.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The replies that a real BIMserver gives only when its threads race. */
class RemoteProjectTest {
  @TempDir Path folder;

  @Test
  void waitsThroughProgressThatIsAbsentOrOutOfDate() throws IOException {
    Deque<String> replies =
        Stream.of(
                "{'oid':2}",
                "{'revisions':[]}",
                "[]",
                "",
                "{}",
                "{'state':'STARTED'}",
                "{'state':'AS_ERROR','errors':['No.']}",
                "{}")
            .map(
                result ->
                    result.isEmpty() ? "{'topicId':3}" : "{'response':{'result':" + result + "}}")
            .collect(Collectors.toCollection(ArrayDeque::new));
    replies.push("{'projects':[{'name':'P','poid':1}]}");
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.getRequestBody().readAllBytes();
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(replies.pop().replace('\'', '"').getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    try {
      RemoteProject project =
          RemoteProject.named(
              Connection.to("http://127.0.0.1:" + server.getAddress().getPort()), "P");
      assertThatThrownBy(
              () ->
                  project.checkIn(
                      Files.writeString(folder.resolve("a.ifc"), "x"), "", Progress.SILENT))
          .isInstanceOf(RefusedException.class)
          .hasMessage("No.");
      assertThat(replies).isEmpty();
    } finally {
      server.stop(0);
    }
  }
}
