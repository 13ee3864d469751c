package org.ifcseal.plugin.download;

import static java.util.stream.Collectors.toSet;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bimserver.BimServer;
import org.bimserver.emf.PackageMetaData;
import org.bimserver.models.store.Revision;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Schema;
import org.ifcseal.plugin.copy.CopyReport;
import org.ifcseal.plugin.copy.HostClasses;
import org.ifcseal.plugin.copy.HostCopy;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.StoredRevision;
import org.jspecify.annotations.Nullable;

/** Prepares a query for {@code IFC (signed)} before the host runs it. */
public final class DownloadQuery {
  private static final Set<String> OPTIONS = Set.of("doublebuffer", "version", "includeAllFields");

  private DownloadQuery() {}

  /** A query that is no JSON object comes back as it is, for the host to refuse. */
  public static String prepare(PluginHome home, BimServer server, Revision revision, String query)
      throws IOException {
    JsonObject json;
    try {
      json = JsonParser.parseString(query).getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      return query;
    }
    StoredRevision stored =
        home.records()
            .find(revision)
            .map(record -> new StoredRevision(home, revision, record))
            .orElse(null);
    if (stored == null
        || !(stored.record().hostCopy().isReduced()
            || parts(json).stream().allMatch(part -> OPTIONS.containsAll(part.keySet())))) {
      return query;
    }
    // Left alone, the host first walks all that a query selects, and passes on only the ids. That
    // takes
    // longer than a whole download, and hides from the serializer what was asked.
    json.addProperty("doublebuffer", false);
    if (stored.record().hostCopy().kind() == CopyReport.Kind.INDEX) {
      PackageMetaData host =
          server.getMetaDataManager().getPackageMetaData(revision.getProject().getSchema());
      for (JsonObject part : parts(json)) {
        resolveClasses(part, host, stored);
      }
    }
    return json.toString();
  }

  private static List<JsonObject> parts(JsonObject query) {
    JsonElement parts = query.has("queries") ? query.get("queries") : query.get("query");
    return parts == null
        ? List.of(query)
        : items(parts).stream()
            .filter(JsonElement::isJsonObject)
            .map(JsonElement::getAsJsonObject)
            .toList();
  }

  private static List<JsonElement> items(@Nullable JsonElement some) {
    return some == null
        ? List.of()
        : some.isJsonArray() ? some.getAsJsonArray().asList() : List.of(some);
  }

  /** One class that a query asks for. */
  private record Wanted(String name, boolean subtypes, List<String> excluded) {
    static Wanted of(JsonElement type) {
      JsonObject options = type.isJsonObject() ? type.getAsJsonObject() : new JsonObject();
      return new Wanted(
          text(type.isJsonObject() ? options.get("name") : type),
          text(options.get("includeAllSubTypes")).equals("true"),
          items(options.get("exclude")).stream().map(DownloadQuery::text).toList());
    }

    boolean matches(@Nullable Entity entity) {
      return entity != null
          && (subtypes ? entity.isA(name) : entity.name().equals(name))
          && !excluded.contains(entity.name());
    }
  }

  private static String text(@Nullable JsonElement json) {
    return json instanceof JsonPrimitive plain ? plain.getAsString() : "";
  }

  /**
   * The host refuses a class that its schema lacks, such as IfcRoad, so it is asked for those
   * objects by their GlobalIds.
   */
  private static void resolveClasses(JsonObject part, PackageMetaData host, StoredRevision stored)
      throws IOException {
    Schema schema = Schema.named(stored.record().model().schema());
    List<Wanted> wanted =
        Stream.of("type", "types")
            .flatMap(key -> items(part.get(key)).stream())
            .map(Wanted::of)
            .toList();
    boolean objects =
        wanted.stream()
            .map(
                each ->
                    Optional.ofNullable(schema.entity(each.name()))
                        .filter(
                            entity ->
                                entity.name().equals(each.name())
                                    && entity.isA("IfcObjectDefinition")))
            .allMatch(Optional::isPresent);
    if (!objects
        || wanted.stream().allMatch(each -> HostClasses.entity(host, each.name()) != null)) {
      return;
    }
    Set<String> named =
        Stream.of("guid", "guids")
            .flatMap(key -> items(part.get(key)).stream())
            .map(DownloadQuery::text)
            .collect(toSet());
    JsonArray ids = new JsonArray();
    for (ObjectState object : stored.state().existing().values()) {
      if ((named.isEmpty() || named.contains(object.globalId()))
          && wanted.stream().anyMatch(each -> each.matches(schema.entity(object.type())))) {
        ids.add(HostCopy.globalIdFor(object.globalId()));
      }
    }
    if (ids.isEmpty()) {
      ids.add(""); // with none, the host would select everything
    }
    List.of("type", "types", "guid").forEach(part::remove);
    part.add("guids", ids);
  }
}
