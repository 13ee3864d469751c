package org.ifcseal.plugin.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.bimserver.emf.IdEObjectImpl;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.bimserver.models.store.StoreFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LedgersTest {
  private static Project project(long oid) {
    Project project = StoreFactory.eINSTANCE.createProject();
    ((IdEObjectImpl) project).setOid(oid);
    return project;
  }

  @Test
  void aLedgerWaitsOnlyForItsOwnProject(@TempDir Path folder) throws Exception {
    Ledgers ledgers = new PluginHome(folder.resolve("ifcseal"), Clock.systemUTC()).ledgers();
    Project busy = project(1);
    Revision revision = StoreFactory.eINSTANCE.createRevision();
    revision.setId(1);
    revision.setProject(busy);
    CompletableFuture<Boolean> entered = new CompletableFuture<>();
    CompletableFuture<Boolean> goOn = new CompletableFuture<>();
    FutureTask<ProjectLedger> first =
        new FutureTask<>(() -> ledgers.extend(busy, () -> entered.complete(true) && goOn.join()));
    new Thread(first).start();
    entered.join();

    FutureTask<ProjectLedger> same = new FutureTask<>(() -> ledgers.complete(project(1)));
    Thread waiting = new Thread(same);
    waiting.start();
    assertThat(ledgers.complete(project(2)).entries()).isEmpty();
    while (waiting.isAlive() && waiting.getState() != Thread.State.BLOCKED) {
      Thread.onSpinWait();
    }
    assertThat(same).isNotDone();

    goOn.complete(false);
    assertThat(first.get().entries()).isEmpty();
    assertThat(same.get().entries()).isEmpty();
  }
}
