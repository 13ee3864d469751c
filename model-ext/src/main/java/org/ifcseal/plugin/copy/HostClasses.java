package org.ifcseal.plugin.copy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bimserver.emf.PackageMetaData;
import org.eclipse.emf.ecore.EClass;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The classes that a project of the host has, and the one under which it holds each record of a
 * model.
 */
public final class HostClasses {
  /** IFC4X3's names for what the earlier schemas have too. */
  private static final Map<String, String> FORMER_NAMES =
      Map.of(
          "IfcBuiltElement",
          "IfcBuildingElement",
          "IfcBuiltElementType",
          "IfcBuildingElementType",
          "IfcBuiltSystem",
          "IfcBuildingSystem",
          "IfcSpatialElement",
          "IfcSpatialStructureElement");

  private final PackageMetaData host;
  private final Model model;
  private final @Nullable EClass[] byKeyword;

  public HostClasses(PackageMetaData host, Model model) {
    this.host = host;
    this.model = model;
    List<String> keywords = model.records().keywords();
    byKeyword = new EClass[keywords.size()];
    for (int i = 0; i < byKeyword.length; i++) {
      EClass same = entity(host, keywords.get(i));
      Entity entity = model.entityOfKeyword(i);
      byKeyword[i] =
          same == null && entity != null && entity.isA("IfcObjectDefinition")
              ? nearest(entity)
              : same;
    }
  }

  /**
   * Whether a project can hold a model of a schema, be it only as an index. IFC2X4 is the draft of
   * IFC4.
   */
  public static boolean fit(String project, String schema) {
    return schema.equals("IFC2X4") || project.startsWith("IFC2") == schema.startsWith("IFC2");
  }

  /** A project's schema, as {@link Schema#label} spells it. */
  public static String label(PackageMetaData host) {
    return Schema.named(host.getSchema().getHeaderName()).label();
  }

  /** The host's class for an entity, by its name in any letter case. */
  public static @Nullable EClass entity(PackageMetaData host, String name) {
    return host.getEClassifierCaseInsensitive(name) instanceof EClass found
            && host.getSchemaDefinition().getEntityBN(name) != null
        ? found
        : null;
  }

  private @Nullable EClass nearest(Entity entity) {
    return entity.lineage().stream()
        .flatMap(name -> Stream.of(name, FORMER_NAMES.getOrDefault(name, name)))
        .flatMap(name -> Stream.ofNullable(entity(host, name)))
        .findFirst()
        .orElse(null);
  }

  /** A record's own class, or the nearest one for an object; null if the host has neither. */
  public @Nullable EClass of(int record) {
    return byKeyword[model.records().keywordIndex(record)];
  }

  /** Whether a record's class is another than its own. */
  boolean standsIn(int record) {
    EClass held = of(record);
    return held != null && !held.getName().equalsIgnoreCase(model.records().keyword(record));
  }

  /** The records that are held under exactly this class, in file order. */
  public int[] recordsOf(EClass held) {
    boolean[] wanted = new boolean[byKeyword.length];
    for (int i = 0; i < wanted.length; i++) {
      wanted[i] = held.equals(byKeyword[i]);
    }
    return model.records().withKeywords(wanted);
  }
}
