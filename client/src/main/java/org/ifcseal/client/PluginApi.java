package org.ifcseal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.cms.DetachedSignature;

/** Calls to the plugin's API, as the user of a connection. */
public record PluginApi(Connection connection) {
  public JsonObject get(String path) throws IfcSealException {
    return send("GET", path, HttpRequest.BodyPublishers.noBody());
  }

  /** Sends a value as JSON. */
  public JsonObject call(String method, String path, Object body) throws IfcSealException {
    return send(method, path, HttpRequest.BodyPublishers.ofString(new Gson().toJson(body)));
  }

  public JsonObject send(String method, String path, HttpRequest.BodyPublisher body)
      throws IfcSealException {
    HttpResponse<String> response =
        connection.exchange(
            connection.toPlugin(path).method(method, body).build(),
            HttpResponse.BodyHandlers.ofString(UTF_8));
    return parse(response.statusCode(), response.body());
  }

  public void download(String path, Path file) throws IOException {
    int status =
        connection.exchange(connection.toPlugin(path).build(), Connection.into(file)).statusCode();
    if (status != 200) {
      parse(status, new String(Files.readAllBytes(file), UTF_8));
    }
  }

  /** Proves that the user holds a key, and returns the certificate's enrolment. */
  public JsonObject enrol(SigningKey key, Instant now) throws IfcSealException {
    JsonObject asked = call("POST", "/challenges", Map.of());
    byte[] content =
        DetachedSignature.enrolment(
            asked.get("user").getAsString(), asked.get("challenge").getAsString());
    return call(
        "POST", "/certificates", Map.of("proof", DetachedSignature.sign(key, content, now)));
  }

  private JsonObject parse(int status, String body) throws IfcSealException {
    JsonObject json;
    try {
      json = JsonParser.parseString(body).getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      if (Exchange.isFromProxy(status)) {
        throw connection.unexplained(status);
      }
      throw new IfcSealException(
          "The server answers with HTTP status "
              + status
              + ", and not as the plugin does. Is IfcSeal installed?",
          e);
    }
    if (status != 200) {
      throw new IfcSealException(
          "The server says: "
              + (json.get("error") instanceof JsonPrimitive error
                  ? error.getAsString()
                  : "HTTP status " + status));
    }
    return json;
  }
}
