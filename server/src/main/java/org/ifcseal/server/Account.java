package org.ifcseal.server;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.function.Function;
import org.ifcseal.IfcSealException;
import org.ifcseal.client.Connection;
import org.ifcseal.internal.io.TextFiles;

/** A BIMserver login. */
record Account(String username, String password) {
  static Account withRandomPassword(String username) {
    byte[] random = new byte[16];
    new SecureRandom().nextBytes(random);
    return new Account(username, HexFormat.of().formatHex(random));
  }

  static Account of(JsonObject json) {
    return new Account(json.get("username").getAsString(), json.get("password").getAsString());
  }

  /** Reads a JSON file that holds accounts. */
  static <T> T read(Path file, Function<JsonObject, T> part) throws IfcSealException {
    String text = TextFiles.read(file);
    try {
      return part.apply(JsonParser.parseString(text).getAsJsonObject());
    } catch (RuntimeException e) {
      throw new IfcSealException(file + " is damaged.", e);
    }
  }

  JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("username", username);
    json.addProperty("password", password);
    return json;
  }

  Connection logIn(Connection server) throws IfcSealException {
    return server.logIn(username, password);
  }

  @Override
  public String toString() {
    return username;
  }
}
