package org.ifcseal.internal.select;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.model.Contents;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.model.Relations;
import org.ifcseal.internal.schema.Entity;
import org.jspecify.annotations.Nullable;

/** Runs selectors on one model. */
public final class Selection {
  /** IFC4X3 renamed this class. Either name works in every schema. */
  private static final List<String> BUILT = List.of("IfcBuildingElement", "IfcBuiltElement");

  private final Model model;
  private final Relations relations;
  private final Contents contents;
  private final ObjectValues facts;
  private final SelectorHints hints;

  public Selection(Model model) {
    this.model = model;
    relations = new Relations(model);
    contents = new Contents(model, relations);
    facts = new ObjectValues(model, relations);
    hints = new SelectorHints(model, facts);
  }

  /**
   * The records that a selector picks, in file order.
   *
   * @throws IfcSealException if there are none or it names something that does not exist, unless it
   *     is portable
   */
  public BitSet select(Query query) throws IfcSealException {
    return select(query, doubt -> {});
  }

  /**
   * The same, with a word on each part of the selector that looks mistyped, unless it is portable.
   */
  public BitSet select(Query query, Consumer<String> doubts) throws IfcSealException {
    if (query.portable) {
      return run(query, null);
    }
    for (List<Filter> group : query.groups) {
      for (Filter filter : group) {
        hints.requireKnown(filter);
        if (filter.facet() instanceof Filter.Applicable applicable) {
          applicable.ids().warnings().forEach(doubts);
        }
      }
    }
    List<String> reasons = new ArrayList<>();
    BitSet selected = run(query, reasons::add);
    if (selected.isEmpty()) {
      throw new IfcSealException(
          "The selector '" + query.text + "' matches no object. " + String.join(" ", reasons));
    }
    reasons.forEach(
        reason ->
            doubts.accept(
                "A part of the selector '" + query.text + "' may be mistyped. " + reason));
    return selected;
  }

  /** The GlobalIds that a selector, written for a later state of this model, picks in this one. */
  public Set<String> idsIn(Query query) {
    boolean numbered =
        query.groups.stream()
            .flatMap(List::stream)
            .anyMatch(each -> each.facet() instanceof Filter.WithNumber);
    // A record number names another record in another export.
    return numbered
        ? Set.of()
        : run(query, null).stream().mapToObj(model::globalId).collect(toSet());
  }

  /** The name of the storey that an object is on; empty if it is on none. */
  public String storeyOf(int object) {
    return facts.storey(object);
  }

  /**
   * @param whyIdle is told of each group that picks nothing, and each mistyped filter that removes
   *     nothing
   */
  private BitSet run(Query query, @Nullable Consumer<String> whyIdle) {
    BitSet selected = new BitSet();
    for (List<Filter> group : query.groups) {
      selected.or(group(group, query.withContents, whyIdle));
    }
    return selected;
  }

  private BitSet group(
      List<Filter> filters, boolean withContents, @Nullable Consumer<String> whyIdle) {
    BitSet objects = new BitSet();
    BitSet excluded = new BitSet();
    if (filters.get(0).negated() || filters.get(0).facet() instanceof Filter.Testing) {
      objects.or(ofClass("IfcProduct"));
      objects.or(ofClass("IfcTypeProduct"));
    }
    String reason = "";
    boolean lostAll = false; // to a comparison, which later classes do not make up for
    for (Filter filter : filters) {
      BitSet before = (BitSet) objects.clone();
      if (filter.facet() instanceof Filter.Testing test) {
        IntPredicate passing = facts.passing(test);
        before.stream()
            .filter(object -> passing.test(object) == filter.negated())
            .forEach(objects::clear);
      } else if (filter.negated()) {
        excluded.or(named(filter.facet()));
        objects.andNot(named(filter.facet()));
      } else {
        objects.or(named(filter.facet()));
      }
      if (whyIdle != null && objects.isEmpty() && (reason.isEmpty() || !before.isEmpty())) {
        if (!before.isEmpty() && lostAll) {
          whyIdle.accept(reason);
        }
        reason = hints.whyNone(filter, before);
        lostAll = !before.isEmpty() && filter.facet() instanceof Filter.Testing;
      } else if (whyIdle != null && !objects.isEmpty() && objects.equals(before)) {
        hints.whyAll(filter, before).ifPresent(whyIdle);
      }
    }
    if (whyIdle != null && (objects.isEmpty() || lostAll)) {
      whyIdle.accept(reason);
    }
    Relations.reach(
            objects.stream().boxed().toList(), each -> brought(each, withContents, excluded))
        .forEach(objects::set);
    return objects;
  }

  /** An assembly brings its parts in any case. */
  private List<Integer> brought(int object, boolean withContents, BitSet excluded) {
    List<Integer> all =
        withContents
            ? contents.of(object)
            : model.isA(object, "IfcElement") ? relations.of(object, Relations.PARTS) : List.of();
    return all.stream().filter(part -> model.isObject(part) && !excluded.get(part)).toList();
  }

  private BitSet named(Filter.Facet facet) {
    BitSet objects = new BitSet();
    if (facet instanceof Filter.OfClass ofClass) {
      Entity entity = model.schema().entity(ofClass.name());
      String name = entity == null ? ofClass.name() : entity.name();
      (BUILT.contains(name) ? BUILT : List.of(name)).forEach(each -> objects.or(ofClass(each)));
    } else if (facet instanceof Filter.WithIds ids) {
      ids.globalIds()
          .forEach(id -> model.objects().getOrDefault(id, List.of()).forEach(objects::set));
    } else if (facet instanceof Filter.Applicable of) {
      objects.or(
          of.ids()
              .applicable(
                  model, name -> of.specification().isEmpty() || name.equals(of.specification())));
    } else if (facet instanceof Filter.WithNumber number) {
      objects.set(model.records().indexOf(number.number()));
    }
    return objects;
  }

  private BitSet ofClass(String name) {
    BitSet objects = new BitSet();
    Arrays.stream(model.all(name)).filter(model::isObject).forEach(objects::set);
    return objects;
  }
}
