package org.ifcseal.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Needs;
import org.ifcseal.testing.Run;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Past each limit, the packaged command refuses clearly, in a heap of 64 MB. */
class LimitsIT {
  private static final String START = "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n";
  private static final String END = "ENDSEC;END-ISO-10303-21;\n";

  @TempDir Path folder;

  private Run ifcseal(String... arguments) throws IOException {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Run.java(), "-Xmx64m", "-jar", Needs.checkout().resolve("cli/target/ifcseal.jar")));
    command.addAll(List.of(arguments));
    return Run.in(folder, command.toArray());
  }

  private static void assertRefused(Run run, String message) {
    assertThat(run.err()).contains(message).hasLineCount(1).hasSizeLessThan(600);
    assertThat(run.exit()).isEqualTo(2);
  }

  static Stream<Arguments> files() {
    return Stream.of(
        Arguments.of(
            START + "#1=A('", "x", 40_000_000, "line 2: a record, comment or block is longer than"),
        Arguments.of(
            START + END + "/*SIGNATURE;",
            "MIIB",
            10_000_000,
            "line 3: a record, comment or block is longer than"),
        Arguments.of(START + "#1=A", "(", 100_000, "nested more than 64 deep"),
        Arguments.of(
            START + END, "/*SIGNATURE;MA==ENDSEC;*/", 10_001, "more than 10,000 signature blocks"),
        Arguments.of("<ifcXML xmlns='IFC4'>" + "<IfcWall>".repeat(500), "</IfcWall>", 500, "400"));
  }

  @ParameterizedTest(name = "{3}")
  @MethodSource("files")
  void aFilePastALimit(String start, String part, int times, String message) throws IOException {
    Files.writeString(
        folder.resolve("model"),
        start + part.repeat(times) + (start.startsWith("<") ? "</ifcXML>" : ";" + END));
    assertRefused(ifcseal("verify", "model"), message);
  }

  @ParameterizedTest
  @CsvSource({"ISO-10303-21;, 17, larger than 16 GB", "<ifcXML>, 2, at most 1 GB"})
  void aFileThatIsTooLarge(String start, long gigabytes, String message) throws IOException {
    Path file = folder.resolve("model");
    try (FileChannel out =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      out.write(ByteBuffer.wrap(start.getBytes(US_ASCII)));
      out.write(ByteBuffer.allocate(1), gigabytes << 30);
    }
    assertRefused(ifcseal("verify", "model"), message);
  }

  @Test
  void anArchiveThatExpandsTooFar() throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("model")))) {
      out.putNextEntry(new ZipEntry("model.ifc"));
      for (int i = 0; i < 100; i++) {
        out.write(new byte[1 << 20]);
      }
    }
    assertRefused(ifcseal("verify", "model"), "more than 200 times its size");
  }

  static Stream<Arguments> selectors() {
    return Stream.of(
        Arguments.of("Name=/(((a{1000}){1000}){1000})/", "more than 20,000 steps"),
        Arguments.of("Name=/(a{1000})\\Q\\E{1000}/", "more than 20,000 steps"),
        Arguments.of(
            "Name=/" + "(".repeat(5000) + ")".repeat(5000) + "/", "longer than 1,000 characters"),
        Arguments.of("Name=a,".repeat(200) + "Name=a", "200 comparisons"),
        Arguments.of("IfcBeam,".repeat(10_000) + "IfcBeam", "10,000 filters"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("selectors")
  void aSelectorThatCostsTooMuch(String selector, String message) throws IOException {
    Files.writeString(folder.resolve("model"), SampleBuilding.text("IFC4"));
    assertRefused(ifcseal("select", "model", selector), message);
  }

  @Test
  void bytesAloneAreSignedAndVerifiedInLessMemoryThanTheirRecordsNeed() throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve("model"))) {
      out.write(START);
      for (int i = 1; i <= 2_000_000; i++) {
        out.write("#" + i + "=IFCCARTESIANPOINT((1.,2.,3.));\n");
      }
      out.write(END);
    }
    TestKey root = TestKey.root("CA");
    root.writeCertificate(folder.resolve("ca.pem"));
    TestKey.named("Vendor").issuedBy(root).writeKey(folder.resolve("key"));
    ifcseal("sign", "model", "-o", "model", "--key", "key", "--file-only").ok();
    assertThat(ifcseal("verify", "model", "--trust", "ca.pem", "--file-only").ok().out())
        .contains("VALID", "only the file's bytes");
    assertRefused(ifcseal("verify", "model", "--trust", "ca.pem"), "Out of memory");
  }
}
