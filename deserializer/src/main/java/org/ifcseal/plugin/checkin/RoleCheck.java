package org.ifcseal.plugin.checkin;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.plugin.rules.Role;
import org.ifcseal.plugin.rules.Rules;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.Ownership;
import org.ifcseal.plugin.state.RevisionState;

/** Requires each added, changed or deleted object to be signed by every role that owns it. */
final class RoleCheck {
  private static final String NOISE =
      "was written a little differently by the exporter, which its signature of format 1 does not"
          + " allow (a countersignature of the latest revision would)";

  private final Rules rules;
  private final RoleSignatures consent;
  private final List<Violation> violations = new ArrayList<>();
  private final Set<String> unvouched = new HashSet<>();

  private RoleCheck(Rules rules, RoleSignatures consent) {
    this.rules = rules;
    this.consent = consent;
  }

  /**
   * Checks a new state.
   *
   * @param before ownership in the baseline. It counts too, or an edit could take an object from
   *     its role.
   */
  static List<Violation> of(
      Rules rules,
      RevisionState state,
      NextStateBuilder builder,
      Ownership before,
      List<ObjectState> displaced,
      RoleSignatures consent) {
    RoleCheck check = new RoleCheck(rules, consent);
    for (ObjectState object : state.objects()) {
      boolean changed = object.change() != ObjectState.Change.NONE;
      boolean owned = false;
      for (Role role : rules.roles()) {
        boolean owns = object.exists() && object.roles().contains(role.name());
        boolean left = !owns && before.objectsOf(role.name()).contains(object.earlierId());
        owned |= owns || left;
        if (left || (owns && changed && !builder.stillSigns(role.name(), object.globalId()))) {
          check.require(
              role,
              object,
              left && object.exists()
                  ? "was taken out of the role's collection"
                  : builder.isOnlyNoise(object.globalId()) ? NOISE : deed(object));
        }
      }
      if (changed && !owned) {
        check.unowned(object);
      }
    }
    Map<String, ObjectState> now = state.existing();
    for (ObjectState object : displaced) {
      ObjectState same = now.get(object.globalId());
      for (Role role : rules.roles()) {
        if (object.roles().contains(role.name())
            && (same == null || !same.digest().equals(object.digest()))) {
          check.require(
              role,
              object,
              "would be dropped from the parent project's revision, which holds either its own"
                  + " model or its sub-projects'");
        }
      }
    }
    return check.violations;
  }

  private static String deed(ObjectState object) {
    if (object.formerId() != null) {
      return "has a new GlobalId, in place of " + object.formerId();
    }
    return object.change() == ObjectState.Change.MODIFIED
        ? "was changed"
        : "was " + object.change();
  }

  private void require(Role role, ObjectState object, String deed) {
    String id = object.globalId();
    List<CountedSignature> given = consent.given(role.name(), id);
    String voucher = role.vouchedBy();
    if (given.isEmpty()) {
      boolean old = !consent.offered(role.name(), id).isEmpty();
      violations.add(
          new Violation(
              old ? Violation.Code.SIGNATURE_OUTDATED : Violation.Code.ROLE_UNSIGNED,
              object.describe()
                  + " "
                  + deed
                  + ", and the role "
                  + role.name()
                  + (old
                      ? " has only an old signature for it, which came with or before an earlier"
                          + " revision. It must sign again."
                      : " has not signed that."),
              id,
              role.name()));
    } else if (voucher != null
        && given.stream().noneMatch(each -> isVouched(each, voucher))
        && unvouched.add(role.name())) {
      violations.add(
          new Violation(
              Violation.Code.VOUCH_MISSING,
              "The work of the role "
                  + role.name()
                  + " needs a vouch by the role "
                  + voucher
                  + ", from another user. They add it with 'ifcseal sign --vouch "
                  + given.get(0).signature().number()
                  + "'.",
              "",
              voucher));
    }
  }

  private boolean isVouched(CountedSignature work, String role) {
    return consent.signatories().stream()
        .anyMatch(
            each ->
                each.actsFor(role)
                    && !each.endorsement().user().equals(work.endorsement().user())
                    && each.signature().vouchesFor().contains(work.signature().number()));
  }

  private void unowned(ObjectState object) {
    String start = object.describe() + " " + deed(object);
    if (rules.unownedObjects() == Rules.Unowned.REFUSE) {
      violations.add(
          new Violation(
              Violation.Code.UNOWNED_OBJECT,
              start + ", but belongs to no role, and this project refuses that.",
              object.globalId(),
              ""));
    } else if (rules.unownedObjects() == Rules.Unowned.REQUIRE_SIGNATURE
        && consent.byAnyone(object).isEmpty()) {
      violations.add(
          new Violation(
              Violation.Code.UNOWNED_UNSIGNED,
              start + ", and nobody has signed that. Add it to a --collection.",
              object.globalId(),
              ""));
    }
  }
}
