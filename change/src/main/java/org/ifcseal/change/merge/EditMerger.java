package org.ifcseal.change.merge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.change.format.NameChange;
import org.ifcseal.change.format.Patch;
import org.ifcseal.change.snapshot.Slot;
import org.ifcseal.change.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Joins several authors' edits of one thing. A conflict takes its whole <em>unit</em> with it, so
 * that no half of an edit is left: an attribute or link of an object, a position, or one property.
 */
final class EditMerger {
  private static final Set<Slot> POSITIONS =
      Set.of(new Slot.Attribute("RelativePlacement"), new Slot.Attribute("PlacementRelTo"));

  private final Snapshot base;
  private final Map<List<Same>, Outcome> agreed = new HashMap<>();
  private Referee referee = (place, authors) -> null;
  private int disputes;

  /**
   * Told of claims that exclude one another. It gives the author whose claims win, or null to leave
   * all out.
   */
  @FunctionalInterface
  interface Referee {
    @Nullable String decide(String place, List<String> authors);
  }

  /** What joining some edits gives. */
  private sealed interface Outcome {}

  /** One edit, of the kind of those that were joined. It is empty where all were left out. */
  private record Joined(Patch patch) implements Outcome {}

  /** The edits exclude one another, which the unit around them must settle. */
  private record Clash() implements Outcome {}

