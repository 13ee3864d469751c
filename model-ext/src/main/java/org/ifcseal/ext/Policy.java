package org.ifcseal.ext;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.Locale;
import org.ifcseal.IfcSealException;

/** What the server asks of a check-in. */
public enum Policy {
  /** Any readable model is accepted, and its verdict is recorded. */
  RECORD_ONLY,
  /** Only a model whose status is valid is accepted. */
  REQUIRE_VALID;

  private static final int FORMAT = 1;

  static Policy read(Path file) throws IfcSealException {
    JsonObject json = StrictJson.read(file);
    if (!new JsonPrimitive(FORMAT).equals(json.remove("format"))) {
      throw new IfcSealException(file + " must have \"format\": " + FORMAT + ".");
    }
    JsonElement name = json.remove("policy");
    if (!json.isEmpty()) {
      throw new IfcSealException(
          file + " has the unknown setting \"" + json.keySet().iterator().next() + "\".");
    }
    for (Policy policy : values()) {
      if (new JsonPrimitive(policy.toString()).equals(name)) {
        return policy;
      }
    }
    throw new IfcSealException(
        file + " must set \"policy\" to \"" + RECORD_ONLY + "\" or \"" + REQUIRE_VALID + "\".");
  }

  byte[] toFile() {
    return ("{\n  \"format\": " + FORMAT + ",\n  \"policy\": \"" + this + "\"\n}\n")
        .getBytes(UTF_8);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
