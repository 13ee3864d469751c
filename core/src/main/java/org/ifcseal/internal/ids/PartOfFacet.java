package org.ifcseal.internal.ids;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.internal.model.Ancestry;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.model.Relations;

/**
 * A whole that the record is part of, directly or through others.
 *
 * @param relation the only kind of relationship to follow; empty for all
 */
record PartOfFacet(EntityFacet whole, String relation) implements Facet {
  static final List<String> RELATIONS =
      List.of(
          "IFCRELAGGREGATES",
          "IFCRELASSIGNSTOGROUP",
          "IFCRELCONTAINEDINSPATIALSTRUCTURE",
          "IFCRELNESTS",
          "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT");
  private static final int NAMED = 3;
  private static final Map<String, List<Relations.Path>> PATHS =
      Stream.concat(RELATIONS.stream(), Stream.of(""))
          .collect(
              toMap(
                  each -> each,
                  each ->
                      Stream.concat(Relations.PARENTS.stream(), Stream.of(Relations.GROUP))
                          .filter(
                              path ->
                                  each.isEmpty()
                                      || each.contains(path.entity().toUpperCase(Locale.ROOT)))
                          .toList()));

  @Override
  public Outcome test(CheckedModel subject, int record) {
    List<Relations.Path> paths = requireNonNull(PATHS.get(relation));
    if (subject
        .prepared(
            this,
            Ancestry.class,
            () ->
                new Ancestry(
                    subject.relations,
                    paths,
                    each -> whole.test(subject, each).match() == Match.YES))
        .includes(record)) {
      return Outcome.YES;
    }
    List<Integer> nearest = subject.relations.of(record, paths);
    if (nearest.isEmpty()) {
      return new Outcome(Match.ABSENT, () -> "It is part of nothing");
    }
    return Outcome.other(
        () -> {
          Set<Integer> wholes =
              Relations.reach(nearest, each -> subject.relations.of(each, paths), NAMED + 1);
          return wholes.stream()
              .limit(NAMED)
              .map(each -> Display.record(subject.model, each))
              .collect(joining(", ", "It is part of ", wholes.size() > NAMED ? " and more" : ""));
        });
  }

  @Override
  public String verb() {
    return "be";
  }

  @Override
  public String toString() {
    return "part of something of " + whole + (relation.isEmpty() ? "" : ", through " + relation);
  }
}
