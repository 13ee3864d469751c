package org.ifcseal.plugin.rules;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The signing rules of a project.
 *
 * @param uploaderMustSign whether the user who checks in must be among the file's signers
 * @param undoing what a check-in does when it undoes other users' work; null if the rules do not
 *     say, and then it warns
 * @param acceptNewIds whether an object that differs only in GlobalIds keeps its signatures
 * @param hostCopy how much of each revision BIMserver's own database gets
 */
public record Rules(
    Policy policy,
    boolean uploaderMustSign,
    Unowned unownedObjects,
    Role.@Nullable OnFailure undoing,
    boolean acceptNewIds,
    Copy hostCopy,
    List<Purpose> purposes,
    List<Role> roles) {
  static final Rules INITIAL =
      new Rules(
          Policy.RECORD_ONLY,
          false,
          Unowned.ALLOW,
          null,
          false,
          Copy.FULL,
          Purpose.USUAL,
          List.of());
  private static final int FORMAT = 1;

  /**
   * What {@link Policy#REQUIRE_ROLES} does when an object that no role owns is added, changed or
   * deleted.
   */
  public enum Unowned {
    ALLOW,
    REQUIRE_SIGNATURE,
    REFUSE;

    @Override
    public String toString() {
      return Wording.word(this);
    }
  }

  /** What the host's own copy of a model is to be. */
  public enum Copy {
    FULL,
    INDEX;

    @Override
    public String toString() {
      return Wording.word(this);
    }
  }

  public static Rules read(StrictJson json) throws IfcSealException {
    return read(json, false);
  }

  /** Rules that are read to be mended may have faulty selectors. */
  static Rules read(StrictJson json, boolean toMend) throws IfcSealException {
    json.format(FORMAT);
    Policy policy = json.choice("policy", Policy.values());
    boolean uploader = json.flag("uploaderMustSign");
    Unowned unowned =
        json.has("unownedObjects")
            ? json.choice("unownedObjects", Unowned.values())
            : Unowned.ALLOW;
    Role.OnFailure undoing =
        json.has("undoing") ? json.choice("undoing", Role.OnFailure.values()) : null;
    boolean acceptNewIds = json.flag("acceptNewIds");
    Copy hostCopy = json.has("hostCopy") ? json.choice("hostCopy", Copy.values()) : Copy.FULL;
    Map<String, Role> roles = new LinkedHashMap<>();
    for (StrictJson each : json.objects("roles")) {
      Role role = Role.read(each, toMend);
      if (roles.put(role.name(), role) != null) {
        throw json.fault("has two roles named " + role.name());
      }
    }
    List<Purpose> purposes = json.has("purposes") ? purposes(json, roles.keySet()) : Purpose.USUAL;
    json.finish();
    for (Role role : roles.values()) {
      String voucher = role.vouchedBy();
      if (voucher != null && (voucher.equals(role.name()) || !roles.containsKey(voucher))) {
        throw json.fault(
            "must name another of its roles to vouch for " + role.name() + ", not " + voucher);
      }
    }
    if (policy == Policy.REQUIRE_ROLES && roles.isEmpty()) {
      throw json.fault("needs a role for the policy require-roles, but has none");
    }
    return new Rules(
        policy,
        uploader,
        unowned,
        undoing,
        acceptNewIds,
        hostCopy,
        purposes,
        List.copyOf(roles.values()));
  }

  private static List<Purpose> purposes(StrictJson json, Set<String> roles)
      throws IfcSealException {
    Map<String, Purpose> purposes = new LinkedHashMap<>();
    for (StrictJson each : json.objects("purposes")) {
      Purpose purpose = Purpose.read(each);
      if (purposes.put(purpose.code(), purpose) != null
          || purpose.code().equals(Purpose.RELIANCE.code())) {
        throw json.fault("has the purpose " + purpose.code() + " twice");
      } else if (!roles.containsAll(purpose.roles())) {
        throw json.fault("lets a role that it does not have give the purpose " + purpose.code());
      }
    }
    return List.copyOf(purposes.values());
  }

  /** The purposes that a user may give. */
  public List<Purpose> purposesOf(String user) {
    return Stream.concat(
            purposes.stream().filter(each -> each.mayBeGivenBy(user, rolesOf(user))),
            Stream.of(Purpose.RELIANCE))
        .toList();
  }

  public boolean requireSignatures() {
    return policy != Policy.RECORD_ONLY;
  }

  public boolean refuseUndoing() {
    return undoing == Role.OnFailure.REFUSE;
  }

  /** These rules, with some users taken out of every role. */
  public Rules without(Set<String> users) {
    return new Rules(
        policy,
        uploaderMustSign,
        unownedObjects,
        undoing,
        acceptNewIds,
        hostCopy,
        purposes,
        roles.stream().map(role -> role.without(users)).toList());
  }

  /** The names of a user's roles. */
  public List<String> rolesOf(String user) {
    return roles.stream()
        .filter(role -> role.users().contains(user.toLowerCase(Locale.ROOT)))
        .map(Role::name)
        .toList();
  }

  public JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("policy", policy.toString());
    json.addProperty("uploaderMustSign", uploaderMustSign);
    json.addProperty("unownedObjects", unownedObjects.toString());
    if (undoing != null) {
      json.addProperty("undoing", undoing.toString());
    }
    if (acceptNewIds) {
      json.addProperty("acceptNewIds", true);
    }
    if (hostCopy != Copy.FULL) {
      json.addProperty("hostCopy", hostCopy.toString());
    }
    if (!purposes.equals(Purpose.USUAL)) {
      json.add("purposes", new Gson().toJsonTree(purposes));
    }
    json.add("roles", new Gson().toJsonTree(roles.stream().map(Role::toJson).toList()));
    return json;
  }
}
