package org.ifcseal.download;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.queries.QueryObjectProvider;
import org.bimserver.models.store.Revision;
import org.bimserver.plugins.serializers.ObjectProvider;
import org.ifcseal.IfcSealException;
import org.ifcseal.ext.RevisionRecords;

/**
 * What a download asks for.
 *
 * @param query its JSON; empty if it selects everything
 */
record Request(List<Revision> revisions, String query) {
  /** Query members that narrow nothing. Any other makes the download an export. */
  private static final Set<String> OPTIONS =
      Set.of("includeAllFields", "loaderSettings", "version");

  static Request of(ObjectProvider provider) throws IfcSealException {
    try {
      QueryObjectProvider host = (QueryObjectProvider) provider;
      // The plugin interface names only the first revision of several.
      Field roids = QueryObjectProvider.class.getDeclaredField("roids");
      roids.setAccessible(true);
      List<Revision> revisions = new ArrayList<>();
      for (Object roid : (Set<?>) roids.get(host)) {
        Revision revision = RevisionRecords.revision(host.getDatabaseSession(), (Long) roid);
        if (revision == null) {
          throw new IfcSealException("There is no revision with the id " + roid + ".");
        }
        revisions.add(revision);
      }
      revisions.sort(Comparator.comparingLong(Revision::getOid));
      String query = host.getQueryNode().toString();
      return new Request(revisions, selectsAll(JsonParser.parseString(query)) ? "" : query);
    } catch (ReflectiveOperationException | ClassCastException | BimserverDatabaseException e) {
      throw new IfcSealException("IfcSeal cannot tell which revisions are asked for: " + e, e);
    }
  }

  private static boolean selectsAll(JsonElement query) {
    JsonObject members = query.getAsJsonObject().deepCopy();
    JsonElement parts = members.remove("queries");
    return OPTIONS.containsAll(members.keySet())
        && (parts == null
            || parts.getAsJsonArray().asList().stream().anyMatch(Request::selectsAll));
  }

  boolean isOneWholeRevision() {
    return revisions.size() == 1 && query.isEmpty();
  }
}
