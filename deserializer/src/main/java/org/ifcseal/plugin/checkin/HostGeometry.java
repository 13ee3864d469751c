package org.ifcseal.plugin.checkin;

import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.models.geometry.Bounds;
import org.bimserver.models.geometry.GeometryFactory;
import org.bimserver.models.geometry.Vector3f;
import org.bimserver.models.store.ConcreteRevision;
import org.bimserver.models.store.DensityCollection;
import org.bimserver.models.store.Project;

/** The geometry that the host may compute after an import. */
final class HostGeometry {
  private HostGeometry() {}

  static boolean isOn(BimServer server) {
    return server.getServerSettingsCache().getServerSettings().isGenerateGeometryOnCheckin();
  }

  /**
   * The host sums up the geometry of all the parts of each parent, and fails on one that was
   * checked in while geometry was off. This gives those empty bounds.
   */
  static void completeSiblings(DatabaseSession session, Project project)
      throws BimserverDatabaseException {
    for (Project parent = project.getParent(); parent != null; parent = parent.getParent()) {
      for (ConcreteRevision part : parent.getLastRevision().getConcreteRevisions()) {
        if (part.getProject().getOid() != project.getOid() && part.getBounds() == null) {
          part.setBounds(emptyBounds());
          part.setBoundsUntransformed(emptyBounds());
          part.setMultiplierToMm(1);
          part.setDensityCollection(session.create(DensityCollection.class));
          session.store(part);
        }
      }
    }
  }

  private static Bounds emptyBounds() {
    Bounds bounds = GeometryFactory.eINSTANCE.createBounds();
    bounds.setMin(corner(Double.MAX_VALUE));
    bounds.setMax(corner(-Double.MAX_VALUE));
    return bounds;
  }

  private static Vector3f corner(double value) {
    Vector3f corner = GeometryFactory.eINSTANCE.createVector3f();
    corner.setX(value);
    corner.setY(value);
    corner.setZ(value);
    return corner;
  }
}
