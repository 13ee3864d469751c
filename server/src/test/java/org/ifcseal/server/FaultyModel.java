package org.ifcseal.server;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Schema;
import org.ifcseal.internal.schema.Type;

/**
 * A model with records of every class, in which many attributes hold what does not belong there.
 */
final class FaultyModel {
  private static final List<String> ODD =
      List.of(
          "$",
          "*",
          "''",
          "'x'",
          "'a,b)(;'",
          "7",
          "7.",
          "7.5",
          "1.E300",
          "99999999999999999999",
          "-NAN(IND)",
          "-1.#IND",
          ".T.",
          ".U.",
          ".TRUE.",
          ".NULL.",
          ".NOTDEFINED.",
          ".NONSENSE.",
          "\"0FF\"",
          "\"1F\"",
          "\"\"",
          "()",
          "(())",
          "((),())",
          "($)",
          "(*)",
          "(1,2)",
          "(1.,2.5)",
          "('a','b')",
          "(.NULL.)",
          "(\"0FF\")",
          "((1,2),(3,4))",
          "((1.5,2.),(3.,$))",
          "((1.,2.),3.)",
          "(((1)))",
          "#0",
          "(#0,#?)",
          "#?",
          "(#?)",
          "((#?,#?))",
          "IFCLABEL(5)",
          "IFCLABEL($)",
          "IFCLABEL()",
          "IFCLABEL('a','b')",
          "IFCINTEGER(4.)",
          "IFCREAL(NAN)",
          "IFCBOOLEAN('T')",
          "IFCNOVELTY(1)",
          "IFCWALL(1)",
          "IFCWALLTYPEENUM(.STANDARD.)",
          "IFCVALUE(IFCLABEL('a'))",
          "IFCREAL(#?)");
  private static final List<String> TYPED =
      List.of(
          "IFCLABEL('x')",
          "IFCLABEL('')",
          "IFCTEXT('longer')",
          "IFCREAL(1.5)",
          "IFCINTEGER(3)",
          "IFCBOOLEAN(.T.)",
          "IFCLOGICAL(.U.)",
          "IFCMONETARYMEASURE(12.34)",
          "IFCNULLSTYLE(.NULL.)",
          "IFCBINARY(\"0FF\")",
          "IFCCOMPLEXNUMBER((1.,2.))",
          "IFCLINEINDEX((1,2))",
          "IFCARCINDEX((1,2,3))",
          "IFCCOMPOUNDPLANEANGLEMEASURE((1,2,3))",
          "IFCPROPERTYSETDEFINITIONSET((#?,#?))");
  private static final Pattern ANY_RECORD = Pattern.compile("#\\?");

  private final Random random;
  private final List<Entity> classes = new ArrayList<>();
  private final Map<String, List<Integer>> numbers = new HashMap<>();

  private FaultyModel(Schema schema, int copies, long seed) {
    random = new Random(seed);
    schema
        .entityNames()
        .forEach(name -> classes.addAll(Collections.nCopies(copies, schema.entity(name))));
    Collections.shuffle(classes, random);
    for (int i = 0; i < classes.size(); i++) {
      for (String name : classes.get(i).lineage()) {
        numbers.computeIfAbsent(name, any -> new ArrayList<>()).add(i + 1);
      }
    }
  }

  /**
   * The file's text.
   *
   * @param copies how many records each class has
   */
  static String text(String schema, int copies, long seed) {
    FaultyModel model = new FaultyModel(Schema.named(schema), copies, seed);
    StringBuilder text =
        new StringBuilder(
            "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('" + schema + "'));\nENDSEC;\nDATA;\n");
    for (int i = 0; i < model.classes.size(); i++) {
      text.append("#" + (i + 1) + "=" + model.record(model.classes.get(i)) + ";\n");
    }
    return text
        + "#900001=IFCNOVELTY(#1);\n"
        + "#900002=(IFCA(1)IFCB(#2));\n"
        + "#900003=IFCLABEL('x');\n"
        + "ENDSEC;\n"
        + "END-ISO-10303-21;\n";
  }

  private String record(Entity entity) {
    List<String> values = new ArrayList<>();
    int oddness = random.nextInt(4);
    for (Entity.Attribute attribute : entity.attributes()) {
      int die = random.nextInt(8);
      values.add(
          die < oddness
              ? pick(ODD)
              : die == 7
                  ? "$"
                  : attribute.name().equals("GlobalId")
                      ? "'" + GlobalIds.of(new UUID(random.nextLong(), random.nextLong())) + "'"
                      : likely(attribute.type(), 0));
    }
    int die = random.nextInt(20);
    if (die == 0 && !values.isEmpty()) {
      values = values.subList(0, random.nextInt(values.size()));
    } else if (die == 1) {
      values.add(pick(ODD));
    }
    return entity.name().toUpperCase(Locale.ROOT)
        + "("
        + ANY_RECORD
            .matcher(String.join(",", values))
            .replaceAll(any -> "#" + (1 + random.nextInt(classes.size())))
        + ")";
  }

  private String likely(Type type, int level) {
    if (level < type.aggregates().length()) {
      int count =
          1
              + random.nextInt(
                  type.base().equals("SELECT") || type.base().startsWith("Ifc") ? 30 : 3);
      return Stream.generate(() -> likely(type, level + 1))
          .limit(type.aggregates().length() > 1 ? 2 : count)
          .collect(joining(",", "(", ")"));
    }
    return switch (type.base()) {
      case "STRING" -> "'text'";
      case "REAL", "NUMBER" -> "1.5";
      case "INTEGER" -> "2";
      case "BOOLEAN", "LOGICAL" -> ".T.";
      case "ENUMERATION" -> ".NOTDEFINED.";
      case "BINARY" -> "\"0FF\"";
      case "SELECT" -> random.nextBoolean() ? pick(TYPED) : "#?";
      default -> "#" + pick(numbers.get(type.base()));
    };
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
