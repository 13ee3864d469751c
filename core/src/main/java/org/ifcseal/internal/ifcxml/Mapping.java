package org.ifcseal.internal.ifcxml;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Schema;
import org.ifcseal.internal.schema.Type;
import org.ifcseal.internal.step.SyntaxException;
import org.ifcseal.internal.step.Value;

/**
 * Maps ifcXML onto records, in both the IFC2X3 style (a child element for every value) and the IFC4
 * style (XML attributes, {@code xsi:type} and nested inverses). Whatever it cannot place is an
 * error, since what it passed over would escape the digests.
 */
final class Mapping {
  private static final String WRAPPER = "-wrapper";

  /**
   * IFC4 flattens lists of lists. These have rows of two, and the others that it flattens three.
   */
  private static final Set<String> PAIRS =
      Set.of("IfcCartesianPointList2D", "IfcTextureVertexList");

  private static final Set<String> FLATTENED =
      Set.of(
          "CoordList",
          "CoordIndex",
          "ColourList",
          "Normals",
          "NormalIndex",
          "TexCoordIndex",
          "TexCoordsList");

  private final Schema schema;
  private final Instances instances;

  Mapping(Schema schema, Instances instances) {
    this.schema = schema;
    this.instances = instances;
  }

  /** Maps an element that is an instance or refers to one; its name is the default for its type. */
  Value.Reference instance(Element element, String declared) throws SyntaxException {
    String reference = element.reference();
    if (reference != null) {
      if (element.hasIfcAttributes()
          || !element.children().isEmpty()
          || !element.text().isBlank()) {
        throw element.fault(element.name() + " is a reference, but has content too");
      }
      return new Value.Reference(instances.numberOf(reference));
    }
    String name =
        element.attributes().getOrDefault("xsi:type", declared).strip().replaceFirst(".*:", "");
    Entity entity = schema.entity(name);
    if (entity == null || !element.text().isBlank()) {
      throw element.fault(element.name() + " is no instance of an IFC entity");
    }
    long number = instances.numberOf(element.attributes().get("id"));
    Instances.Instance instance = instances.define(number, entity, element);
    for (Map.Entry<String, String> attribute : element.attributes().entrySet()) {
      if (Element.isIfcAttribute(attribute.getKey())) {
        set(
            instance,
            new Element(
                attribute.getKey(), Map.of(), List.of(), attribute.getValue(), element.line()));
      }
    }
    for (Element child : element.children()) {
      Optional<Entity.Inverse> inverse =
          entity.inverses().stream().filter(each -> each.name().equals(child.name())).findFirst();
      if (inverse.isPresent() && entity.position(child.name()) < 0) {
        inverse(child, inverse.get(), number);
      } else {
        set(instance, child);
      }
    }
    return new Value.Reference(number);
  }

  private void inverse(Element element, Entity.Inverse inverse, long parent)
      throws SyntaxException {
    boolean itself = isInstanceItself(element);
    for (Element member : itself ? List.of(element) : element.children()) {
      long number = instance(member, itself ? inverse.entity() : member.name()).number();
      instances.referBack(number, inverse.attribute(), parent);
    }
  }

  private void set(Instances.Instance instance, Element element) throws SyntaxException {
    int position = instance.entity.position(element.name());
    if (position < 0) {
      throw element.fault(instance.entity.name() + " has no attribute " + element.name());
    } else if (instance.values[position] != null) {
      throw element.fault(element.name() + " is given twice");
    }
    int width =
        !FLATTENED.contains(element.name()) ? 0 : PAIRS.contains(instance.entity.name()) ? 2 : 3;
    instance.values[position] =
        value(element, instance.entity.attributes().get(position).type(), width);
  }

  /** Whether an attribute's element is the instance, and does not merely hold it. */
  private static boolean isInstanceItself(Element element) {
    return element.reference() != null
        || element.attributes().containsKey("xsi:type")
        || element.hasIfcAttributes()
        || element.children().stream()
            .anyMatch(child -> !child.name().matches("(Ifc|Seq-).*|.*" + WRAPPER));
  }

