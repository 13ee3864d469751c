package org.ifcseal.change.changeset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.change.describe.Change;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.change.describe.Describer;
import org.ifcseal.change.describe.ObjectChange;
import org.ifcseal.change.patch.EditedModel;
import org.ifcseal.change.patch.PatchMismatchException;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.digest.Closure;
import org.ifcseal.internal.model.Approvals;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.SyntaxException;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** Makes the later of two models with its changes attached to its objects. */
public final class ChangeSetWriter {
  /** How the name of a change starts where it is a plain property set. */
  static final String PREFIX = "IfcSeal_";

  static final List<String> AXES = List.of("TransVector_X", "TransVector_Y", "TransVector_Z");
  private static final int MAX_LABEL_CHARS = 255;

  private final Snapshot old;
  private final Snapshot now;
  private final Options options;
  private final EditedModel draft;
  private final Value history;
  private final Map<Integer, Integer> imported = new HashMap<>();
  private final Deque<Integer> toImport = new ArrayDeque<>();
  private final Map<Integer, Integer> counts = new HashMap<>();

  /**
   * What to write.
   *
   * @param version what each change is labelled with
   * @param partial whether to keep only the changed objects, with what they depend on
   * @param plain whether to use property sets in place of the extension's entities
   */
  public record Options(String version, double tolerance, boolean partial, boolean plain) {}

  private ChangeSetWriter(Comparison comparison, Options options) {
    this.options = options;
    old = comparison.old();
    now = comparison.now();
    draft = new EditedModel(now);
    history =
        Arrays.stream(now.model.all("IfcOwnerHistory"))
            .mapToObj(draft::reference)
            .findFirst()
            .orElse(Value.Absent.UNSET);
  }

  public static Snapshot of(Comparison comparison, Options options) throws IfcSealException {
    if (!comparison.old().model.schema().label().equals(comparison.now().model.schema().label())) {
      throw new IfcSealException("A change model needs both models in one schema.");
    }
    try {
      ChangeSetWriter writer = new ChangeSetWriter(comparison, options);
      for (Comparison.Entry entry : comparison.entries(options.tolerance())) {
        writer.add(entry);
      }
      return new Snapshot("the change model", comparison.now().header, writer.build());
    } catch (PatchMismatchException | SyntaxException e) {
      throw new IfcSealException("The change model cannot be made: " + e.getMessage() + ".", e);
    }
  }

  private void add(Comparison.Entry entry) {
    List<Describer.Found> all = new ArrayList<>(entry.found());
    ObjectChange object = entry.object();
    if (object.formerId() != null) {
      all.add(
          new Describer.Found(
              Change.of(Change.Kind.PROPERTY, "GlobalId", object.formerId(), object.globalId()),
              Records.NONE,
              Records.NONE));
    } else if (entry.old() == Records.NONE || entry.now() == Records.NONE) {
      int was = old.model.target(entry.old(), "Representation");
      int is = now.model.target(entry.now(), "Representation");
      all.add(
          new Describer.Found(
              Change.of(
                  was == Records.NONE && is == Records.NONE
                      ? Change.Kind.RELATIONSHIP
                      : Change.Kind.GEOMETRY,
                  "Object",
                  entry.old() == Records.NONE ? null : object.describe(),
                  entry.now() == Records.NONE ? null : object.describe()),
              was,
              is));
    }
    // What is gone can carry nothing, so the project does.
    int carrier =
        entry.now() != Records.NONE
            ? entry.now()
            : Arrays.stream(now.model.all("IfcProject"))
                .findFirst()
                .orElseThrow(
                    () -> new PatchMismatchException("there is no project to note deletions on"));
    for (Describer.Found found : all) {
      int number = counts.merge(carrier, 1, Integer::sum);
      attach(options.plain() ? propertySet(found.change(), number) : changeSet(found), carrier);
    }
  }

  private void attach(Value change, int object) {
    Entity entity = requireNonNull(now.model.entity(object));
    int sets = entity.position("HasPropertySets");
    if (sets >= 0 && sets < draft.values(object).size()) {
      List<Value> values = draft.open(object).values;
      values.set(
          sets,
          new Value.Aggregate(
              Stream.concat(values.get(sets).members().stream(), Stream.of(change)).toList()));
    } else {
      rooted(
          "IfcRelDefinesByProperties",
          null,
          null,
          List.of(new Value.Aggregate(List.of(draft.reference(object))), change));
    }
  }

  private Value changeSet(Describer.Found found) {
    Change change = found.change();
    List<Value> own =
        switch (change.kind()) {
          case GEOMETRY ->
              List.of(
                  earlier(found.old(), "IfcProductRepresentation", "IfcRepresentationMap"),
                  later(found.now(), "IfcProductRepresentation", "IfcRepresentationMap"));
          case PLACEMENT ->
              List.of(
                  earlier(found.old(), "IfcObjectPlacement"),
                  later(found.now(), "IfcObjectPlacement"),
                  change.vector().isEmpty()
                      ? Value.Absent.UNSET
                      : new Value.Aggregate(vector(change)));
          case PROPERTY ->
              List.of(
                  text(change.name()),
                  nominal(old, found.old(), change.before()),
                  nominal(now, found.now(), change.after()));
          case QUANTITY ->
              List.of(
                  nominal(old, found.old(), change.before()),
                  nominal(now, found.now(), change.after()),
                  later(found.now(), "IfcPhysicalQuantity"));
          case RELATIONSHIP ->
              List.of(
                  text(change.before()),
                  text(change.after()),
                  options.partial() ? Value.Absent.UNSET : later(found.now(), "IfcRelationship"));
        };
    return rooted(
        ChangeSetSchema.entity(change.kind()),
        label(change.name()),
        change.describe(),
        Stream.concat(
                Stream.of(
                    text(label(options.version())), new Value.Enumeration(change.action().name())),
                own.stream())
            .toList());
  }

