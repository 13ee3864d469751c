package org.ifcseal.plugin.copy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.bimserver.emf.PackageMetaData;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** Makes values fit the host's attributes. A value that fits already is returned itself. */
final class ValueFitter {
  private static final Pattern WHOLE_BYTES = Pattern.compile("[0-3]\\p{XDigit}*");
  private static final Set<String> LOGICALS = Set.of("T", "F", "U");
  private static final String WRAPPED = "wrappedValue";

  private final PackageMetaData host;
  private final Records records;
  private final IntFunction<@Nullable EClass> held;
  private final Map<String, Optional<EClass>> definedTypes = new HashMap<>();

  /** Why the value that is being fitted has changed. */
  private final List<Mends.Kind> mends = new ArrayList<>();

  /**
   * @param held gives the class of each record that the host gets
   */
  ValueFitter(PackageMetaData host, Records records, IntFunction<@Nullable EClass> held) {
    this.host = host;
    this.records = records;
    this.held = held;
  }

  /** Gives what the host is to have in a slot, and passes the reason for each difference. */
  Value fit(Value value, HostAttribute slot, Consumer<Mends.Kind> reasons) {
    if (value == Value.Absent.UNSET || !slot.stored()) {
      return value;
    }
    Value fitted =
        value == Value.Absent.DERIVED
            ? Value.Absent.UNSET
            : slot.name().equals("GlobalId")
                ? globalId(value)
                : slot.feature().isMany()
                    ? list(value, slot.feature().getEType(), slot)
                    : single(value, slot.feature().getEType(), slot, false);
    if (!mends.isEmpty()) {
      mends.forEach(reasons);
      mends.clear();
    }
    return fitted == null ? Value.Absent.UNSET : fitted;
  }

  private Value globalId(Value value) {
    String given = value instanceof Value.Text text ? text.value() : "";
    String taken = HostCopy.globalIdFor(given);
    if (taken.equals(given)) {
      return value;
    }
    mends.add(Mends.Kind.GLOBAL_ID);
    return new Value.Text(taken);
  }

  /** A list of records can spare a member. In one of numbers, each has its meaning by its place. */
  private @Nullable Value list(Value value, EClassifier member, HostAttribute slot) {
    if (!(value instanceof Value.Aggregate aggregate)) {
      Value whole = list(new Value.Aggregate(value.members()), member, slot);
      return mends.isEmpty() ? respelt(whole) : whole;
    }
    List<Value> kept = new ArrayList<>(aggregate.items().size());
    for (Value item : aggregate.items()) {
      Value fitted = single(item, member, slot, true);
      if (fitted != null) {
        kept.add(fitted);
      } else if (!(member instanceof EClass type)
          || row(type) != null
          || type.getEStructuralFeature(WRAPPED) != null) {
        return null;
      }
    }
    return mends.isEmpty() ? value : new Value.Aggregate(kept);
  }

  /** What a class holds that the host has made for the rows of a list of lists. */
  private static @Nullable EStructuralFeature row(EClass type) {
    return type.getName().startsWith("ListOf") ? type.getEStructuralFeature("List") : null;
  }

  private @Nullable Value single(
      Value value, EClassifier type, HostAttribute slot, boolean inList) {
    if (!(type instanceof EClass wanted)) {
      return simple(value, type, slot);
    }
    EStructuralFeature row = row(wanted);
    if (value instanceof Value.Reference && row == null) {
      return reference(value, wanted);
    } else if (row != null) {
      Value fitted = value instanceof Value.Aggregate ? list(value, row.getEType(), slot) : unfit();
      // The host stores an empty row, but its queries then fail on it.
      return fitted instanceof Value.Aggregate kept && kept.items().isEmpty() ? unfit() : fitted;
    }
    if (slot.linking()
        && value.members().size() == 1
        && value.members().get(0) instanceof Value.Reference only) {
      return respelt(reference(only, wanted)); // such as a set of one property set
    }
    EStructuralFeature wrapped = wanted.getEStructuralFeature(WRAPPED);
    if (wrapped != null) {
      return simple(value, wrapped.getEType(), slot);
    }
    return value instanceof Value.Typed typed && !slot.linking()
        ? typed(typed, wanted, slot, inList)
        : unfit();
  }

