package org.ifcseal.change.merge;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.change.format.NameChange;
import org.ifcseal.change.format.Patch;
import org.ifcseal.change.format.StatedValue;
import org.ifcseal.change.snapshot.Name;
import org.ifcseal.change.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/** Several authors' changes to one set, sorted by the member that each is about. */
final class SetClaims {
  private final Snapshot base;
  private final List<Claim<Patch.Members>> claims;
  private final Map<Name, List<Claim<MemberEdit>>> edits = new LinkedHashMap<>();
  private final Map<StatedValue, List<Claim<StatedValue>>> deletions = new LinkedHashMap<>();
  private final Map<Subject, List<Claim<StatedValue>>> insertions = new LinkedHashMap<>();

  /**
   * Whoever loses a member keeps the set as it was, since a deletion and an insertion may be one
   * renaming.
   */
  private final Set<String> losers = new HashSet<>();

  private record MemberEdit(NameChange name, Patch.Parts patch) {}

  /** The authors' edits of one member. */
  record Edited(NameChange name, List<Claim<Patch>> claims) {}

  /**
   * Claims about one subject that exclude one another.
   *
   * @param members those that are deleted
   */
  record Dispute(Set<String> authors, Set<Name> members) {
    Dispute() {
      this(new LinkedHashSet<>(), new HashSet<>());
    }
  }

  SetClaims(Snapshot base, List<Claim<Patch.Members>> claims) {
    this.base = base;
    this.claims = claims;
    for (Claim<Patch.Members> claim : claims) {
      claim
          .content()
          .edited()
          .forEach(
              (name, patch) -> add(edits, name.before(), claim.with(new MemberEdit(name, patch))));
      claim
          .content()
          .deleted()
          .forEach(member -> add(deletions, unranked(member), claim.with(member)));
      claim
          .content()
          .inserted()
          .forEach(
              member -> add(insertions, Subject.of(claim.model(), member), claim.with(member)));
    }
  }

  private static StatedValue unranked(StatedValue member) {
    return member instanceof StatedValue.RecordRef record
        ? new StatedValue.RecordRef(record.name(), 0)
        : member;
  }

  private static <K, T> void add(Map<K, List<Claim<T>>> groups, K key, Claim<T> claim) {
    groups.computeIfAbsent(key, any -> new ArrayList<>(2)).add(claim);
  }

  /**
   * The members that one author deletes and another edits or replaces otherwise, and those that two
   * add differently.
   */
  Map<Subject, Dispute> disputes() {
    Map<Subject, Dispute> disputes = new LinkedHashMap<>();
    deletions.forEach(
        (member, deleting) -> {
          List<String> authors = Claim.authorsOf(deleting);
          Name name = member instanceof StatedValue.RecordRef record ? record.name() : null;
          List<String> editors =
              name == null ? List.of() : Claim.authorsOf(edits.getOrDefault(name, List.of()));
          if (insertDifferently(authors) || !authors.containsAll(editors)) {
            Dispute dispute =
                disputes.computeIfAbsent(Subject.of(base, member), any -> new Dispute());
            dispute.authors().addAll(authors);
            dispute.authors().addAll(editors);
            if (name != null) {
              dispute.members().add(name);
            }
          }
        });
    insertions.forEach(
        (subject, all) -> {
          if (differ(Claim.byAuthor(all).stream().map(SetClaims::contents))
              && differ(contents(all).stream())) {
            disputes.putIfAbsent(
                subject, new Dispute(new LinkedHashSet<>(Claim.authorsOf(all)), Set.of()));
          }
        });
    return disputes;
  }

  private boolean insertDifferently(List<String> authors) {
    return differ(
        claims.stream()
            .filter(claim -> authors.contains(claim.author()))
            .map(claim -> claim.content().inserted())
            .filter(inserted -> !inserted.isEmpty()));
  }

  private static boolean differ(Stream<?> things) {
    return things.distinct().count() > 1;
  }

  private static List<StatedValue> contents(List<Claim<StatedValue>> claims) {
    return claims.stream().map(Claim::content).toList();
  }

  /** Leaves out the claims of all but one author, or of all for null. */
  void settle(Dispute dispute, @Nullable String winner) {
    List<String> lost =
        dispute.authors().stream().filter(author -> !author.equals(winner)).toList();
    losers.addAll(lost);
    for (Name member : dispute.members()) {
      edits
          .getOrDefault(member, new ArrayList<>())
          .removeIf(claim -> lost.contains(claim.author()));
    }
  }

  /** Equal members have one name. An author's second edit of it is of the second member. */
  List<Edited> edited() {
    List<Edited> edited = new ArrayList<>();
    for (List<Claim<MemberEdit>> all : edits.values()) {
      Collection<List<Claim<MemberEdit>>> authors = Claim.byAuthor(all);
      List<Claim<MemberEdit>> most = longest(authors);
      for (int i = 0; i < most.size(); i++) {
        int nth = i;
        edited.add(
            new Edited(
                most.get(nth).content().name(),
                authors.stream()
                    .filter(own -> own.size() > nth)
                    .map(own -> own.get(nth))
                    .map(claim -> claim.<Patch>with(claim.content().patch()))
                    .toList()));
      }
    }
    return edited;
  }

  List<StatedValue> deleted() {
    return once(deletions.values());
  }

  List<StatedValue> inserted() {
    return once(insertions.values());
  }

  /** What several authors do alike is done once. */
  private List<StatedValue> once(Collection<List<Claim<StatedValue>>> groups) {
    return groups.stream()
        .map(all -> all.stream().filter(claim -> !losers.contains(claim.author())).toList())
        .flatMap(all -> contents(longest(Claim.byAuthor(all))).stream())
        .toList();
  }

  private static <T> List<T> longest(Collection<List<T>> lists) {
    return lists.stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
  }
}