  /**
   * An edit by its identity. Objects that share a record share its edits, and should go on sharing
   * it.
   */
  private record Same(Patch edit) {
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof Same same && same.edit == edit;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(edit);
    }
  }

  EditMerger(Snapshot base) {
    this.base = base;
  }

  /** Joins the edits of an object. */
  Patch.Parts mergeObject(List<Claim<Patch.Parts>> claims, Referee decider) {
    referee = decider;
    Map<Slot, Patch> slots = new LinkedHashMap<>();
    bySlot(claims).forEach((slot, own) -> put(slots, slot, unit(own, slot.toString())));
    List<Claim<Patch.Members>> links = links(claims);
    return new Patch.Parts(
        slots, links.size() == 1 ? links.get(0).content() : mergeSet(links, decider), false);
  }

  /** Joins the changes to a set of which each member is a unit. */
  Patch.Members mergeSet(List<Claim<Patch.Members>> claims, Referee decider) {
    referee = decider;
    SetClaims set = new SetClaims(base, claims);
    settle(set, set.disputes(), "");
    Map<NameChange, Patch.Parts> edited = new LinkedHashMap<>();
    for (SetClaims.Edited member : set.edited()) {
      put(
          edited,
          member.name(),
          (Patch.Parts) unit(member.claims(), Subject.of(base, member.name().before()).words()));
    }
    return new Patch.Members(edited, set.deleted(), set.inserted());
  }

  /** Joins edits, or else lets the referee choose among them. */
  private Patch unit(List<Claim<Patch>> claims, String place) {
    if (join(claims, place) instanceof Joined joined) {
      return joined.patch();
    }
    String winner = decide(place, Claim.authorsOf(claims));
    return claims.stream()
        .filter(claim -> claim.author().equals(winner))
        .map(Claim::content)
        .findFirst()
        .orElse(Patch.Parts.NONE);
  }

  private @Nullable String decide(String place, List<String> authors) {
    disputes++;
    return referee.decide(place, authors);
  }

  private Outcome join(List<Claim<Patch>> claims, String place) {
    List<Same> key = claims.stream().map(claim -> new Same(claim.content())).toList();
    Outcome outcome = agreed.get(key);
    if (outcome == null) {
      int before = disputes;
      Patch first = claims.get(0).content();
      outcome =
          claims.stream().skip(1).allMatch(claim -> claim.content().equals(first))
              ? new Joined(first)
              : divide(claims, place);
      if (before == disputes) {
        agreed.put(key, outcome);
      }
    }
    return outcome;
  }

  /** Joins edits that differ, part by part. */
  private Outcome divide(List<Claim<Patch>> claims, String place) {
    List<Claim<Patch.Parts>> parts = ofKind(claims, Patch.Parts.class);
    List<Claim<Patch.Members>> sets = ofKind(claims, Patch.Members.class);
    if (parts.size() == claims.size() && Divisibility.ofParts(parts)) {
      return joinParts(parts, place);
    }
    return sets.size() == claims.size() && Divisibility.ofSets(sets, base.model.schema())
        ? joinSets(sets, place)
        : new Clash();
  }

  private static <T> List<Claim<T>> ofKind(List<Claim<Patch>> claims, Class<T> kind) {
    return claims.stream()
        .filter(claim -> kind.isInstance(claim.content()))
        .map(claim -> claim.with(kind.cast(claim.content())))
        .toList();
  }

  private Outcome joinParts(List<Claim<Patch.Parts>> claims, String place) {
    Map<Slot, Outcome> outcomes = new LinkedHashMap<>();
    bySlot(claims)
        .forEach(
            (slot, own) ->
                outcomes.put(
                    slot,
                    POSITIONS.contains(slot) ? new Joined(unit(own, place)) : join(own, place)));
    List<Claim<Patch>> linking =
        links(claims).stream().map(claim -> claim.<Patch>with(claim.content())).toList();
    Outcome links = linking.isEmpty() ? new Joined(Patch.Members.NONE) : join(linking, place);
    if (links instanceof Joined joined && !outcomes.containsValue(new Clash())) {
      return new Joined(
          new Patch.Parts(
              patches(outcomes, Patch.class),
              (Patch.Members) joined.patch(),
              claims.stream().anyMatch(claim -> claim.content().inPlace())));
    }
    return new Clash();
  }

  private Outcome joinSets(List<Claim<Patch.Members>> claims, String place) {
    SetClaims set = new SetClaims(base, claims);
    Map<Subject, SetClaims.Dispute> disputed = set.disputes();
    if (!disputed.keySet().stream().allMatch(Subject::isProperty)) {
      return new Clash();
    }
    settle(set, disputed, place);
    Map<NameChange, Outcome> outcomes = new LinkedHashMap<>();
    for (SetClaims.Edited member : set.edited()) {
      Subject subject = Subject.of(base, member.name().before());
      outcomes.put(
          member.name(),
          subject.isProperty()
              ? new Joined(unit(member.claims(), within(place, subject)))
              : join(member.claims(), place));
    }
    return outcomes.containsValue(new Clash())
        ? new Clash()
        : new Joined(
            new Patch.Members(patches(outcomes, Patch.Parts.class), set.deleted(), set.inserted()));
  }

  private void settle(SetClaims set, Map<Subject, SetClaims.Dispute> disputed, String place) {
    disputed.forEach(
        (subject, dispute) ->
            set.settle(dispute, decide(within(place, subject), List.copyOf(dispute.authors()))));
  }

  private static Map<Slot, List<Claim<Patch>>> bySlot(List<Claim<Patch.Parts>> claims) {
    Map<Slot, List<Claim<Patch>>> slots = new LinkedHashMap<>();
    for (Claim<Patch.Parts> claim : claims) {
      claim
          .content()
          .slots()
          .forEach(
              (slot, patch) ->
                  slots.computeIfAbsent(slot, any -> new ArrayList<>(2)).add(claim.with(patch)));
    }
    return slots;
  }

  private static List<Claim<Patch.Members>> links(List<Claim<Patch.Parts>> claims) {
    return claims.stream()
        .map(claim -> claim.with(claim.content().links()))
        .filter(claim -> !claim.content().isEmpty())
        .toList();
  }

  private static <K, P extends Patch> Map<K, P> patches(Map<K, Outcome> outcomes, Class<P> kind) {
    Map<K, P> patches = new LinkedHashMap<>();
    outcomes.forEach((key, outcome) -> put(patches, key, kind.cast(((Joined) outcome).patch())));
    return patches;
  }

  private static <K, P extends Patch> void put(Map<K, P> patches, K key, P patch) {
    if (!patch.isEmpty()) {
      patches.put(key, patch);
    }
  }

  private static String within(String place, Subject subject) {
    return place.isEmpty() ? subject.words() : place + ", " + subject.words();
  }
}
