package org.ifcseal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.ifcseal.change.ledger.Ledger;
import org.ifcseal.client.Connection;
import org.ifcseal.client.RemoteProject;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.sample.SampleBuilding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills the server at random points of check-ins. {@code -Difcseal.kills=20} does so more often.
 */
class KillIT {
  private static final int KILLS = Integer.getInteger("ifcseal.kills", 3);
  private static final List<String> PROJECTS = List.of("North", "South", "East");
  private static final String INDEXED = "East";

  @TempDir Path folder;

  private final Map<String, Integer> acknowledged = new ConcurrentHashMap<>();
  private final Map<String, Integer> checked = new HashMap<>();

  @Test
  void eachRestartFindsWholeRevisionsAndNothingElse() throws Exception {
    Team team = Team.in(folder);
    Random random = new Random(6);
    for (int round = 0; round <= KILLS; round++) {
      try (RunningServer server = new RunningServer(folder.resolve("home"))) {
        if (round == 0) {
          team.beTrustedBy(server);
          for (String name : PROJECTS) {
            Team.project(server.connection(), name);
          }
          RemoteProject indexed = RemoteProject.named(server.connection(), INDEXED);
          indexed
              .api()
              .call(
                  "PUT",
                  indexed.path() + "/rules",
                  Map.of("format", 1, "policy", "require-valid", "hostCopy", "index"));
        }
        assertSound(server, team, round == KILLS);
        if (round < KILLS) {
          checkInUntilKilled(server, team, random.nextInt(1000));
        }
      }
    }
    assertThat(acknowledged).isNotEmpty();
  }

  private void checkInUntilKilled(RunningServer server, Team team, int delay) throws Exception {
    CountDownLatch underWay = new CountDownLatch(1);
    ExecutorService clients = Executors.newCachedThreadPool();
    List<Future<?>> endings = new ArrayList<>();
    for (String name : PROJECTS) {
      RemoteProject project = RemoteProject.named(server.connection(), name);
      Callable<Void> work =
          () -> {
            while (true) {
              acknowledged.put(name, team.checkIn(project, UUID.randomUUID().toString()));
              underWay.countDown();
            }
          };
      endings.add(clients.submit(work));
    }
    assertThat(underWay.await(2, TimeUnit.MINUTES)).isTrue();
    Thread.sleep(delay);
    server.kill();
    for (Future<?> ending : endings) {
      assertThatThrownBy(ending::get).hasMessageFindingMatch("Cannot reach|broke off");
    }
    clients.shutdown();
  }

  private void assertSound(RunningServer server, Team team, boolean all) throws Exception {
    server.awaitSettled();
    Connection connection = server.connection();
    for (String name : PROJECTS) {
      assertLedgerResumes(server, RemoteProject.named(connection, name));
    }
    try (Stream<Path> files = Files.walk(server.pluginFile(""))) {
      assertThat(files.filter(file -> file.toString().endsWith(".tmp"))).isEmpty();
    }
    List<String> revisions = new ArrayList<>();
    for (String name : PROJECTS) {
      RemoteProject project = RemoteProject.named(connection, name);
      int count = Team.revisions(project);
      assertThat(count)
          .as("revisions of " + name)
          .isGreaterThanOrEqualTo(acknowledged.getOrDefault(name, 0));
      for (int number = 1; number <= count; number++) {
        revisions.add(name + " " + number);
        if (all || number > checked.getOrDefault(name, 0)) {
          team.assertWhole(server, project, number);
          assertDatabaseHoldsOneModel(project, number, name.equals(INDEXED));
        }
      }
      checked.put(name, count);
    }
    assertThat(server.namesIn("originals"))
        .as("an original and a state each")
        .hasSize(2 * revisions.size());
    assertThat(team.auditedCheckIns(connection)).containsExactlyInAnyOrderElementsOf(revisions);
    server.awaitEmpty("work");
    server.awaitEmpty("unremoved");
    // The host makes its file, empty, before it calls the plugin.
    assertThat(server.incoming()).allSatisfy(file -> assertThat(file).isEmptyFile());
  }

  private void assertLedgerResumes(RunningServer server, RemoteProject project) throws Exception {
    int count = Team.revisions(project);
    server.awaitLedger(project, count);
    project.api().download(project.path() + "/ledger", folder.resolve("ledger.zip"));
    try (Ledger ledger =
        Ledger.open(
            folder.resolve("ledger.zip"),
            Certificates.read(server.pluginFile("server.pem"))::contains)) {
      assertThat(ledger.entries()).hasSize(count);
    }
    Files.delete(folder.resolve("ledger.zip"));
  }

  /** The records of an interrupted check-in must not turn up in the host's next revision. */
  private void assertDatabaseHoldsOneModel(RemoteProject project, int number, boolean index)
      throws IOException {
    Path export = Files.createTempFile(folder, "export", ".ifc");
    project.export("Ifc4 (Streaming)", RemoteProject.EVERYTHING, project.roid(number), export);
    assertThat(Files.readAllLines(export).stream().filter(line -> line.startsWith("#")).count())
        .isEqualTo(
            index ? 71 + count("#\\d+=IFCREL(AGGREGATES|NESTS|CONTAINEDIN).*") : count("#.*"));
  }

  private static long count(String pattern) {
    return SampleBuilding.text("IFC4").lines().filter(line -> line.matches(pattern)).count();
  }
}
