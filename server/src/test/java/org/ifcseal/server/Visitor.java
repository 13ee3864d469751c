package org.ifcseal.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.ifcseal.client.Connection;

/**
 * Someone who reaches a test's server by each of its ways in, with no client between.
 *
 * @param token null for someone who has not logged in
 */
record Visitor(String url, String token) {
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  static Visitor loggedIn(String url, Account account) throws IOException {
    return new Visitor(
        url,
        Connection.to(url)
            .call(
                "AuthInterface.login",
                "username",
                account.username(),
                "password",
                account.password())
            .getAsString());
  }

  /** Calls over JSON, and returns the response: a result or an exception. */
  JsonObject json(String method, Object... parameters) throws Exception {
    return response(send("POST", "/json", request(method, parameters).getBytes(ISO_8859_1)).body());
  }

  /** The result of a call that must succeed. */
  JsonElement result(String method, Object... parameters) throws Exception {
    JsonObject response = json(method, parameters);
    if (!response.has("result")) {
      throw new AssertionError(method + ": " + response);
    }
    return response.get("result");
  }

  /** Makes the same call over the web socket. */
  JsonObject socket(String method, Object... parameters) throws Exception {
    return response(converse(1, request(method, parameters)));
  }

  private static JsonObject response(String text) {
    return JsonParser.parseString(text).getAsJsonObject().getAsJsonObject("response");
  }

  private String request(String method, Object... parameters) {
    Map<Object, Object> named = new HashMap<>();
    for (int i = 0; i < parameters.length; i += 2) {
      named.put(parameters[i], parameters[i + 1]);
    }
    String[] name = method.split("\\.", -1);
    Map<String, Object> message = new HashMap<>();
    message.put("token", token);
    message.put("request", Map.of("interface", name[0], "method", name[1], "parameters", named));
    return new Gson().toJson(message);
  }

  /** Sends messages on a new web socket, and returns some answers after its welcome. */
  String converse(int answers, String... messages) throws Exception {
    BlockingQueue<String> received = new LinkedBlockingQueue<>();
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          private final StringBuilder text = new StringBuilder();

          @Override
          public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
            text.append(part);
            if (last) {
              received.add(text.toString());
              text.setLength(0);
            }
            socket.request(1);
            return null;
          }
        };
    WebSocket socket =
        HTTP.newWebSocketBuilder()
            .buildAsync(URI.create(url.replace("http:", "ws:") + "/stream"), listener)
            .get();
    try {
      received.poll(1, TimeUnit.MINUTES);
      for (String message : messages) {
        socket.sendText(message, true).get();
      }
      StringBuilder all = new StringBuilder();
      for (int i = 0; i < answers; i++) {
        all.append(received.poll(1, TimeUnit.MINUTES));
      }
      return all.toString();
    } finally {
      socket.abort();
    }
  }

  /** The status of a route of the plugin. */
  int status(String route) throws Exception {
    return api("GET", route, new byte[0]).statusCode();
  }

  HttpResponse<String> api(String method, String route, byte[] body) throws Exception {
    return send(method, "/apps/ifcseal/api" + route, body, "Authorization", "Bearer " + token);
  }

  /** What the download servlet sends. */
  String download(String query) throws Exception {
    return send("GET", "/download?token=" + token + "&" + query, new byte[0]).body();
  }

  /** Posts a file to an upload servlet, and returns its answer. */
  String upload(String servlet, Map<String, Object> fields, byte[] file) throws Exception {
    String part = "--part\r\nContent-Disposition: form-data; name=\"%s\"%s\r\n\r\n%s\r\n";
    StringBuilder form = new StringBuilder(part.formatted("token", "", token));
    fields.forEach((name, value) -> form.append(part.formatted(name, "", value)));
    form.append(part.formatted("file", "; filename=\"sent.ifc\"", new String(file, ISO_8859_1)));
    byte[] body = (form + "--part--\r\n").getBytes(ISO_8859_1);
    return send("POST", servlet, body, "Content-Type", "multipart/form-data; boundary=part").body();
  }

  HttpResponse<String> send(String method, String path, byte[] body, String... headers)
      throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    return HTTP.send(
        (headers.length == 0 ? request : request.headers(headers)).build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
