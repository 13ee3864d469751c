package org.ifcseal.plugin;

import java.util.Map;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.bimserver.models.store.ObjectDefinition;
import org.bimserver.plugins.PluginConfiguration;
import org.bimserver.plugins.PluginContext;
import org.bimserver.plugins.web.WebModulePlugin;
import org.bimserver.shared.exceptions.PluginException;
import org.ifcseal.plugin.web.Site;
import org.jspecify.annotations.Nullable;

/**
 * Serves the page and its API at {@code /apps/ifcseal/}. BIMserver stores this class's name, so it
 * never changes.
 */
public final class PagePlugin implements WebModulePlugin {
  private final Site site = new Site(PluginLifecycle::running, PluginLifecycle.unguarded());

  @Override
  public void init(PluginContext context, PluginConfiguration systemSettings)
      throws PluginException {
    PluginLifecycle.start(context);
  }

  @Override
  public boolean service(String path, HttpServletRequest request, HttpServletResponse response) {
    site.serve(path, request, response);
    return true;
  }

  @Override
  public ObjectDefinition getUserSettingsDefinition() {
    return Settings.of(Map.of("contextPath", "ifcseal"));
  }

  @Override
  public @Nullable ObjectDefinition getSystemSettingsDefinition() {
    return null;
  }
}
