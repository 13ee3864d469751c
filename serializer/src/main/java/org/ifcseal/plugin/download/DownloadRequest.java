package org.ifcseal.plugin.download;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.queries.QueryObjectProvider;
import org.bimserver.database.queries.om.QueryPart;
import org.bimserver.database.queries.om.SpecialQueryType;
import org.bimserver.emf.PackageMetaData;
import org.bimserver.models.geometry.GeometryPackage;
import org.bimserver.models.store.ConcreteRevision;
import org.bimserver.models.store.Revision;
import org.bimserver.plugins.serializers.ObjectProvider;
import org.eclipse.emf.ecore.EClass;
import org.ifcseal.IfcSealException;
import org.ifcseal.plugin.copy.CopyReport;
import org.ifcseal.plugin.store.RevisionRecords;
import org.ifcseal.plugin.store.StoredRevision;
import org.jspecify.annotations.Nullable;

/**
 * What a download asks for.
 *
 * @param whole whether its query selects every record of the revisions
 */
record DownloadRequest(QueryObjectProvider host, List<Revision> revisions, boolean whole) {

  static DownloadRequest of(ObjectProvider provider) throws IfcSealException {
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
      return new DownloadRequest(host, revisions, selectsAll(host, revisions));
    } catch (ReflectiveOperationException | ClassCastException | BimserverDatabaseException e) {
      throw new IfcSealException("IfcSeal cannot tell which revisions are asked for: " + e, e);
    }
  }

  /**
   * Refuses a query whose answer from a reduced copy would lack objects in silence.
   *
   * @param stored null unless it is of one verified revision
   */
  void requireAnswerable(@Nullable StoredRevision stored, PackageMetaData metaData)
      throws IfcSealException {
    if (stored == null) {
      throw new IfcSealException(
          "BIMserver holds only a reduced copy of it, or of one of its parts. Query each revision"
              + " that was checked in by itself.");
    }
    EClass object = metaData.getEClass("IfcObjectDefinition");
    for (QueryPart part : host.getQuery().getQueryParts()) {
      if (stored.record().hostCopy().kind() == CopyReport.Kind.INDEX
          && (needsContent(part)
              || (part.hasTypes()
                  && !part.getTypes().stream()
                      .allMatch(type -> object.isSuperTypeOf(type.geteClass()))))) {
        throw new IfcSealException(
            "BIMserver holds only an index of this revision, so a query can ask only for objects by"
                + " class, GlobalId or name. Each comes with its properties and its shape.");
      }
    }
  }

  private static boolean needsContent(QueryPart part) {
    return part.hasProperties()
        || part.hasInBoundingBox()
        || part.hasTiles()
        || part.getClassifications() != null;
  }

  private static boolean selectsAll(QueryObjectProvider host, List<Revision> revisions) {
    if (host.getQuery().getSpecialQueryType() != null) {
      return host.getQuery().getSpecialQueryType() == SpecialQueryType.ALL;
    }
    long size = revisions.stream().mapToLong(DownloadRequest::size).sum();
    // Unless the query says "doublebuffer": false, the host has run it already, and passes on
    // only the ids that it found.
    return host.getQuery().getQueryParts().stream()
        .filter(DownloadRequest::hasNoFilter)
        .anyMatch(part -> !part.hasOids() || countRecords(host, part.getOids()) == size);
  }

  /** The host's own count for a parent's revision is off, so that is the sum of its parts. */
  private static long size(Revision revision) {
    List<ConcreteRevision> parts = revision.getConcreteRevisions();
    return parts.stream()
            .anyMatch(part -> part.getProject().getOid() == revision.getProject().getOid())
        ? revision.getSize()
        : parts.stream().mapToLong(ConcreteRevision::getSize).sum();
  }

  private static boolean hasNoFilter(QueryPart part) {
    return !(part.hasTypes() || part.hasGuids() || needsContent(part)) && part.getNames() == null;
  }

  /** How many of the ids are those of IFC records, and not of the geometry that the host adds. */
  private static long countRecords(QueryObjectProvider host, Set<Long> oids) {
    return oids.stream()
        .map(host::getEClassForOid)
        .filter(type -> type != null && !type.getEPackage().equals(GeometryPackage.eINSTANCE))
        .count();
  }
}
