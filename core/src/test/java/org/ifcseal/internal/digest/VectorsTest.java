package org.ifcseal.internal.digest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.ifcseal.Fixture;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.model.Model;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.Test;

/** The test vectors of docs/format.md. That page is the source of the expected values. */
class VectorsTest {

  @Test
  void theDocumentedVectorsAreWhatIsComputed() throws IOException {
    String page = Files.readString(Needs.checkout().resolve("docs/format.md"));
    String text =
        page.substring(
            page.indexOf("ISO-10303-21;\nHEADER;"), page.lastIndexOf("END-ISO-10303-21;\n") + 18);
    Model model = Fixture.model(text);
    Graph graph = new Graph(model);
    NodeDigests nodes = new NodeDigests(graph.size());
    NodeEncoder encoder = new NodeEncoder(graph, nodes);
    MerkleHasher hasher = new MerkleHasher(graph, encoder, nodes);
    ModelDigests digests = ModelDigests.of(model);

    List<String> computed = new ArrayList<>();
    computed.add(
        "input #5 "
            + HexFormat.of().formatHex(encoder.encode(model.records().indexOf(5)).toArray()));
    for (int number : List.of(5, 2, 10, 8, 13, 14)) {
      computed.add(
          "node #" + number + " " + Digest.of(hasher.digest(model.records().indexOf(number))));
    }
    computed.add("context " + digests.summary().context());
    digests.objects().forEach((id, digest) -> computed.add("object " + id + " " + digest));
    computed.add("model " + digests.summary().model());

    assertThat(
            page.lines()
                .map(line -> line.replaceAll(" +", " "))
                .filter(line -> line.matches("[a-z]+ (\\S+ )?[0-9a-f]{64,}")))
        .containsExactlyElementsOf(computed);
  }
}
