package org.ifcseal.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.ifcseal.client.Connection;
import org.ifcseal.client.RemoteProject;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.internal.step.Document;
import org.jspecify.annotations.Nullable;

/** The plugin against BIMserver's stock importer and exporter, on one warm server. */
final class ServerCases {
  private static final String VERIFIED = "IFC (verified)";

  private final Bench bench;
  private final Connection admin;
  private final String schema;
  private final Path signed;
  private int projects;
  private @Nullable RemoteProject unsettled;

  private ServerCases(Bench bench, Connection admin) throws IOException {
    this.bench = bench;
    this.admin = admin;
    signed = bench.file("signed.ifc");
    bench.ifcseal("sign --key structure.key -o signed.ifc", bench.model());
    boolean old =
        ModelFile.read(signed, "the model", Document.Depth.BLOCKS)
            .header()
            .schema()
            .startsWith("IFC2");
    schema = old ? "Ifc2x3tc1" : "Ifc4";
  }

  static void run(Bench bench) throws IOException {
    try (LaunchedServer server = LaunchedServer.start(bench, "home")) {
      new ServerCases(bench, server.admin()).race();
    }
  }

  private void race() throws IOException {
    String stock = schema + " (Streaming)";
    RemoteProject warmed = checkIn(VERIFIED, "full");
    settle();
    new Race("Check-in, until the revision can be used")
        .add("stock", () -> checkIn(stock, "full"))
        .add("verified", () -> checkIn(VERIFIED, "full"))
        .add("verified, with an index for the host", () -> checkIn(VERIFIED, "index"))
        .between(this::settle)
        .run(bench.rounds);
    growth("stock", () -> checkIn(stock, "full"));
    growth("verified", () -> checkIn(VERIFIED, "full"));
    growth("verified, with an index", () -> checkIn(VERIFIED, "index"));
    long roid = warmed.roid(null);
    String buffered = "{\"includeAllFields\":true}";
    new Race("Download of a whole revision")
        .add(
            "signed, as pull asks for it",
            () ->
                warmed.export(
                    "IFC (signed)", RemoteProject.EVERYTHING, roid, bench.file("sealed.ifc")))
        .add(
            "stock, with that query",
            () -> warmed.export(stock, RemoteProject.EVERYTHING, roid, bench.file("export.ifc")))
        .add(
            "signed, with the host's default query",
            () -> warmed.export("IFC (signed)", buffered, roid, bench.file("sealed.ifc")))
        .add(
            "stock, with the host's default query",
            () -> warmed.export(stock, buffered, roid, bench.file("export.ifc")))
        .run(bench.rounds);
    bench.ifcseal("verify sealed.ifc --trust ca.pem --trust home/ifcseal/server.pem");
  }

  private void growth(String what, Race.Work checkIn) throws IOException {
    long before = homeBytes();
    checkIn.run();
    settle();
    Race.size("added to the home folder: " + what, homeBytes() - before);
  }

  private long homeBytes() throws IOException {
    try (Stream<Path> files = Files.walk(bench.file("home"))) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    } catch (UncheckedIOException e) {
      return homeBytes(); // the database removed a file meanwhile
    }
  }

  /** Waits for the ledger and the removal of the upload, so that they do not slow the next case. */
  private void settle() throws IOException {
    if (unsettled != null) {
      unsettled.api().download(unsettled.path() + "/ledger", bench.file("ledger.zip"));
      unsettled = null;
    }
    LockSupport.parkNanos(Duration.ofSeconds(2).toNanos());
  }

  private RemoteProject checkIn(String deserializer, String hostCopy) throws IOException {
    String name = "Project " + ++projects;
    admin.call(
        "ServiceInterface.addProject",
        "projectName",
        name,
        "schema",
        schema.toLowerCase(Locale.ROOT));
    RemoteProject project = RemoteProject.named(admin, name);
    project
        .api()
        .call(
            "PUT",
            project.path() + "/rules",
            Map.of("format", 1, "policy", "record-only", "hostCopy", hostCopy));
    project.checkIn(deserializer, signed, "", Progress.SILENT);
    if (deserializer.equals(VERIFIED)) {
      project.api().get("/revisions/" + project.roid(null));
      unsettled = project;
    }
    return project;
  }
}
