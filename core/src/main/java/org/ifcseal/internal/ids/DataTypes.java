package org.ifcseal.internal.ids;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ifcseal.internal.schema.Schema;
import org.ifcseal.internal.schema.Type;

/** The data types that a property facet can name. */
public final class DataTypes {
  private static final Pattern TRUTH = Pattern.compile("true|false|1|0");

  private DataTypes() {}

  /** What is wrong with a type and values of it, as a phrase. An empty type stands for any. */
  public static Optional<String> fault(String dataType, List<String> values) {
    Type type =
        dataType.isEmpty()
            ? new Type("", "")
            : Stream.of("IFC4", "IFC4X3", "IFC2X3")
                .map(schema -> Schema.named(schema).type(dataType))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    if (type == null || !dataType.equals(dataType.toUpperCase(Locale.ROOT))) {
      return Optional.of(
          "must have a type of IFC in upper case as its data type, such as IFCLABEL, not "
              + dataType);
    }
    Pattern form =
        switch (type.base()) {
          case "INTEGER" -> Constraint.WHOLE;
          case "REAL", "NUMBER" -> Constraint.REAL;
          case "BOOLEAN" -> TRUTH;
          default -> null;
        };
    return values.stream()
        .filter(value -> form != null && !form.matcher(value.strip()).matches())
        .findFirst()
        .map(
            value ->
                "has the value "
                    + value
                    + ", which is no "
                    + dataType
                    + (type.base().equals("BOOLEAN") ? ": write true or false" : ""));
  }
}