  private @Nullable Value reference(Value value, EClass wanted) {
    int target = records.target(value);
    EClass found = target == Records.NONE ? null : held.apply(target);
    if (found != null && wanted.isSuperTypeOf(found)) {
      return value;
    }
    mends.add(found == null ? Mends.Kind.DANGLING : Mends.Kind.WRONG_CLASS);
    return null;
  }

  private @Nullable Value typed(
      Value.Typed value, EClass select, HostAttribute slot, boolean inList) {
    EStructuralFeature wrapped =
        definedTypes
            .computeIfAbsent(
                value.type(),
                name ->
                    host.getEClassifierCaseInsensitive(name) instanceof EClass type
                        ? Optional.of(type)
                        : Optional.empty())
            .filter(select::isSuperTypeOf)
            .map(type -> type.getEStructuralFeature(WRAPPED))
            .orElse(null);
    if (wrapped == null || value.items().size() != 1) {
      return unfit();
    }
    Class<?> kind = wrapped.getEType().getInstanceClass();
    // Of the types that are lists, the host reads back only the indices of a curve's segments.
    if (kind == byte[].class || (wrapped.isMany() && !(inList && kind == long.class))) {
      return unfit();
    }
    Value item = value.items().get(0);
    if (kind == String.class && !(item instanceof Value.Text)) {
      return unfit();
    }
    int before = mends.size();
    Value fitted =
        wrapped.isMany()
            ? list(item, wrapped.getEType(), slot)
            : simple(item, wrapped.getEType(), slot);
    return fitted == null
        ? null
        : mends.size() == before ? value : new Value.Typed(value.type(), List.of(fitted));
  }

  private @Nullable Value simple(Value value, EClassifier type, HostAttribute slot) {
    Class<?> kind = type.getInstanceClass();
    if (value instanceof Value.Typed && !(value.untyped() instanceof Value.Typed)) {
      return respelt(simple(value.untyped(), type, slot));
    } else if (kind == double.class) {
      return value instanceof Value.Real || value instanceof Value.Whole ? value : unfit();
    } else if (kind == long.class) {
      return whole(value, slot);
    } else if (kind == String.class) {
      // The host takes a number's digits as the text.
      return value instanceof Value.Text
              || value instanceof Value.Whole
              || value instanceof Value.Real
          ? value
          : unfit();
    } else if (kind == byte[].class) {
      return value instanceof Value.Binary binary
              && binary.digits().length() % 2 == 1
              && WHOLE_BYTES.matcher(binary.digits()).matches()
          ? value
          : unfit();
    }
    return value instanceof Value.Enumeration word ? word(word, type) : unfit();
  }

  private @Nullable Value whole(Value value, HostAttribute slot) {
    if (value instanceof Value.Real real) {
      if (slot.name().endsWith("Priorities") && HostClasses.label(host).equals("IFC4")) {
        return value; // the first IFC4 had ratios here, and the host makes percentages of them
      } else if (real.value() == (double) (long) real.value()) {
        return respelt(new Value.Whole((long) real.value()));
      }
    }
    return value instanceof Value.Whole ? value : unfit();
  }

  private @Nullable Value word(Value.Enumeration word, EClassifier type) {
    boolean logical = type.getInstanceClass() == boolean.class || type.getName().equals("Tristate");
    if (LOGICALS.contains(word.name())
        ? logical
        : (type instanceof EEnum words && words.getEEnumLiteral(word.name()) != null)) {
      return word;
    }
    mends.add(Mends.Kind.UNKNOWN_WORD);
    return null;
  }

  private @Nullable Value respelt(@Nullable Value value) {
    if (value != null) {
      mends.add(Mends.Kind.RESPELT);
    }
    return value;
  }

  private @Nullable Value unfit() {
    mends.add(Mends.Kind.UNFIT_VALUE);
    return null;
  }
}
