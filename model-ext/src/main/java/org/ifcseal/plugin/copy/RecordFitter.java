package org.ifcseal.plugin.copy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.bimserver.emf.PackageMetaData;
import org.eclipse.emf.ecore.EClass;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** Chooses the records that the host gets, and makes each fit its class there. */
final class RecordFitter {
  private static final Set<String> TREE =
      Set.of("IfcRelAggregates", "IfcRelNests", "IfcRelContainedInSpatialStructure");
  private static final Set<String> INDEXED =
      Set.of(
          "GlobalId",
          "Name",
          "RelatingObject",
          "RelatedObjects",
          "RelatingStructure",
          "RelatedElements");

  private final Model model;
  private final Records records;
  private final PackageMetaData host;
  private final boolean index;
  private final HostClasses classes;
  private final ValueFitter fitter;
  private final StoredForms forms = new StoredForms(this::isLinked);
  private final Mends mends;
  private final Map<EClass, List<HostAttribute>> slots = new HashMap<>();
  private @Nullable BitSet linked;

  RecordFitter(Model model, PackageMetaData host, boolean index) {
    this.model = model;
    this.host = host;
    this.index = index;
    records = model.records();
    classes = new HostClasses(host, model);
    fitter = new ValueFitter(host, records, this::held);
    mends = new Mends(model);
  }

  /** The class under which the host gets a record; null if it does not get it. */
  @Nullable EClass held(int record) {
    EClass type = classes.of(record);
    return !index || type == null || model.isObject(record) || TREE.contains(type.getName())
        ? type
        : null;
  }

  /** The attributes of each record that the host does not get as it is. */
  Map<Integer, List<Value>> changedRecords() {
    Map<Integer, List<Value>> changed = new HashMap<>();
    for (int record = 0; record < records.size(); record++) {
      EClass type = held(record);
      if (type == null) {
        note(Mends.Kind.UNKNOWN_CLASS, record, "");
        continue;
      }
      List<Value> fitted =
          index || classes.standsIn(record)
              ? entry(record, slots(type))
              : mended(record, slots(type));
      if (fitted != null) {
        changed.put(record, fitted);
      }
    }
    return changed;
  }

  /** Takes the shape from each product that would fail the host's geometry. */
  void dropFailingShapes(Map<Integer, List<Value>> changed) {
    IntFunction<List<Value>> values =
        record -> changed.containsKey(record) ? changed.get(record) : records.attributes(record);
    MappedShapes shapes = new MappedShapes(model, values);
    for (int product : model.all("IfcProduct")) {
      if (!classes.standsIn(product) && shapes.wouldFail(product)) {
        List<Value> shapeless = values.apply(product);
        shapeless.set(
            requireNonNull(model.entity(product)).position("Representation"), Value.Absent.UNSET);
        changed.put(product, shapeless);
        note(Mends.Kind.SHAPE, product, "");
      }
    }
  }

  /** What {@link #changedRecords} did to a copy that is no index, in words. */
  List<String> mends() {
    return mends.sentences();
  }

  private List<HostAttribute> slots(EClass type) {
    return slots.computeIfAbsent(type, any -> HostAttribute.of(host, type));
  }

  private void note(Mends.Kind kind, int record, String attribute) {
    if (!index) {
      mends.add(kind, record, attribute);
    }
  }

  private List<Value> entry(int record, List<HostAttribute> places) {
    List<Value> values = new ArrayList<>(places.size());
    for (HostAttribute slot : places) {
      Value value =
          INDEXED.contains(slot.name())
              ? model.value(record, slot.name())
              : slot.name().equals("Description") && classes.standsIn(record)
                  ? new Value.Text("An " + model.type(record) + " in the model.")
                  : Value.Absent.UNSET;
      values.add(fitter.fit(value, slot, kind -> note(kind, record, slot.name())));
    }
    forms.fit(
        record,
        places,
        values,
        (kind, position) -> note(kind, record, places.get(position).name()));
    if (classes.standsIn(record)) {
      note(Mends.Kind.NEAREST_CLASS, record, "");
    }
    return values;
  }

  /** Null if the record fits as it is. */
  @SuppressWarnings("ReferenceEquality") // a value that fits comes back itself
  private @Nullable List<Value> mended(int record, List<HostAttribute> places) {
    List<Value> given = records.attributes(record);
    List<Value> values = new ArrayList<>(places.size());
    for (int i = 0; i < places.size(); i++) {
      HostAttribute slot = places.get(i);
      values.add(
          i < given.size()
              ? fitter.fit(given.get(i), slot, kind -> note(kind, record, slot.name()))
              : Value.Absent.UNSET);
    }
    forms.fit(
        record,
        places,
        values,
        (kind, position) -> note(kind, record, places.get(position).name()));
    if (given.size() < places.size()) {
      // The first IFC4 had no transparency in a shading, and the host knows that.
      if (given.size() + 1 < places.size()
          || !model.type(record).equals("IfcSurfaceStyleShading")
          || !places.get(given.size()).name().equals("Transparency")) {
        note(Mends.Kind.TOO_FEW, record, "");
      }
      return values;
    }
    if (given.size() > places.size()
        && !given.subList(places.size(), given.size()).stream()
            .allMatch(Value.Absent.class::isInstance)) {
      note(Mends.Kind.TOO_MANY, record, "");
    }
    for (int i = 0; i < places.size(); i++) {
      if (values.get(i) != given.get(i)) {
        return values;
      }
    }
    return null;
  }

  private boolean isLinked(int record) {
    if (linked == null) {
      linked = new BitSet();
      for (int link = 0; link < records.size(); link++) {
        EClass type = held(link);
        List<HostAttribute> places = type == null ? List.of() : slots(type);
        records.references(link, i -> i < places.size() && places.get(i).linking(), linked::set);
      }
    }
    return linked.get(record);
  }
}
