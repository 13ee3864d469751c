package org.ifcseal.internal.tolerant;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.digest.Georeferencing;
import org.ifcseal.internal.digest.Graph;
import org.ifcseal.internal.digest.HashRule;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.model.Relations;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Tape;
import org.ifcseal.internal.step.Value;

/**
 * The properties with no value, and the sets that hold nothing else. Exporters add and drop them at
 * will.
 */
final class EmptyProperties {
  private static final List<String> CLASSES =
      List.of(
          "IfcPropertySingleValue",
          "IfcPropertyEnumeratedValue",
          "IfcPropertyListValue",
          "IfcPropertyBoundedValue");
  private static final List<Relations.Path> DEFINITIONS =
      List.of(
          Relations.TYPE,
          new Relations.Path("IfcRelDefinesByObject", "RelatedObjects", "RelatingObject"));

  private final Model model;
  private final Records records;
  private final BitSet empty = new BitSet();
  private final Map<Integer, Set<Label>> hiding = new HashMap<>();
  private boolean hasSets;

  /** A property's name, with that of its set. */
  record Label(String set, String property) {}

  EmptyProperties(Model model, Graph graph) {
    this.model = model;
    records = model.records();
    long[] exempt = new long[records.keywords().size()];
    boolean[] wanted = new boolean[exempt.length];
    for (int i = 0; i < exempt.length; i++) {
      Entity entity = model.entityOfKeyword(i);
      if (entity != null && CLASSES.stream().anyMatch(entity::isA)) {
        wanted[i] = true;
        exempt[i] = HashRule.mask(entity, "Name", "Unit", "EnumerationReference");
      }
    }
    for (int property : records.withKeywords(wanted)) {
      if (graph.firstShare(property) == Graph.NONE
          && isBlank(property, exempt[records.keywordIndex(property)])) {
        empty.set(property);
      }
    }
    for (int set : empty.isEmpty() ? List.<Integer>of() : Georeferencing.of(model)) {
      IntStream.of(model.targets(set, "HasProperties")).forEach(empty::clear);
    }
    Map<Integer, List<Label>> emptyIn = new HashMap<>();
    for (int set : model.all("IfcPropertySet")) {
      survey(set, graph.firstShare(set) != Graph.NONE, emptyIn);
    }
    if (!emptyIn.isEmpty()) {
      findHiding(emptyIn);
    }
  }

  private boolean isBlank(int property, long exempt) {
    byte[] tape = records.tape(property);
    int at = records.start(property);
    int count = Tape.length(tape, at);
    at += Tape.HEAD;
    for (int i = 0; i < count; i++, at = Tape.skip(tape, at)) {
      if (!HashRule.has(exempt, i) && !isBlank(tape, at)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBlank(byte[] tape, int at) {
    if (tape[at] == Tape.TYPED) {
      return isBlank(tape, at + Tape.HEAD + Tape.length(tape, at));
    } else if (tape[at] != Tape.AGGREGATE) {
      return TapeNumbers.isUnset(tape, at) || (tape[at] == Tape.TEXT && Tape.length(tape, at) == 0);
    }
    for (int i = 0, member = at + Tape.HEAD;
        i < Tape.length(tape, at);
        i++, member = Tape.skip(tape, member)) {
      if (!isBlank(tape, member)) {
        return false;
      }
    }
    return true;
  }

  private void survey(int set, boolean hasShares, Map<Integer, List<Label>> emptyIn) {
    byte[] tape = records.tape(set);
    int position = requireNonNull(model.entity(set)).position("HasProperties");
    int at = records.start(set) + Tape.HEAD;
    boolean stated = position < Tape.length(tape, records.start(set));
    for (int i = 0; stated && i < position; i++) {
      at = Tape.skip(tape, at);
    }
    int count = !stated || TapeNumbers.isUnset(tape, at) ? 0 : TapeNumbers.members(tape, at);
    int blank = 0;
    at += Tape.HEAD;
    for (int i = 0; i < count && !empty.isEmpty(); i++, at = Tape.skip(tape, at)) {
      int property =
          tape[at] == Tape.REFERENCE ? records.indexOf(Bytes.longAt(tape, at + 1)) : Records.NONE;
      if (has(property) && !model.isA(property, "IfcPropertySet")) {
        blank++;
        emptyIn.computeIfAbsent(set, any -> new ArrayList<>()).add(label(set, property));
      }
    }
    if (blank == count && !hasShares) {
      empty.set(set);
      emptyIn.computeIfAbsent(set, any -> new ArrayList<>());
      hasSets = true;
    }
  }

  private Label label(int set, int property) {
    return new Label(name(set), name(property));
  }

  private String name(int record) {
    return model.value(record, "Name") instanceof Value.Text text ? text.value() : "";
  }

  /**
   * An empty property overrides its type's value in every reader, and its namesake's in some. So
   * does an empty set.
   */
  private void findHiding(Map<Integer, List<Label>> emptyIn) {
    Map<Integer, String> names = new HashMap<>();
    emptyIn.keySet().forEach(set -> names.put(set, name(set)));
    Set<String> wanted = new HashSet<>(names.values());
    Map<Integer, Set<Label>> valuedIn = new HashMap<>();
    for (int set : model.all("IfcPropertySetDefinition")) {
      if (!has(set) && wanted.contains(name(set))) {
        names.put(set, name(set));
        valuedIn.put(
            set,
            IntStream.concat(
                    IntStream.of(model.targets(set, "HasProperties")),
                    IntStream.of(model.targets(set, "Quantities")))
                .filter(property -> !has(property))
                .mapToObj(property -> label(set, property))
                .collect(toSet()));
      }
    }
    Relations relations = new Relations(model);
    Map<List<Integer>, List<Label>> byPair = new HashMap<>();
    for (int object : valuedIn.isEmpty() ? new int[0] : model.all("IfcObjectDefinition")) {
      List<Integer> own = relations.propertySets(object);
      List<Integer> all = new ArrayList<>(own);
      relations.of(object, DEFINITIONS).stream()
          .filter(model::isObject)
          .forEach(definition -> all.addAll(relations.propertySets(definition)));
      for (int set : own) {
        for (int i = 0; i < all.size() && emptyIn.containsKey(set); i++) {
          Set<Label> valued = valuedIn.get(all.get(i));
          if (valued != null && Objects.equals(names.get(set), names.get(all.get(i)))) {
            hide(
                object,
                byPair.computeIfAbsent(
                    List.of(set, all.get(i)),
                    any ->
                        emptyIn.getOrDefault(set, List.of()).stream()
                            .filter(valued::contains)
                            .toList()));
            hide(
                object,
                (has(set) && i < own.size()) ? List.of(new Label(name(set), "")) : List.of());
          }
        }
      }
    }
  }

  private void hide(int object, List<Label> labels) {
    if (!labels.isEmpty()) {
      hiding.computeIfAbsent(object, any -> new HashSet<>()).addAll(labels);
    }
  }

  /** Whether a record, which may be {@link Records#NONE}, is empty. */
  boolean has(int record) {
    return record != Records.NONE && empty.get(record);
  }

  boolean isSet(int record) {
    return has(record) && model.isA(record, "IfcPropertySet");
  }

  boolean hasSets() {
    return hasSets;
  }

  /** An object's empty properties that hide a value. */
  Set<Label> hidingOn(int object) {
    return hiding.isEmpty() ? Set.of() : hiding.getOrDefault(object, Set.of());
  }
}
