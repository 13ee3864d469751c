package org.ifcopenshell;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.GregorianCalendar;
import org.bimserver.models.store.ObjectDefinition;
import org.bimserver.plugins.PluginConfiguration;
import org.bimserver.plugins.PluginContext;
import org.bimserver.plugins.renderengine.RenderEngine;
import org.bimserver.plugins.renderengine.RenderEngineException;
import org.bimserver.plugins.renderengine.RenderEnginePlugin;
import org.bimserver.plugins.renderengine.VersionInfo;
import org.jspecify.annotations.Nullable;

/**
 * Runs the binding on an installed IfcGeomServer. It takes the place of the binding's own entry
 * point, which can only download one. It must have this name, since BIMserver makes no other class
 * its users' default render engine. It runs inside the binding's jar, so it uses nothing else of
 * IfcSeal.
 */
public final class IfcOpenShellEnginePlugin implements RenderEnginePlugin {
  /** The system property with the program's path. */
  public static final String PROGRAM = "ifcseal.geometry.program";

  /** The system property with the program's version, for BIMserver's geometry reports. */
  public static final String VERSION = "ifcseal.geometry.version";

  @Override
  public void init(PluginContext context, PluginConfiguration settings) {}

  /** With no program, each shape fails by itself, and the check-in goes on. */
  @Override
  public RenderEngine createRenderEngine(PluginConfiguration settings, String schema)
      throws RenderEngineException {
    try {
      return new IfcOpenShellEngine(
          Path.of(System.getProperty(PROGRAM, "")),
          /* calculateQuantities= */ true,
          /* applyLayerSets= */ true,
          /* disableOpeningSubtractions= */ false);
    } catch (IOException e) {
      throw new RenderEngineException(e);
    }
  }

  /** BIMserver needs a date, and a program does not tell when it was built. */
  @Override
  public VersionInfo getVersionInfo() {
    String version = System.getProperty(VERSION, "none");
    long changed = Path.of(System.getProperty(PROGRAM, "")).toFile().lastModified();
    return new VersionInfo(
        version,
        version,
        GregorianCalendar.from(Instant.ofEpochMilli(changed).atZone(ZoneOffset.UTC)),
        System.getProperty("os.name"));
  }

  @Override
  public @Nullable ObjectDefinition getUserSettingsDefinition() {
    return null;
  }

  @Override
  public @Nullable ObjectDefinition getSystemSettingsDefinition() {
    return null;
  }
}
