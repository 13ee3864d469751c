package org.ifcseal.change.describe;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Placements;
import org.ifcseal.change.diff.Unpaired;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.digest.Nodes;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.ifcseal.internal.text.Wording;

/** Finds where two records are not alike, and names those places as an engineer would. */
final class DetailFinder {
  private static final int MAX_LEVELS = 40;
  private static final int SHOWN = 4;
  private static final Map<String, String> NOUNS =
      Map.of(
          "XDim", "size in x",
          "YDim", "size in y",
          "OuterCurve", "outline",
          "InnerCurves", "holes",
          "Location", "position",
          "RelatedObjects", "member",
          "LocalOrigin", "position",
          "IfcStyledItem", "style",
          "IfcPresentationLayerAssignment", "layer");

  final Likeness likeness;
  final UnitSymbols oldUnits;
  final UnitSymbols newUnits;
  private final Snapshot old;
  private final Snapshot now;

  DetailFinder(Differ differ, Tolerance tolerance) {
    likeness = new Likeness(differ, tolerance);
    old = differ.old;
    now = differ.now;
    oldUnits = new UnitSymbols(old.model);
    newUnits = new UnitSymbols(now.model);
  }

  /** The details of two nodes; none if they are alike. */
  List<Detail> of(int before, int after) {
    Search search = new Search();
    search.nodes(before, after, "kind", 0);
    return search.found.isEmpty() && !likeness.nodes(before, after)
        ? List.of(Detail.words("changed", false))
        : List.copyOf(search.found);
  }

  /** The details of an attribute of two records, which may be of different classes. */
  List<Detail> ofAttribute(int before, int after, String name) {
    Search search = new Search();
    int position = position(old, before, name);
    Value was = old.model.value(before, name);
    Value is = now.model.value(after, name);
    boolean alike =
        position < 0
            ? Defaults.isDefault(now.model, after, name, likeness.tolerance)
            : likeness.attribute(before, after, position, was, is);
    if (!alike) {
      search.attribute(before, after, name, was, is, 0);
    }
    return search.found.isEmpty() && !alike
        ? List.of(Detail.words("changed", false))
        : List.copyOf(search.found);
  }

  private static int position(Snapshot side, int record, String name) {
    return side.model.entity(record) == null
        ? -1
        : Objects.requireNonNull(side.model.entity(record)).position(name);
  }

  /** The first few details as changes of one thing. The last counts the rest. */
  static List<Change> changes(Change.Kind kind, String name, List<Detail> details) {
    List<Change> changes = new ArrayList<>();
    for (int i = 0; i < Math.min(SHOWN, details.size()); i++) {
      changes.add(details.get(i).within(kind, name, i == SHOWN - 1 ? details.size() - SHOWN : 0));
    }
    return changes;
  }

  /** An attribute of two records with its unit. Either record may be {@link Records#NONE}. */
  Detail values(String what, int before, int after, String name) {
    Value was = old.model.value(before, name);
    Value is = now.model.value(after, name);
    String oldType = typeOf(old, before, name);
    String newType = typeOf(now, after, name);
    String one = shown(old, was, is);
    String other = shown(now, is, was);
    if (one.equals(other) && !oldType.equals(newType)) {
      return Detail.of(what, one + " as " + oldType, "", other + " as " + newType, "");
    }
    return Detail.of(what, one, oldUnits.of(before, oldType), other, newUnits.of(after, newType));
  }

  private static String typeOf(Snapshot side, int record, String name) {
    List<Value> members = side.model.value(record, name).members();
    if (members.isEmpty()) {
      return "";
    }
    return members.get(0) instanceof Value.Typed typed
        ? typed.type()
        : side.declared(record, position(side, record, name));
  }

  private static String shown(Snapshot side, Value value, Value other) {
    if (value.untyped() instanceof Value.Real real) {
      return Detail.number(
          real.value(), Objects.requireNonNullElse(other.asNumber(), real.value()));
    }
    return Display.value(side.model, value);
  }

  /** Such as {@code extruded direction} for {@code ExtrudedDirection}. */
  static String noun(String name) {
    return NOUNS.getOrDefault(
        name,
        name.replaceFirst("^Ifc", "")
            .replaceAll("(?<=[a-z])(?=[A-Z0-9])|(?<=[A-Z])(?=[A-Z][a-z])", " ")
            .toLowerCase(Locale.ROOT));
  }