  private Value propertySet(Change change, int number) {
    List<Value> properties = new ArrayList<>(vector(change));
    Map<String, @Nullable String> texts = new LinkedHashMap<>();
    texts.put("Version", label(options.version()));
    texts.put("ChangeType", change.action().name());
    texts.put("Name", label(change.name()));
    texts.put("OldValue", change.before());
    texts.put("NewValue", change.after());
    texts.forEach(
        (name, text) -> {
          if (text != null) {
            properties.add(property(name, typed("IFCTEXT", text(text))));
          }
        });
    return rooted(
        "IfcPropertySet",
        PREFIX + ChangeSetSchema.entity(change.kind()).substring(3) + "_" + number,
        change.describe(),
        List.of(new Value.Aggregate(properties)));
  }

  private List<Value> vector(Change change) {
    return IntStream.range(0, change.vector().size())
        .mapToObj(
            i ->
                property(
                    AXES.get(i), typed("IFCLENGTHMEASURE", new Value.Real(change.vector().get(i)))))
        .toList();
  }

  private Value property(String name, Value value) {
    return record(
        "IfcPropertySingleValue",
        List.of(text(name), Value.Absent.UNSET, value, Value.Absent.UNSET));
  }

  /** A property's value with its own type, or else in words. */
  private static Value nominal(Snapshot side, int property, @Nullable String words) {
    Value value =
        side.model.isA(property, "IfcPhysicalSimpleQuantity")
            ? typed(
                "IFCREAL",
                new Value.Real(
                    Objects.requireNonNullElse(
                        side.records.attribute(property, 3).asNumber(), 0.0)))
            : side.model.value(property, "NominalValue");
    return words == null
        ? Value.Absent.UNSET
        : value instanceof Value.Typed && Display.value(side.model, value).equals(words)
            ? value
            : typed("IFCTEXT", text(words));
  }

  private Value later(int record, String... types) {
    return Arrays.stream(types).anyMatch(type -> now.model.isA(record, type))
        ? draft.reference(record)
        : Value.Absent.UNSET;
  }

  private Value earlier(int record, String... types) {
    return Arrays.stream(types).anyMatch(type -> old.model.isA(record, type))
        ? bring(record)
        : Value.Absent.UNSET;
  }

  /** A record of the earlier model: its like in the later one, or else a copy. */
  private Value bring(int record) {
    if (record == Records.NONE || old.model.isObject(record) || !old.nodes.hasDigest(record)) {
      return Value.Absent.UNSET;
    }
    return draft.reference(
        imported.computeIfAbsent(
            record,
            any ->
                Arrays.stream(now.named(old.name(record)))
                    .findFirst()
                    .orElseGet(
                        () -> {
                          toImport.add(record);
                          return draft.add();
                        })));
  }

  private Value rooted(
      String entity, @Nullable String name, @Nullable String description, List<Value> rest) {
    Value id =
        text(
            GlobalIds.of(
                UUID.nameUUIDFromBytes(
                    (old.digest() + " " + now.digest() + " " + draft.size()).getBytes(UTF_8))));
    return record(
        entity,
        Stream.concat(Stream.of(id, history, text(name), text(description)), rest.stream())
            .toList());
  }

  private Value record(String entity, List<Value> values) {
    int record = draft.add();
    draft.open(record).keyword = entity;
    draft.open(record).values = values;
    return draft.reference(record);
  }

  private static Value text(@Nullable String text) {
    return text == null ? Value.Absent.UNSET : new Value.Text(text);
  }

  private static Value typed(String type, Value value) {
    return new Value.Typed(type, List.of(value));
  }

  private static String label(String text) {
    return text.length() <= MAX_LABEL_CHARS ? text : Display.cut(text);
  }

  private Model build() throws SyntaxException {
    while (!toImport.isEmpty()) {
      int record = toImport.remove();
      EditedModel.Entry entry = draft.open(requireNonNull(imported.get(record)));
      entry.keyword = old.records.keyword(record);
      entry.values =
          old.records.attributes(record).stream()
              .map(value -> value.withReferences(each -> bring(old.records.target(each))))
              .toList();
    }
    Set<Integer> signatures = new HashSet<>();
    Approvals.of(now.model)
        .forEach(
            (approval, links) -> {
              signatures.add(approval);
              signatures.addAll(links);
            });
    Records.Builder whole = new Records.Builder();
    for (int record = 0; record < draft.size(); record++) {
      if (!signatures.contains(record)) {
        whole.add(draft.number(record), draft.keyword(record), draft.values(record));
      }
    }
    Model model = new Model(whole.build(), now.model.schema());
    return options.partial() ? partial(model) : model;
  }

  private Model partial(Model model) throws SyntaxException {
    BitSet changed = new BitSet();
    counts.keySet().forEach(object -> changed.set(model.records().indexOf(draft.number(object))));
    Closure closure = new Closure(model, changed);
    Records.Builder part = new Records.Builder();
    for (int record = 0; record < model.records().size(); record++) {
      List<Value> values = closure.attributes(record);
      if (values != null) {
        part.add(model.records().number(record), model.records().keyword(record), values);
      }
    }
    return new Model(part.build(), model.schema());
  }
}
