package org.ifcseal.client;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.IfcSealException;
import org.ifcseal.Selector;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.internal.select.Query;
import org.ifcseal.internal.step.Document;
import org.jspecify.annotations.Nullable;

/** A project on a BIMserver that has the plugin. */
public final class RemoteProject {
  /**
   * The query for a whole revision. By default the host would first walk all its records, which
   * takes longer than the download.
   */
  public static final String EVERYTHING = "{\"includeAllFields\":true,\"doublebuffer\":false}";

  private final Connection connection;
  private final String name;
  private final long id;

  private RemoteProject(Connection connection, String name, long id) {
    this.connection = connection;
    this.name = name;
    this.id = id;
  }

  public static RemoteProject named(Connection connection, String name) throws IfcSealException {
    // BIMserver's own list leaves out the sub-projects of a user's projects.
    List<JsonObject> all = objects(new PluginApi(connection).get("/projects").get("projects"));
    List<JsonObject> matches =
        all.stream().filter(project -> project.get("name").getAsString().equals(name)).toList();
    if (matches.size() > 1) {
      throw new IfcSealException("Several projects are named \"" + name + "\".");
    } else if (matches.isEmpty()) {
      String names =
          all.stream().map(project -> project.get("name").toString()).collect(joining(", "));
      throw new IfcSealException(
          "You have no project \""
              + name
              + "\". Yours are: "
              + (all.isEmpty() ? "none" : names)
              + ".");
    }
    return new RemoteProject(connection, name, matches.get(0).get("poid").getAsLong());
  }

  /**
   * Checks a file in, and returns the new revision's number.
   *
   * @throws RefusedException if the server does not accept it
   */
  public int checkIn(Path model, String comment, Progress progress) throws IfcSealException {
    return checkIn("IFC (verified)", model, comment, progress);
  }

  /** The same through any deserializer. */
  public int checkIn(String through, Path model, String comment, Progress progress)
      throws IfcSealException {
    long deserializer =
        plugin("ServiceInterface.getDeserializerByName", "deserializerName", through);
    if (!Files.isRegularFile(model) || !Files.isReadable(model)) {
      throw new IfcSealException("Cannot read " + model + ": no such file, or no permission.");
    }
    return new CheckIn(connection, id, model, progress).run(deserializer, comment);
  }

  /**
   * Saves a revision with its seal, and returns its number.
   *
   * @param number null for the latest
   */
  public int download(@Nullable Integer number, Path output) throws IfcSealException {
    JsonObject revision = revision(number);
    try (AtomicFile file = AtomicFile.replacing(output)) {
      export("IFC (signed)", EVERYTHING, revision.get("oid").getAsLong(), file.draft());
      // BIMserver answers 200 even when it fails half-way, so look for the seal at the end.
      if (!isSealed(file.draft())) {
        throw new IfcSealException("The download has no seal. See the server's log.");
      }
      file.commit();
    } catch (IOException e) {
      throw FileErrors.writing(output, e);
    }
    return revision.get("id").getAsInt();
  }

  private static boolean isSealed(Path file) throws IOException {
    return Files.size(file) > 0
        && !ModelFile.read(file, "the download", Document.Depth.BLOCKS).blocks().isEmpty();
  }

  /** Saves what any serializer makes of a revision. */
  public void export(String through, String query, long roid, Path file) throws IfcSealException {
    long serializer = plugin("ServiceInterface.getSerializerByName", "serializerName", through);
    long topic =
        connection
            .call(
                "ServiceInterface.download",
                "roids",
                List.of(roid),
                "query",
                query,
                "serializerOid",
                serializer,
                "sync",
                false)
            .getAsLong();
    Topic export = new Topic(connection, topic);
    try {
      requireNoError(export);
      connection.download(topic, file);
      requireNoError(export);
    } catch (IfcSealException e) {
      // A server that has stopped answering is not waited for a second time.
      if (!(e instanceof NoAnswerException)) {
        export.forget();
      }
      throw e;
    }
    export.forget();
  }

  /** The id of a revision, or of the latest for null. */
  public long roid(@Nullable Integer number) throws IfcSealException {
    return revision(number).get("oid").getAsLong();
  }

  private JsonObject revision(@Nullable Integer number) throws IfcSealException {
    return objects(connection.call("ServiceInterface.getAllRevisionsOfProject", "poid", id))
        .stream()
        .filter(each -> number == null || each.get("id").getAsInt() == number)
        .max(Comparator.comparingInt(each -> each.get("id").getAsInt()))
        .orElseThrow(
            () ->
                new IfcSealException(
                    name + " has no revision" + (number == null ? "." : " " + number + ".")));
  }

  public PluginApi api() {
    return new PluginApi(connection);
  }

  /** The project's path in the plugin's API. */
  public String path() {
    return "/projects/" + id;
  }

  /** The selector of each role that the user has here, and then the user's own collections. */
  public Map<String, Selector> collections(Map<String, Selector> own) throws IfcSealException {
    JsonObject project = api().get(path());
    Map<String, Selector> collections = new LinkedHashMap<>();
    for (Map.Entry<String, JsonElement> each : project.getAsJsonObject("collections").entrySet()) {
      // The strict parser goes first, so that a server's text never names a file on this computer.
      Selector selector = Selector.parse(Query.parsePortable(each.getValue().getAsString()).text());
      collections.put(
          each.getKey(),
          bringsContents(project, each.getKey()) ? selector : selector.withoutContents());
    }
    collections.putAll(own);
    if (collections.isEmpty()
        && !project.getAsJsonObject("rules").getAsJsonArray("roles").isEmpty()) {
      throw new IfcSealException(
          "You have no role in "
              + name
              + ". Ask an administrator for one, or name what you sign with --collection.");
    }
    return collections;
  }

  /** A purpose that the user may give here, as it is signed. */
  public String purpose(String code) throws IfcSealException {
    JsonObject project = api().get(path());
    List<JsonObject> own =
        project.has("yourPurposes") ? objects(project.get("yourPurposes")) : List.of();
    return own.stream()
        .filter(each -> each.get("code").getAsString().equalsIgnoreCase(code))
        .map(each -> each.get("code").getAsString() + ": " + each.get("title").getAsString())
        .findFirst()
        .orElseThrow(
            () ->
                new IfcSealException(
                    "You may not give the purpose "
                        + code
                        + " in "
                        + name
                        + ". Yours are: "
                        + (own.isEmpty()
                            ? "none"
                            : own.stream()
                                .map(each -> each.get("code").getAsString())
                                .collect(joining(", ")))
                        + "."));
  }

  private static boolean bringsContents(JsonObject project, String role) {
    return objects(project.getAsJsonObject("rules").get("roles")).stream()
        .anyMatch(each -> each.get("name").getAsString().equals(role) && each.has("withContents"));
  }

  private static void requireNoError(Topic topic) throws IfcSealException {
    Topic.State state =
        topic.await(Set.of(Topic.STARTED, Topic.FINISHED, Topic.FAILED), Progress.SILENT);
    if (state.failed()) {
      throw new IfcSealException(state.errors());
    }
  }

  private long plugin(String method, String parameter, String plugin) throws IfcSealException {
    JsonElement found = connection.call(method, parameter, plugin);
    if (!found.isJsonObject()) {
      throw new IfcSealException(
          "The server offers you no \"" + plugin + "\". Is IfcSeal installed?");
    }
    return found.getAsJsonObject().get("oid").getAsLong();
  }

  private static List<JsonObject> objects(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsJsonObject).toList();
  }
}
