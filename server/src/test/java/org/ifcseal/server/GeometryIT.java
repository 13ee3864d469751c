package org.ifcseal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.bimserver.interfaces.objects.SBounds;
import org.bimserver.interfaces.objects.SGeometryInfo;
import org.bimserver.interfaces.objects.SProject;
import org.bimserver.interfaces.objects.SVector3f;
import org.ifcseal.Signer;
import org.ifcseal.SigningKey;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.Verifier;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Needs;
import org.ifcseal.testing.Run;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A verified check-in whose geometry comes from a real IfcGeomServer, with no network. */
class GeometryIT {
  private static final String BEAM = "Beam B-22";
  private static final String WALL = "North wall 1";
  private static final String COLUMN = "Column C-11";

  @TempDir Path folder;

  @Test
  void computesGeometryWithAnInstalledProgram() throws Exception {
    Path home = folder.resolve("home");
    Path program = installProgram();
    TestKey root = TestKey.root("Project CA");
    Path signed = signedOffice(TestKey.named("Engineer").issuedBy(root));
    SProject project;
    long revision;

    try (RunningServer server = new RunningServer(home, "--geometry", program.toString());
        User admin = server.admin()) {
      assertThat(server.printed()).contains("Geometry is on", program.toString());
      root.writeCertificate(server.pluginFile("trust/root.pem"));
      server.setPolicy("require-valid");
      project = admin.project("IFC2X3");
      revision = admin.checkIn(project, User.VERIFIED, signed);

      SGeometryInfo beam = geometry(admin, revision, BEAM);
      assertThat(beam.getPrimitiveCount()).isEqualTo(12);
      assertBounds(beam.getBoundsMm(), 5850, 300, 6200, 6150, 7700, 6600);
      // Each of four windows adds eight triangles for its reveals, and six to each face.
      SGeometryInfo wall = geometry(admin, revision, WALL);
      assertThat(wall.getPrimitiveCount()).isEqualTo(12 + 4 * (8 + 2 * 6));
      assertBounds(wall.getBoundsMm(), 0, 7700, 0, 12_000, 8000, 3200);
      // The program died on the column, which cost only that shape.
      assertThat(admin.service.getNrPrimitives(revision))
          .isEqualTo(beam.getPrimitiveCount() + wall.getPrimitiveCount() + 4 * 12L);

      Path sealed =
          admin.download(User.SIGNED, User.EVERYTHING, folder.resolve("sealed.ifc"), revision);
      assertThat(sealed)
          .content()
          .startsWith(Files.readString(signed))
          .isNotEqualTo(Files.readString(signed));
      TrustAnchors trust =
          TrustAnchors.read(server.pluginFile("trust"), server.pluginFile("server.pem"));
      assertThat(Verifier.builder().trust(trust).build().verify(sealed).status())
          .isEqualTo(Status.VALID);
    }

    try (RunningServer server = new RunningServer(home);
        User admin = server.admin()) {
      assertThat(server.printed()).contains("Geometry is now off");
      long next = admin.checkIn(project, User.VERIFIED, signed);
      assertThat(admin.service.getRevision(next).isHasGeometry()).isFalse();
      assertThat(geometry(admin, revision, BEAM).getPrimitiveCount()).isEqualTo(12);
      assertThat(home.resolve("logs/bimserver.log")).content().doesNotContain("Downloading");
    }
  }

  /** The old program behind its adapter, at a path with spaces. */
  private Path installProgram() throws IOException {
    Path target = Needs.checkout().resolve("server/target");
    Path old = target.resolve("old-ifcopenshell/exe/64/linux/IfcGeomServer");
    Needs.require(
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64"),
        "Linux on x86-64");
    assertThat(old.toFile().setExecutable(true)).isTrue();
    Path program = Files.createDirectory(folder.resolve("Open Shell")).resolve("Ifc Geom Server");
    Files.writeString(
        program,
        "#!/bin/sh\nexec '%s' -XX:TieredStopAtLevel=1 -XX:-UsePerfData -cp '%s' %s '%s'\n"
            .formatted(
                Run.java(), target.resolve("test-classes"), OldGeomServer.class.getName(), old));
    assertThat(program.toFile().setExecutable(true)).isTrue();
    return program;
  }

  /** Each shape starts the program anew, so only three elements and four openings keep theirs. */
  private Path signedOffice(TestKey key) throws IOException {
    List<String> shaped = List.of(BEAM, WALL, COLUMN, "Opening for Window N-1");
    String text =
        Pattern.compile("(?m)^(#\\d+=\\w+\\('.{22}',[^,]+,'([^']+)',\\$,\\$,#\\d+,)#\\d+")
            .matcher(SampleBuilding.text("IFC2X3"))
            .replaceAll(
                each -> shaped.stream().anyMatch(each.group(2)::startsWith) ? "$0" : "$1\\$")
            .replace(COLUMN, OldGeomServer.FATAL);
    Path signed = folder.resolve("signed.ifc");
    Signer.builder(SigningKey.of(key.pair().getPrivate(), key.chain()))
        .build()
        .sign(Files.writeString(folder.resolve("office.ifc"), text), signed);
    return signed;
  }

  private static SGeometryInfo geometry(User user, long revision, String name) throws Exception {
    long object = user.service.getOidByGuid(revision, SampleBuilding.globalId(name));
    return user.service.getGeometryInfo(revision, object);
  }

  private static void assertBounds(SBounds bounds, double... millimetres) {
    SVector3f min = bounds.getMin();
    SVector3f max = bounds.getMax();
    assertThat(
            new double[] {min.getX(), min.getY(), min.getZ(), max.getX(), max.getY(), max.getZ()})
        .containsExactly(millimetres, within(0.1));
  }
}
