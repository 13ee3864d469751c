package org.ifcseal.internal.ids;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Schema;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** A class, without its subclasses, and perhaps a predefined type. */
record EntityFacet(Constraint name, @Nullable Constraint predefinedType) implements Facet {
  /**
   * The classes of IFC2X3 that only their type makes specific. IDS calls those by their IFC4 names
   * too.
   */
  private static final Pattern GENERIC =
      Pattern.compile(
          "IFC(FURNISHINGELEMENT|DISTRIBUTIONCONTROLELEMENT|ENERGYCONVERSIONDEVICE|EQUIPMENTELEMENT|FLOW(CONTROLLER|FITTING|MOVINGDEVICE|SEGMENT|STORAGEDEVICE|TERMINAL|TREATMENTDEVICE))");

  /** The records that may have this class, in file order. */
  int[] candidates(CheckedModel subject) {
    Model model = subject.model;
    BitSet admitted = subject.keywords(name);
    List<String> keywords = model.records().keywords();
    boolean[] wanted = new boolean[keywords.size()];
    for (int i = 0; i < wanted.length; i++) {
      wanted[i] = admitted.get(i) || isGeneric(model, keywords.get(i));
    }
    return model.records().withKeywords(wanted);
  }

  /** The model's classes that this would admit if it implied subclasses. */
  List<String> subclassesIn(Model model) {
    return IntStream.range(0, model.records().keywords().size())
        .mapToObj(model::entityOfKeyword)
        .filter(Objects::nonNull)
        .filter(
            entity -> !admits(entity.name()) && entity.lineage().stream().anyMatch(this::admits))
        .map(Entity::name)
        .sorted()
        .toList();
  }

  private boolean admits(String entity) {
    return name.admits(entity.toUpperCase(Locale.ROOT));
  }

  private static boolean isGeneric(Model model, String keyword) {
    return model.schema().label().startsWith("IFC2") && GENERIC.matcher(keyword).matches();
  }

  @Override
  public Outcome test(CheckedModel subject, int record) {
    Model model = subject.model;
    String keyword = model.records().keyword(record);
    if (!subject.keywords(name).get(model.records().keywordIndex(record))
        && !(isGeneric(model, keyword)
            && subject.types(record).stream()
                .map(type -> model.records().keyword(type).replaceFirst("TYPE$", ""))
                .anyMatch(
                    specific ->
                        Schema.named("IFC4").entity(specific) != null && name.admits(specific)))) {
      return Outcome.other(() -> "It is an " + keyword);
    }
    Constraint wanted = predefinedType;
    if (wanted == null) {
      return Outcome.YES;
    }
    List<String> kinds = kinds(subject, record);
    return kinds.stream().anyMatch(wanted::admits)
        ? Outcome.YES
        : Outcome.other(
            () ->
                kinds.isEmpty()
                    ? "It has no predefined type"
                    : "Its predefined type is " + kinds.get(kinds.size() - 1));
  }

  /**
   * The type's predefined type, or else the record's. A user-defined one is known by both its
   * words.
   */
  private static List<String> kinds(CheckedModel subject, int record) {
    for (int holder : Stream.concat(subject.types(record).stream(), Stream.of(record)).toList()) {
      String kind =
          subject.model.value(holder, "PredefinedType") instanceof Value.Enumeration word
              ? word.name()
              : null;
      if (kind != null
          && !kind.equals("USERDEFINED")
          && (holder == record || !kind.equals("NOTDEFINED"))) {
        return List.of(kind);
      }
      if ("USERDEFINED".equals(kind) || holder == record) {
        return Stream.of(
                kind,
                subject.text(holder, "ObjectType", "ElementType", "ProcessType", "ResourceType"))
            .filter(Objects::nonNull)
            .toList();
      }
    }
    return List.of();
  }

  @Override
  public String toString() {
    return "the class "
        + name
        + (predefinedType == null ? "" : " with the predefined type " + predefinedType);
  }
}
