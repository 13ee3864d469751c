package org.ifcseal.plugin.state;

import java.util.List;
import java.util.function.Predicate;

/**
 * The counts of a revision, or of a part of it.
 *
 * @param total the objects that it holds; deleted ones are not among them
 * @param signed of these, those signed with this or an earlier revision
 * @param signedEarlier of those, the ones signed with an earlier revision
 * @param alarming signed objects that were changed or deleted without their signers
 */
public record Counts(
    int total, int signed, int signedEarlier, int alarming, int added, int modified, int deleted) {
  public static Counts of(List<ObjectState> objects) {
    return new Counts(
        count(objects, ObjectState::exists),
        count(objects, each -> each.status().isSigned()),
        count(objects, each -> each.status() == ObjectState.Standing.SIGNED_EARLIER),
        count(objects, each -> each.status().isAlarming()),
        count(objects, each -> each.change() == ObjectState.Change.ADDED),
        count(objects, each -> each.change() == ObjectState.Change.MODIFIED),
        count(objects, each -> each.change() == ObjectState.Change.DELETED));
  }

  public Counts plus(Counts other) {
    return new Counts(
        total + other.total,
        signed + other.signed,
        signedEarlier + other.signedEarlier,
        alarming + other.alarming,
        added + other.added,
        modified + other.modified,
        deleted + other.deleted);
  }

  private static int count(List<ObjectState> objects, Predicate<ObjectState> test) {
    return (int) objects.stream().filter(test).count();
  }
}
