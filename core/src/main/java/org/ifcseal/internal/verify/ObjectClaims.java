package org.ifcseal.internal.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.ifcseal.ObjectReport;
import org.jspecify.annotations.Nullable;

/** What the signatures of a file say about one GlobalId. Lists are oldest first. */
final class ObjectClaims {
  /** The class that it had when signed. */
  final String type;

  /** The sound signatures that signed it as it is now. */
  final List<SignatureState> holding = new ArrayList<>(1);

  /** The signatures that signed it in another state, or signed it before it disappeared. */
  final List<SignatureState> broken = new ArrayList<>(0);

  /** The trusted signatures that answer for its present state, be that its absence. */
  private final List<SignatureState> answering = new ArrayList<>(1);

  /** How it differs from what those signed. */
  Set<ObjectReport.Change> changes = Set.of();

  /** The GlobalId that it was signed under, if that is another. */
  @Nullable String formerId;

  private boolean omitted;

  /** The seal by which a role that owns the object has not signed it. */
  private @Nullable SignatureState lacksRole;

  ObjectClaims(String type) {
    this.type = type;
  }

  void breaks(SignatureState check, Set<ObjectReport.Change> how) {
    broken.add(check);
    if (!how.isEmpty()) {
      Set<ObjectReport.Change> all = EnumSet.copyOf(how);
      all.addAll(changes);
      changes = Collections.unmodifiableSet(all);
    }
  }

  void hold(SignatureState check) {
    holding.add(check);
    answer(check, false);
  }

  /** Call it with sound signatures alone, the oldest first. */
  void answer(SignatureState check, boolean onlyOmitted) {
    if (check.trusted) {
      answering.add(check);
      omitted = onlyOmitted;
    }
  }

  /** The later trusted signature that takes the object over from one that it breaks, if any. */
  @Nullable SignatureState takerFrom(SignatureState earlier) {
    for (int i = answering.size() - 1; i >= 0; i--) {
      if (answering.get(i).isAfter(earlier)) {
        return answering.get(i);
      }
    }
    return null;
  }

  /** The signature that takes it over from all that it breaks; null if one is left open. */
  @Nullable SignatureState taker() {
    SignatureState taker = null;
    for (SignatureState earlier : broken) {
      taker = takerFrom(earlier);
      if (taker == null) {
        break;
      }
    }
    return taker;
  }

  void lackRole(SignatureState seal) {
    lacksRole = seal;
  }

  /** Whether a seal finds a role missing, and nobody has signed the object since. */
  boolean lacksRole() {
    SignatureState seal = lacksRole;
    return seal != null
        && holding.stream().noneMatch(check -> check.trusted && check.isAfter(seal));
  }

  /** Whether it changed or is gone, and nobody took that over. */
  boolean isAlarming() {
    return !broken.isEmpty() && taker() == null;
  }

  boolean isOmitted() {
    return omitted;
  }

  ObjectReport.State state(boolean present) {
    if (isAlarming()) {
      return present ? ObjectReport.State.CHANGED : ObjectReport.State.MISSING;
    } else if (!present) {
      return omitted ? ObjectReport.State.NOT_EXPORTED : ObjectReport.State.REMOVED;
    } else if (holding.isEmpty() || lacksRole()) {
      return ObjectReport.State.UNSIGNED;
    }
    for (SignatureState check : holding) {
      if (check.trusted) {
        return ObjectReport.State.INTACT;
      }
    }
    return ObjectReport.State.UNTRUSTED;
  }
}
