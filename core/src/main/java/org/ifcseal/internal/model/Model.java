package org.ifcseal.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Schema;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** The records of an IFC file, read with their schema. */
public final class Model {
  private static final int NAME = 2;

  private final Records records;
  private final Schema schema;
  private final @Nullable Entity[] entities;
  private final boolean[] objectKeywords;
  private final Map<String, List<Integer>> objects;
  private final int objectCount;

  public Model(Records records, Schema schema) {
    this.records = records;
    this.schema = schema;
    entities = new Entity[records.keywords().size()];
    for (int i = 0; i < entities.length; i++) {
      entities[i] = schema.entity(records.keywords().get(i));
    }
    objectKeywords = keywordsOf("IfcObjectDefinition");
    int[] all = records.withKeywords(objectKeywords);
    objectCount = all.length;
    Map<String, List<Integer>> byId = new LinkedHashMap<>(all.length * 2);
    for (int record : all) {
      addObject(record, byId);
    }
    objects = Collections.unmodifiableMap(byId);
  }

  private void addObject(int record, Map<String, List<Integer>> byId) {
    byId.computeIfAbsent(globalId(record), id -> new ArrayList<>(1)).add(record);
  }

  /** The model of a document; null if its records were not read. */
  public static @Nullable Model of(Document document) {
    Records records = document.records();
    return records == null ? null : new Model(records, Schema.named(document.header().schema()));
  }

  /** The model of a document that must be readable IFC. */
  public static Model require(Document document) throws IfcSealException {
    Model model = of(document.readable());
    if (model == null) {
      throw new IfcSealException(document.name() + " is not IFC, so it has no objects.");
    }
    return model;
  }

  public Records records() {
    return records;
  }

  public Schema schema() {
    return schema;
  }

  /** The record's entity; null if no schema knows it. */
  public @Nullable Entity entity(int record) {
    return entities[records.keywordIndex(record)];
  }

  /** The entity of one of {@link Records#keywords}. */
  public @Nullable Entity entityOfKeyword(int keyword) {
    return entities[keyword];
  }

  /** Whether a record, which may be {@link Records#NONE}, is of an entity or its subtypes. */
  public boolean isA(int record, String name) {
    Entity entity = record == Records.NONE ? null : entity(record);
    return entity != null && entity.isA(name);
  }

  public boolean isObject(int record) {
    return objectKeywords[records.keywordIndex(record)];
  }

  /** The records of an entity and its subtypes, in file order. */
  public int[] all(String name) {
    return records.withKeywords(keywordsOf(name));
  }

  private boolean[] keywordsOf(String name) {
    boolean[] matches = new boolean[entities.length];
    for (int i = 0; i < matches.length; i++) {
      Entity entity = entities[i];
      matches[i] = entity != null && entity.isA(name);
    }
    return matches;
  }

  /** The records under each GlobalId, in file order. A sound model has one for each. */
  public Map<String, List<Integer>> objects() {
    return objects;
  }

  public int objectCount() {
    return objectCount;
  }

  /** An object's GlobalId; empty where that is no string. */
  public String globalId(int object) {
    return records.attribute(object, 0) instanceof Value.Text text ? text.value() : "";
  }

  /** An object's name; empty where it has none. */
  public String name(int object) {
    return Objects.requireNonNullElse(records.attribute(object, NAME).text(), "");
  }

  /** The record's class as the schema spells it, or else as the file does. */
  public String type(int record) {
    Entity entity = entity(record);
    return entity == null ? records.keyword(record) : entity.name();
  }

  /** An attribute by name; unset where the record or the attribute does not exist. */
  public Value value(int record, String attribute) {
    Entity entity = record == Records.NONE ? null : entity(record);
    return entity == null
        ? Value.Absent.UNSET
        : records.attribute(record, entity.position(attribute));
  }

  /** The record that an attribute refers to, or {@link Records#NONE}. */
  public int target(int record, String attribute) {
    return records.target(value(record, attribute));
  }

  /** The existing records that an attribute refers to or lists. */
  public int[] targets(int record, String attribute) {
    List<Value> members = value(record, attribute).members();
    int[] targets = new int[members.size()];
    int count = 0;
    for (int i = 0; i < targets.length; i++) {
      targets[count] = records.target(members.get(i));
      count += targets[count] == Records.NONE ? 0 : 1;
    }
    return count == targets.length ? targets : Arrays.copyOf(targets, count);
  }
}
