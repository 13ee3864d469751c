package org.ifcseal.plugin.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.bimserver.database.DatabaseSession;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.bimserver.models.store.User;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.keys.PrivateKeys;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.plugin.checkin.Violation;
import org.ifcseal.plugin.rules.StrictJson;
import org.jspecify.annotations.Nullable;

/**
 * One request by a user who may make it.
 *
 * @param id the last variable part of its path
 */
record Call(
    HttpServletRequest request,
    HttpServletResponse response,
    DatabaseSession session,
    User user,
    String id,
    @Nullable Project namedProject,
    @Nullable Revision namedRevision) {
  private static final int MAX_JSON_BYTES = 4 << 20;

  String username() {
    return user.getUsername();
  }

  Project project() {
    return requireNonNull(namedProject);
  }

  Revision revision() {
    return requireNonNull(namedRevision);
  }

  /**
   * A parameter of the query; empty if it is absent. The host would take a form's body for more of
   * them.
   */
  String parameter(String name) throws HttpFault {
    for (String pair : Objects.requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
      try {
        if (pair.startsWith(name + "=")) {
          return URLDecoder.decode(pair.substring(name.length() + 1), UTF_8);
        }
      } catch (IllegalArgumentException e) {
        throw new HttpFault(
            HttpFault.BAD_REQUEST, "The parameter " + name + " is not properly escaped.");
      }
    }
    return "";
  }

  /** The part of a list that the parameters offset and limit ask for. */
  <T> List<T> page(List<T> all) throws HttpFault {
    int from = Math.min(number("offset", 0, Integer.MAX_VALUE), all.size());
    return all.subList(from, Math.min(from + number("limit", 50, 1000), all.size()));
  }

  /** A parameter that is a number. */
  int number(String name, int absent, int most) throws HttpFault {
    String text = parameter(name);
    if (!text.isEmpty() && (!text.matches("[0-9]{1,9}") || Integer.parseInt(text) > most)) {
      throw new HttpFault(
          HttpFault.BAD_REQUEST,
          "The parameter " + name + " must be a number from 0 to " + most + ".");
    }
    return text.isEmpty() ? absent : Integer.parseInt(text);
  }

  byte[] bytes(int most) throws IOException {
    byte[] body = request.getInputStream().readNBytes(most + 1);
    if (body.length > most) {
      throw new HttpFault(
          HttpFault.TOO_LARGE, "The request is larger than " + Wording.count(most, "byte") + ".");
    }
    PrivateKeys.refuse(body);
    return body;
  }

  /** Reads a JSON body, all of whose members must be used. */
  <T> T body(Reading<T> reading) throws IOException {
    String text = new String(bytes(MAX_JSON_BYTES), UTF_8);
    return HttpFault.ifBad(
        () -> {
          StrictJson json = StrictJson.parse(text, "The request");
          T result = reading.read(json);
          json.finish();
          return result;
        });
  }

  /** Takes a value from a JSON body. */
  @FunctionalInterface
  interface Reading<T> {
    T read(StrictJson json) throws IfcSealException;
  }

  void saveBody(Path file, long most) throws IOException {
    byte[] buffer = new byte[1 << 16];
    InputStream in = PrivateKeys.refuse(request.getInputStream());
    try (OutputStream out = Files.newOutputStream(file)) {
      // Once past the limit, there is enough to refuse the file.
      for (long size = 0, read = 1; read > 0 && size <= most; size += read) {
        read = in.readNBytes(buffer, 0, buffer.length);
        out.write(buffer, 0, (int) read);
      }
    }
  }

  void reply(Object value) throws IOException {
    json(response, value);
  }

  static void json(HttpServletResponse response, Object value) throws IOException {
    response.setContentType("application/json");
    response
        .getOutputStream()
        .write(
            new GsonBuilder()
                .serializeNulls()
                .registerTypeAdapter(
                    Violation.Code.class,
                    (JsonSerializer<Violation.Code>)
                        (code, type, context) -> new JsonPrimitive(code.toString()))
                .create()
                .toJson(value)
                .getBytes(UTF_8));
  }

  /** Starts a download, which a browser never shows as a page of this server. */
  OutputStream attachment(String name, String type) throws IOException {
    response.setContentType(type);
    response.setHeader(
        "Content-Disposition",
        "attachment; filename=\"" + name.replaceAll("[^A-Za-z0-9._-]+", "-") + "\"");
    return response.getOutputStream();
  }

  void send(Path file, String name) throws IOException {
    response.setContentLengthLong(Files.size(file));
    Files.copy(file, attachment(name, "application/octet-stream"));
  }
}