  private Value value(Element element, Type type, int width) throws SyntaxException {
    boolean empty = element.children().isEmpty() && element.text().isBlank();
    boolean simple = SimpleValues.isSimple(type);
    if (empty && element.isNil() && element.reference() == null && !element.hasIfcAttributes()) {
      return Value.Absent.UNSET;
    } else if (!simple && isInstanceItself(element)) {
      Value instance = instance(element, type.base());
      return type.aggregates().isEmpty() ? instance : new Value.Aggregate(List.of(instance));
    } else if (element.hasIfcAttributes()
        || element.reference() != null
        || (!simple && !element.text().isBlank())) {
      throw element.fault(element.name() + " does not have the form of its type");
    } else if (!type.aggregates().isEmpty()) {
      return aggregate(element, type, width);
    } else if (element.children().size() == 1) {
      return member(element.children().get(0), type);
    } else if (!element.children().isEmpty()) {
      throw element.fault(element.name() + " has more than one value");
    } else if (simple) {
      return empty && !type.base().equals("STRING")
          ? Value.Absent.UNSET
          : SimpleValues.one(element.text(), type.base(), element);
    }
    return type.base().equals("SELECT") ? Value.Absent.UNSET : instance(element, type.base());
  }

  /** A value whose element is named after its type. */
  private Value member(Element element, Type declared) throws SyntaxException {
    if (SimpleValues.isSimple(declared)) {
      return value(element, declared, 0);
    }
    String name = element.name().replaceFirst(WRAPPER + "$", "");
    Type defined = schema.type(name);
    if (defined == null) {
      return instance(element, name);
    }
    return new Value.Typed(name.toUpperCase(Locale.ROOT), List.of(value(element, defined, 0)));
  }

  private Value aggregate(Element element, Type type, int width) throws SyntaxException {
    Type inner = new Type(type.aggregates().substring(1), type.base());
    List<Element> members = inOrder(element.children());
    boolean nested = !inner.aggregates().isEmpty();
    boolean byRow = nested && !members.isEmpty() && members.get(0).name().startsWith("Seq-");
    List<Value> values = SimpleValues.many(element.text(), type.base(), element);
    for (Element member : members) {
      values.add(byRow ? value(member, inner, 0) : member(member, new Type("", type.base())));
    }
    if (!nested || byRow || values.isEmpty()) {
      return new Value.Aggregate(values);
    }
    int[] size = numbers(element, "arraySize");
    int[] last = members.isEmpty() ? new int[0] : numbers(members.get(members.size() - 1), "pos");
    int[] first = members.isEmpty() ? new int[0] : numbers(members.get(0), "pos");
    boolean placed = first.length == 2 && last.length == 2;
    return SimpleValues.rows(
        values, size.length == 2 ? size[1] : placed ? last[1] - first[1] + 1 : width, element);
  }

  /** The members, whose {@code pos} attributes must agree with their order in the text. */
  private static List<Element> inOrder(List<Element> members) throws SyntaxException {
    int[] before = {};
    for (Element member : members) {
      int[] position = numbers(member, "pos");
      if (position.length > 0 && Arrays.compare(position, before) < 0) {
        // Tools that honour pos and tools that ignore it would read different lists.
        throw member.fault("the members of a list are not in the order of their pos attributes");
      }
      before = position.length > 0 ? position : before;
    }
    return members;
  }

  private static int[] numbers(Element element, String attribute) throws SyntaxException {
    String text = element.attributes().getOrDefault(attribute, "").strip();
    try {
      return text.isEmpty()
          ? new int[0]
          : Arrays.stream(text.split("[\\s,]+")).mapToInt(Integer::parseInt).toArray();
    } catch (NumberFormatException e) {
      throw element.fault(attribute + " is no list of numbers");
    }
  }
}
