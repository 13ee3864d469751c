package org.ifcseal.internal.schema;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is known about one IFC schema, from the tables beside this class. The tables are part of the
 * signature format and never change.
 */
public final class Schema {
  private static final Pattern LABEL = Pattern.compile("IFC(\\d(X\\d*)?)?");
  private static final Map<String, Schema> LOADED = new ConcurrentHashMap<>();

  private final String label;
  private final List<String> tables;

  private Schema(String label) {
    this.label = label;
    if (label.startsWith("IFC2")) {
      tables = List.of("IFC2X3", "IFC4", "IFC4X3");
    } else if (label.matches("IFC4(X[012]?)?")) {
      tables = List.of("IFC4", "IFC4X3", "IFC2X3");
    } else {
      tables = List.of("IFC4X3", "IFC4", "IFC2X3");
    }
  }

  public static boolean isIfc(String fileSchema) {
    return LABEL.matcher(normal(fileSchema)).lookingAt();
  }

  /** The schema that a FILE_SCHEMA name stands for; {@link #isIfc} must hold. */
  public static Schema named(String fileSchema) {
    Matcher label = LABEL.matcher(normal(fileSchema));
    if (!label.lookingAt()) {
      throw new IllegalArgumentException("not an IFC schema: " + fileSchema);
    }
    return LOADED.computeIfAbsent(label.group(), Schema::new);
  }

  private static String normal(String fileSchema) {
    return fileSchema.strip().toUpperCase(Locale.ROOT);
  }

  /** The name without its addendum or release mark: IFC4X3_ADD2 and IFC4X3_RC2 are IFC4X3. */
  public String label() {
    return label;
  }

  /** An entity by its name in any letter case, from the nearest table that has it. */
  public @Nullable Entity entity(String name) {
    for (String table : tables) {
      Entity entity = Table.named(table).entity(name.toUpperCase(Locale.ROOT));
      if (entity != null) {
        return entity;
      }
    }
    return null;
  }

  /** What a defined type stands for, or null if the nearest table has no such type. */
  public @Nullable Type type(String name) {
    return Table.named(tables.get(0)).type(name.toUpperCase(Locale.ROOT));
  }

  /** The names of the entities in the nearest table. */
  public List<String> entityNames() {
    return Table.named(tables.get(0)).entityNames();
  }

  /** Whether some entity of the nearest table has an explicit attribute. */
  public boolean hasAttribute(String name) {
    return Table.named(tables.get(0)).hasAttribute(name);
  }
}