  /** One walk through two records. */
  private final class Search {
    final Set<Detail> found = new LinkedHashSet<>();
    private final Set<List<Integer>> visited = new HashSet<>();

    void nodes(int before, int after, String role, int depth) {
      if (depth > MAX_LEVELS
          || !visited.add(List.of(before, after))
          || likeness.nodes(before, after)) {
        return;
      }
      int was = old.nodes.recordOf(before);
      int is = now.nodes.recordOf(after);
      if (old.model.isObject(was) || !old.records.keyword(was).equals(now.records.keyword(is))) {
        Detail other =
            Detail.of(role, Display.record(old.model, was), "", Display.record(now.model, is), "");
        found.add(old.model.isA(was, "IfcRepresentationItem") ? other.aboutPoints() : other);
        return;
      }
      if (!whole(was, is, role)) {
        faces(was, is);
        List<Value> one = old.values(before);
        List<Value> other = now.values(after);
        likeness
            .differing(before, after)
            .forEach(
                i ->
                    attribute(
                        was,
                        is,
                        old.slot(was, i).toString(),
                        Likeness.at(one, i),
                        Likeness.at(other, i),
                        depth));
      }
      links(likeness.links(was, is), depth);
    }

    /** Describes what says more as a whole than by its attributes. False for anything else. */
    private boolean whole(int was, int is, String role) {
      Placements.Frame from = new Placements(old.model).local(was).orElse(null);
      Placements.Frame to = new Placements(now.model).local(is).orElse(null);
      if (from != null && to != null) {
        if (to.origin().plus(from.origin(), -1).length() > likeness.tolerance.distance()) {
          point(role, old.model.target(was, "Location"), now.model.target(is, "Location"));
        }
        double degrees = from.degreesTo(to);
        if (Math.toRadians(degrees) > likeness.tolerance.turn()) {
          found.add(
              Detail.words(
                  role + " turned by " + Detail.number(degrees, degrees) + " degrees", true));
        }
      } else if (old.model.isA(was, "IfcCartesianPoint")) {
        point(role, was, is);
      } else if (old.model.isA(was, "IfcDirection")) {
        tuples(role, was, is, "DirectionRatios");
      } else if (old.model.isA(was, "IfcColourRgb")) {
        return tuples("colour", was, is, "Red", "Green", "Blue");
      } else if (Stream.of("IfcBoundedCurve", "IfcCartesianPointList", "IfcLoop", "IfcFace")
          .anyMatch(entity -> old.model.isA(was, entity))) {
        if (likeness.differing(was, is).findAny().isPresent()) {
          found.add(Detail.words(pointsNoun(was, role) + " changed", true));
        }
      } else {
        return false;
      }
      return true;
    }

    private String pointsNoun(int record, String role) {
      if (old.model.isA(record, "IfcBoundedCurve")) {
        return role.equals("items") ? "curve" : role;
      }
      return old.model.isA(record, "IfcCartesianPointList") ? "points" : "faces";
    }

    private void point(String role, int was, int is) {
      found.add(
          Detail.of(
                  role,
                  coordinates(old, was),
                  oldUnits.length(),
                  coordinates(now, is),
                  newUnits.length())
              .aboutPoints());
    }

    private String coordinates(Snapshot side, int point) {
      return Display.vector(
          Detail.lengths(numbers(side, point, "Coordinates"), likeness.tolerance));
    }

    /** Adds some numbers of two records as one value each, if those differ. */
    private boolean tuples(String what, int was, int is, String... attributes) {
      String one = Display.vector(numbers(old, was, attributes));
      String other = Display.vector(numbers(now, is, attributes));
      if (!one.equals(other)) {
        found.add(Detail.of(what, one, "", other, ""));
      }
      return !one.equals(other);
    }

    private List<Double> numbers(Snapshot side, int record, String... attributes) {
      return Arrays.stream(attributes)
          .flatMap(name -> side.model.value(record, name).members().stream())
          .map(each -> Objects.requireNonNullElse(each.asNumber(), Double.NaN))
          .toList();
    }

