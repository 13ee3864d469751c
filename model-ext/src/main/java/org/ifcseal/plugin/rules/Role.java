package org.ifcseal.plugin.rules;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.select.Query;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Who answers for a part of the model.
 *
 * @param users BIMserver user names, in lower case
 * @param vouchedBy the role that must vouch for this one's work, if any
 */
public record Role(
    String name,
    Query selector,
    List<String> users,
    @Nullable String vouchedBy,
    @Nullable Requirement ids) {
  /** What a check-in does with objects that fail an IDS, or that undo other users' work. */
  public enum OnFailure {
    WARN,
    REFUSE;

    @Override
    public String toString() {
      return Wording.word(this);
    }
  }

  /** The IDS that a role's objects must meet, by the SHA-256 of its file. */
  public record Requirement(String sha256, OnFailure onFailure) {}

  public boolean refusesFailures() {
    return ids != null && ids.onFailure() == OnFailure.REFUSE;
  }

  Role without(Set<String> others) {
    return new Role(
        name,
        selector,
        users.stream().filter(user -> !others.contains(user)).toList(),
        vouchedBy,
        ids);
  }

  static Role read(StrictJson json, boolean toMend) throws IfcSealException {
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
    boolean withContents = json.flag("withContents");
    Requirement ids =
        json.has("ids")
            ? new Requirement(json.text("ids"), json.choice("onIdsFailure", OnFailure.values()))
            : null;
    if (ids != null && !ids.sha256().matches("[0-9a-f]{64}")) {
      throw json.fault("must give the IDS of the role " + name + " by its SHA-256, in lower case");
    }
    json.finish();
    try {
      Query query = Query.parsePortable(selector);
      return new Role(name, withContents ? query : query.withoutContents(), users, vouchedBy, ids);
    } catch (IfcSealException e) {
      if (toMend) {
        Query faulty = Query.unparsed(selector);
        return new Role(
            name, withContents ? faulty : faulty.withoutContents(), users, vouchedBy, ids);
      }
      throw json.fault(
          "gives the role " + name + " a faulty selector. " + String.valueOf(e.getMessage()));
    }
  }

  public JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("name", name);
    json.addProperty("selector", selector.text());
    if (selector.bringsContents()) {
      json.addProperty("withContents", true);
    }
    json.add("users", new Gson().toJsonTree(users));
    if (vouchedBy != null) {
      json.addProperty("vouchedBy", vouchedBy);
    }
    if (ids != null) {
      json.addProperty("ids", ids.sha256());
      json.addProperty("onIdsFailure", ids.onFailure().toString());
    }
    return json;
  }
}
