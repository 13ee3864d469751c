package org.ifcseal.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.bimserver.interfaces.objects.SProject;
import org.bimserver.interfaces.objects.SUserType;
import org.ifcseal.client.Connection;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.Test;

/** Calls every route that the OpenAPI description lists, as every kind of user. */
class ApiIT extends DemoServer {
  private final HttpClient http = HttpClient.newHttpClient();

  private HttpResponse<String> send(String method, String path, String token, String body)
      throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(server.url + "/apps/ifcseal/" + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    return http.send(
        (token == null ? request : request.header("Authorization", "Bearer " + token)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private static String token(Account account) throws IOException {
    return Connection.to(server.url)
        .call("AuthInterface.login", "username", account.username(), "password", account.password())
        .getAsString();
  }

  @Test
  void everyRouteChecksTheTokenAndTheRights() throws Exception {
    SProject project = admin.project("IFC4");
    admin.checkIn(project, User.VERIFIED, signed(demoFile("beam-moved.ifc")));
    long roid = admin.checkIn(project, User.VERIFIED, demoFile("signed.ifc"));
    Map<String, String> tokens = new LinkedHashMap<>();
    tokens.put("anonymous", null);
    tokens.put("forger", "0123456789abcdef".repeat(6));
    Member deleted = Member.create("Deleted", SUserType.USER, project);
    tokens.put("deleted", token(deleted.account()));
    admin.service.deleteUser(deleted.uoid());
    tokens.put("outsider", token(Member.create("Outsider", SUserType.USER).account()));
    tokens.put("read-only", token(Member.create("Reader", SUserType.READ_ONLY, project).account()));
    tokens.put("member", token(Member.create("Member", SUserType.USER, project).account()));
    tokens.put(
        "administrator", token(Account.read(server.home.resolve("admin.json"), Account::of)));
    JsonObject description =
        JsonParser.parseString(send("GET", "openapi.json", null, "").body()).getAsJsonObject();
    int routes = 0;
    for (var path : description.getAsJsonObject("paths").entrySet()) {
      for (var operation : path.getValue().getAsJsonObject().entrySet()) {
        routes++;
        JsonObject about = operation.getValue().getAsJsonObject();
        String method = operation.getKey().toUpperCase(Locale.ROOT);
        String address =
            "api"
                + path.getKey()
                    .replace("{poid}", "" + project.getOid())
                    .replace("{roid}", "" + roid)
                    .replace("{sid}", "999999")
                    .replace("{sha256}", "0".repeat(64))
                + "?globalId="
                + SampleBuilding.globalId("Beam B-12");
        for (var user : tokens.entrySet()) {
          HttpResponse<String> response =
              send(method, address, user.getValue(), about.has("requestBody") ? "{}" : "");
          int expected = expected(user.getKey(), about, path.getKey());
          assertThat(response.statusCode())
              .as(
                  "%s %s as %s: %s",
                  method, address, user.getKey(), expected == 200 ? "" : response.body())
              .isEqualTo(expected);
          assertThat(response.body()).doesNotContain("no such route");
          JsonObject json =
              about
                  .getAsJsonObject("responses")
                  .getAsJsonObject("200")
                  .getAsJsonObject("content")
                  .getAsJsonObject("application/json");
          if (expected == 200 && json != null) {
            assertFits(
                JsonParser.parseString(response.body()),
                json.getAsJsonObject("schema"),
                description);
          }
        }
      }
    }
    String router =
        Files.readString(
            Needs.checkout().resolve("plugin/src/main/java/org/ifcseal/plugin/web/Router.java"));
    assertThat(Pattern.compile("add\\(\"").matcher(router).results())
        .as("every route is described")
        .hasSize(routes);
    assertThat(send("GET", "api/projects", tokens.get("outsider"), "").body())
        .isEqualTo("{\"projects\":[]}");
  }

  /**
   * Those who pass the check send an empty body or an unknown fingerprint, and so change nothing.
   */
  private static int expected(String user, JsonObject route, String path) {
    String access = route.get("x-access").getAsString();
    if (List.of("anonymous", "forger", "deleted").contains(user)) {
      return 401;
    }
    if ((user.equals("outsider") && path.contains("oid}"))
        || (user.equals("read-only") && access.equals("write"))
        || (!user.equals("administrator") && access.equals("admin"))) {
      return 403;
    }
    return path.contains("{sid}")
        ? 404
        : route.has("requestBody") ? 400 : path.contains("{sha256}") ? 404 : 200;
  }

  /** Checks that an answer has the members that its schema gives, and no others. */
  private static void assertFits(JsonElement value, JsonObject schema, JsonObject description) {
    if (schema.has("$ref")) {
      assertFits(
          value,
          description
              .getAsJsonObject("components")
              .getAsJsonObject("schemas")
              .getAsJsonObject(schema.get("$ref").getAsString().replaceFirst(".*/", "")),
          description);
    } else if (schema.has("anyOf") && !value.isJsonNull()) {
      assertFits(value, schema.getAsJsonArray("anyOf").get(0).getAsJsonObject(), description);
    } else if (schema.has("items")) {
      value
          .getAsJsonArray()
          .forEach(item -> assertFits(item, schema.getAsJsonObject("items"), description));
    } else if (schema.has("enum")) {
      assertThat(schema.getAsJsonArray("enum").asList()).contains(value);
    } else if (schema.has("properties")) {
      JsonObject properties = schema.getAsJsonObject("properties");
      assertThat(value.getAsJsonObject().keySet())
          .isSubsetOf(properties.keySet())
          .containsAll(
              schema.getAsJsonArray("required").asList().stream()
                  .map(JsonElement::getAsString)
                  .toList());
      value
          .getAsJsonObject()
          .asMap()
          .forEach(
              (name, member) -> assertFits(member, properties.getAsJsonObject(name), description));
    }
  }

  @Test
  void badAddressesGetAClearError() throws Exception {
    String token = token(Account.read(server.home.resolve("admin.json"), Account::of));
    SProject demo = admin.service.getProjectsByName("Demo").get(0);
    for (String path :
        List.of(
            "api/projects/1",
            "api/projects/999999999999999999",
            "api/projects/" + demo.getLastRevisionId(),
            "api/revisions/" + demo.getOid(),
            "api/revisions/" + (demo.getLastRevisionId() + (1L << 40)),
            "api/nothing",
            "Site.class",
            "%2e%2e/ifcseal/app.js")) {
      assertThat(send("GET", path, token, "").statusCode()).as(path).isEqualTo(404);
    }
    for (String query : List.of("limit=-1", "limit=1001", "offset=x", "show=everything")) {
      assertThat(
              send(
                      "GET",
                      "api/revisions/" + demo.getLastRevisionId() + "/objects?" + query,
                      token,
                      "")
                  .statusCode())
          .as(query)
          .isEqualTo(400);
    }
  }

  @Test
  void thePageHasAStrictContentPolicy() throws Exception {
    assertThat(
            send("GET", "", null, "").headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'", "frame-ancestors 'none'")
        .doesNotContain("unsafe");
  }
}
