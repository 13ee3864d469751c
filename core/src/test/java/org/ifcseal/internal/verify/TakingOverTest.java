package org.ifcseal.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.ifcseal.Finding;
import org.ifcseal.Selector;
import org.ifcseal.Signer;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.cms.Cms;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.Test;

/** Which of two signatures of one beam is the later, and so may take it over. */
class TakingOverTest extends CraftedFixture {
  private static final String MOVED = SampleBuilding.withBeamMoved(OFFICE);
  private final Instant now = Instant.now();
  private final Instant before = now.minusSeconds(3600);

  private static Signer.Builder beams(TestKey key, Instant time) throws IOException {
    return signer(key)
        .collection("beams", Selector.parse("IfcBeam"))
        .clock(Clock.fixed(time, ZoneOffset.UTC));
  }

  private String blockFor(String model, TestKey key, Instant time) throws IOException {
    return parts(sign(model, beams(key, time))).get(1);
  }

  /** A second block, by the architect, for the model with the beam moved. */
  private String following(String first, Instant time) throws IOException {
    Manifest own = verify(sign(MOVED, beams(ARCHITECT, time))).signatures().get(0).manifest();
    Manifest second =
        new Manifest(
            own.id(),
            2,
            new Manifest.Previous(Digest.hash(cms(first)), false),
            Map.of(),
            own.model(),
            own.collections(),
            own.sections());
    return block(crafted(ARCHITECT, MOVED + first, time, second));
  }

  /** The one state of the beam that the file accepts. */
  private void assertOnlyTheMoveStands(String blocks) throws IOException {
    assertThat(changedNames(verify(MOVED + blocks))).isEmpty();
    assertThat(codes(verify(MOVED + blocks))).contains(Finding.Code.TAKEN_OVER);
    assertThat(changedNames(verify(OFFICE + blocks))).containsExactly("Beam B-12");
  }

  private String carrying(byte[]... carried) throws IOException {
    return block(stating(ENGINEER, MOVED, null, List.of(), carried));
  }

  @Test
  void theOrderOfBlocksOutweighsTheirClocks() throws IOException {
    String first = blockFor(OFFICE, ENGINEER, now);
    assertOnlyTheMoveStands(first + following(first, before));
  }

  @Test
  void aBlockIsLaterThanWhatAnEarlierBlockCarries() throws IOException {
    String first = carrying(cms(blockFor(OFFICE, ENGINEER, now)));
    assertOnlyTheMoveStands(first + following(first, before));
  }

  @Test
  void aCarriedSignatureIsLaterThanWhatItCarriedItself() throws Exception {
    Path old = write(sign(OFFICE, beams(ENGINEER, now)));
    String newer = parts(sign(MOVED, beams(ARCHITECT, before).carry(old))).get(1);
    assertOnlyTheMoveStands(
        carrying(cms(parts(read(old)).get(1)), Cms.parse(cms(newer)).get(0).forCarrying()));
  }

  @Test
  void betweenSignersOfOneBlockTheClocksDecide() throws Exception {
    assertOnlyTheMoveStands(
        shared(blockFor(OFFICE, ENGINEER, before), blockFor(MOVED, ARCHITECT, now)));
  }

  @Test
  void withEqualClocksTheOrderInTheFileDecides() throws IOException {
    assertOnlyTheMoveStands(
        carrying(cms(blockFor(OFFICE, ENGINEER, now)), cms(blockFor(MOVED, ARCHITECT, now))));
  }

  @Test
  void aSecondCopyDoesNotMakeAnOldSignatureLater() throws IOException {
    byte[] old = cms(blockFor(OFFICE, ENGINEER, now));
    assertOnlyTheMoveStands(carrying(old, cms(blockFor(MOVED, ARCHITECT, now)), old));
    String first = block(old);
    Verdict verdict = verify(OFFICE + first + carrying(old));
    assertThat(verdict.signatures()).noneMatch(SignatureResult::carried);
  }

  @Test
  void approvalsAreOrderedByTheirClocksAndNotByTheirRecords() throws IOException {
    String one = parts(sign(OFFICE, beams(ENGINEER, now).approval())).get(0);
    String both = parts(sign(one, beams(ARCHITECT, before).approval())).get(0);
    assertThat(verify(both).signatures())
        .extracting(SignatureResult::signerName)
        .containsExactly("Architect", "Structural engineer");
  }
}
