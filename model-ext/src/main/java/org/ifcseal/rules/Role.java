package org.ifcseal.rules;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import org.ifcseal.IfcSealException;
import org.ifcseal.select.Query;
import org.jspecify.annotations.Nullable;

/**
 * Who answers for a part of the model.
 *
 * @param users BIMserver user names, in lower case
 * @param vouchedBy the role that must vouch for this one's work, if any
 */
public record Role(String name, Query selector, List<String> users, @Nullable String vouchedBy) {
  static Role read(StrictJson json) throws IfcSealException {
    String name = json.text("name").strip();
    if (name.isEmpty()) {
      throw json.fault("has a role with no name");
    }
    String selector = json.text("selector");
    List<String> users =
        json.texts("users").stream()
            .map(user -> user.strip().toLowerCase(Locale.ROOT))
            .distinct()
            .toList();
    String vouchedBy = json.has("vouchedBy") ? json.text("vouchedBy").strip() : null;
    json.finish();
    try {
      return new Role(name, Query.parsePortable(selector), users, vouchedBy);
    } catch (IfcSealException e) {
      throw json.fault(
          "gives the role " + name + " a faulty selector. " + String.valueOf(e.getMessage()));
    }
  }

  public JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("name", name);
    json.addProperty("selector", selector.text());
    json.add("users", new Gson().toJsonTree(users));
    if (vouchedBy != null) {
      json.addProperty("vouchedBy", vouchedBy);
    }
    return json;
  }
}
