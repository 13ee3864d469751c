package org.ifcseal.plugin.download;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.queries.QueryObjectProvider;
import org.bimserver.database.queries.om.Query;
import org.bimserver.database.queries.om.QueryException;
import org.bimserver.emf.PackageMetaData;
import org.bimserver.models.geometry.GeometryPackage;
import org.bimserver.plugins.serializers.ObjectProvider;
import org.bimserver.shared.HashMapVirtualObject;
import org.eclipse.emf.ecore.EClass;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.model.Model;
import org.ifcseal.plugin.copy.HostClasses;

/**
 * Finds, in a revision's original, the records that a query selected in the database. The importer
 * gives the records of each class rising ids in the order of the file, so the nth is the nth.
 */
final class SelectedRecords {
  private SelectedRecords() {}

  static BitSet of(QueryObjectProvider host, long roid, PackageMetaData metaData, Model model)
      throws IOException {
    try {
      Map<EClass, Set<Long>> selected = idsByClass(host);
      BitSet records = new BitSet();
      if (selected.isEmpty()) {
        return records;
      }
      HostClasses classes = new HostClasses(metaData, model);
      Query everyOne = new Query(metaData);
      selected.keySet().forEach(type -> everyOne.createQueryPart().addType(type, false));
      Map<EClass, Set<Long>> all =
          idsByClass(
              new QueryObjectProvider(
                  host.getDatabaseSession(),
                  host.getBimServer(),
                  everyOne,
                  Set.of(roid),
                  metaData));
      for (Map.Entry<EClass, Set<Long>> each : selected.entrySet()) {
        String name = each.getKey().getName();
        int[] inFile = classes.recordsOf(each.getKey());
        if (inFile.length == 0 && name.equals("IfcProject")) {
          continue; // it was added to carry a reduced copy's label
        }
        Set<Long> inDatabase = all.getOrDefault(each.getKey(), Set.of());
        if (inFile.length != inDatabase.size()) {
          throw new IfcSealException(
              "The database and the original disagree on the number of " + name + " records.");
        }
        int nth = 0;
        for (long oid : inDatabase) {
          records.set(inFile[nth++], each.getValue().contains(oid));
        }
      }
      return records;
    } catch (BimserverDatabaseException | QueryException e) {
      throw new IfcSealException("BIMserver's query failed: " + e.getMessage(), e);
    }
  }

  private static Map<EClass, Set<Long>> idsByClass(ObjectProvider provider)
      throws BimserverDatabaseException {
    Map<EClass, Set<Long>> ids = new HashMap<>();
    for (HashMapVirtualObject object = provider.next(); object != null; object = provider.next()) {
      if (!object.eClass().getEPackage().equals(GeometryPackage.eINSTANCE)) {
        ids.computeIfAbsent(object.eClass(), type -> new TreeSet<>()).add(object.getOid());
      }
    }
    return ids;
  }
}
