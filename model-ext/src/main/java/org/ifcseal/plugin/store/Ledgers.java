package org.ifcseal.plugin.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.bimserver.models.store.Project;

/**
 * The ledgers of all projects. Each is extended by one thread at a time, and waits for no other.
 */
public final class Ledgers {
  private final PluginHome home;
  private final Path folder;
  private final Map<Long, Object> locks = new ConcurrentHashMap<>();

  Ledgers(PluginHome home, Path pluginFolder) {
    this.home = home;
    folder = pluginFolder.resolve("changes");
  }

  /** A project's ledger as far as it has got. */
  public ProjectLedger of(Project project) {
    return new ProjectLedger(home, project, folder);
  }

  /** A project's ledger with all its verified revisions. It may have to wait for them. */
  public ProjectLedger complete(Project project) throws IOException {
    return extend(project, () -> true);
  }

  ProjectLedger extend(Project project, BooleanSupplier mayGoOn) throws IOException {
    synchronized (locks.computeIfAbsent(project.getOid(), any -> new Object())) {
      ProjectLedger ledger = of(project);
      ledger.catchUp(mayGoOn);
      return ledger;
    }
  }
}