    private void faces(int was, int is) {
      Faces one = likeness.faces(old, was);
      Faces other = likeness.faces(now, is);
      if (one == null || other == null) {
        return;
      } else if (one.size() != other.size()) {
        found.add(counts("faces", one.size(), other.size()));
        return;
      }
      int changed = one.missingFrom(other, likeness.tolerance);
      if (changed > 0) {
        found.add(
            Detail.words(changed + " of " + Wording.count(one.size(), "face") + " changed", true));
      }
    }

    private Detail counts(String what, int before, int after) {
      return Detail.of("number of " + what, "" + before, "", "" + after, "").aboutPoints();
    }

    void attribute(int record, int later, String name, Value was, Value is, int depth) {
      String what =
          (old.model.isA(record, "IfcProfileDef") && !name.startsWith("Profile") ? "profile " : "")
              + noun(name);
      int before = old.records.target(was);
      int after = now.records.target(is);
      if (before != Records.NONE && after != Records.NONE) {
        nodes(before, after, what, depth + 1);
      } else if (listsRecords(was) || listsRecords(is)) {
        members(what, was, is, depth);
      } else if (Stream.of(was, is)
          .flatMap(each -> each.members().stream())
          .anyMatch(each -> each.untyped() instanceof Value.Aggregate)) {
        found.add(Detail.words((Faces.covers(name) ? "faces" : what) + " changed", true));
      } else {
        found.add(values(what + owner(later, name), record, later, name));
      }
    }

    /** Which layer, material or property an attribute is of. */
    private String owner(int record, String attribute) {
      String shown = Display.record(now.model, record);
      return attribute.endsWith("Name")
              || shown.equals(now.model.type(record))
              || now.model.isA(record, "IfcRoot")
              || now.model.isA(record, "IfcRepresentation")
          ? ""
          : " of" + shown.substring(now.model.type(record).length());
    }

    private boolean listsRecords(Value value) {
      return value instanceof Value.Aggregate all
          && all.items().stream().anyMatch(each -> each instanceof Value.Reference);
    }

    private void members(String what, Value was, Value is, int depth) {
      Unpaired<Value> left = likeness.members(was, is);
      if (left.isEmpty()) {
        found.add(Detail.words("order of " + what + " changed", false));
      }
      left.cancel(
          each -> Differ.label(old, old.records.target(each)),
          each -> Differ.label(now, now.records.target(each)),
          (one, other) -> {
            nodes(old.records.target(one), now.records.target(other), what, depth + 1);
            return true;
          });
      if (left.isEmpty()) {
        return;
      }
      Detail named = Detail.of(what, names(old, left.old()), "", names(now, left.now()), "");
      boolean geometry =
          was.members().stream()
              .anyMatch(each -> old.model.isA(old.records.target(each), "IfcRepresentationItem"));
      if (geometry && was.members().size() != is.members().size()) {
        found.add(counts(what, was.members().size(), is.members().size()));
      } else {
        found.add(geometry ? named.aboutPoints() : named);
      }
    }

    private String names(Snapshot side, List<Value> values) {
      return values.stream()
          .map(each -> Display.value(side.model, each))
          .distinct()
          .limit(SHOWN)
          .collect(joining(", "));
    }

    private void links(Unpaired<Nodes.Share> left, int depth) {
      left.cancel(
          share -> old.records.keyword(share.link()),
          share -> now.records.keyword(share.link()),
          (one, other) -> {
            String noun = noun(now.model.type(other.link()));
            Search inner = new Search();
            inner.nodes(one.view(), other.view(), noun, depth + MAX_LEVELS / 4);
            inner.found.forEach(
                each ->
                    found.add(
                        new Detail(
                            each.what().startsWith(noun) ? each.what() : noun + " " + each.what(),
                            each.before(),
                            each.after(),
                            each.unit(),
                            false)));
            return true;
          });
      left.old()
          .forEach(
              share ->
                  found.add(Detail.words(noun(old.model.type(share.link())) + " deleted", false)));
      left.now()
          .forEach(
              share ->
                  found.add(Detail.words(noun(now.model.type(share.link())) + " added", false)));
    }
  }
}
