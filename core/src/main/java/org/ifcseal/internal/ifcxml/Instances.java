package org.ifcseal.internal.ifcxml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.SyntaxException;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** The entity instances of an ifcXML file, until every attribute of theirs is known. */
final class Instances {
  /** An id such as i12 is the record #12. Other instances are numbered from here. */
  private static final long FIRST_FREE = 1_000_000_000;

  private static final Pattern NUMBERED = Pattern.compile("i[1-9]\\d{0,8}");

  /** One instance. An attribute that is not given yet is null. */
  static final class Instance {
    final Entity entity;
    final @Nullable Value[] values;

    Instance(Entity entity) {
      this.entity = entity;
      values = new Value[entity.attributes().size()];
    }
  }

  /** An instance that is nested under an inverse attribute refers back to its parent. */
  private record BackReference(long from, String attribute) {}

  private final Map<String, Long> numbers = new HashMap<>();
  private final Map<Long, Instance> instances = new LinkedHashMap<>();
  private final Map<BackReference, Set<Value>> backReferences = new LinkedHashMap<>();
  private long next = FIRST_FREE;

  long numberOf(@Nullable String id) {
    if (id == null) {
      return next++;
    }
    return NUMBERED.matcher(id).matches()
        ? Long.parseLong(id.substring(1))
        : numbers.computeIfAbsent(id, key -> next++);
  }

  Instance define(long number, Entity entity, Element place) throws SyntaxException {
    Instance instance = new Instance(entity);
    if (instances.putIfAbsent(number, instance) != null) {
      throw place.fault("two elements have the id " + place.attributes().get("id"));
    }
    return instance;
  }

  void referBack(long from, String attribute, long to) {
    backReferences
        .computeIfAbsent(new BackReference(from, attribute), key -> new LinkedHashSet<>())
        .add(new Value.Reference(to));
  }

  Records build() throws SyntaxException {
    for (Map.Entry<BackReference, Set<Value>> each : backReferences.entrySet()) {
      resolve(each.getKey(), each.getValue());
    }
    Records.Builder records = new Records.Builder();
    for (Map.Entry<Long, Instance> each : instances.entrySet()) {
      Instance instance = each.getValue();
      List<Value> values = new ArrayList<>();
      for (int i = 0; i < instance.values.length; i++) {
        boolean derived = instance.entity.attributes().get(i).derived();
        values.add(
            Objects.requireNonNullElse(
                instance.values[i], derived ? Value.Absent.DERIVED : Value.Absent.UNSET));
      }
      records.add(each.getKey(), instance.entity.name(), values);
    }
    return records.build();
  }

  private void resolve(BackReference reference, Set<Value> parents) throws SyntaxException {
    Instance instance = instances.get(reference.from());
    int position = instance == null ? -1 : instance.entity.position(reference.attribute());
    if (instance == null || position < 0) {
      throw new SyntaxException(
          "an inverse attribute lists an instance that has no " + reference.attribute());
    }
    List<Value> members =
        new ArrayList<>(
            Objects.requireNonNullElse(instance.values[position], Value.Absent.UNSET).members());
    members.forEach(parents::remove);
    if (parents.isEmpty()) {
      return;
    }
    members.addAll(parents);
    if (!instance.entity.attributes().get(position).type().aggregates().isEmpty()) {
      instance.values[position] = new Value.Aggregate(members);
    } else if (members.size() == 1) {
      instance.values[position] = members.get(0);
    } else {
      throw new SyntaxException(
          "an " + instance.entity.name() + " is given two values for " + reference.attribute());
    }
  }
}
