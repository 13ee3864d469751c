package org.ifcseal.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.ifcseal.TrustAnchors;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.seal.Excerpt;
import org.ifcseal.internal.seal.Sealing;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.trust.TrustCheck;
import org.ifcseal.internal.trust.TrustOptions;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.Test;

/** Which signatures a proof of time speaks for. The engineer's certificate has since expired. */
class TimeProofsTest extends CraftedFixture {
  @SuppressWarnings("TimeInStaticInitializer") // all times count from one moment
  private static final Instant START = Instant.now().truncatedTo(ChronoUnit.SECONDS);

  private static final Instant SEALED = START.plus(Duration.ofDays(20));
  private static final Instant CHECKED_IN = START.plus(Duration.ofDays(1));
  private static final TestKey BRIEF =
      TestKey.named("Engineer")
          .valid(START.minusSeconds(60), START.plus(Duration.ofDays(10)))
          .issuedBy(ROOT);
  private static final TestKey SERVER = TestKey.named("Server").issuedBy(ROOT);
  private static final Seal SEAL =
      new Seal(Seal.Content.ORIGINAL, List.of(new Seal.Revision("P", 1, 1, 1, "valid")));

  private static Sealing sealing(TestKey key, Instant now, String checkedIn) throws IOException {
    return new Sealing(
        key(key),
        now,
        SEAL,
        checkedIn == null ? Map.of() : Map.of(Seal.CHECKED_IN, checkedIn),
        null);
  }

  private String sealed(String text, Sealing sealing) throws IOException {
    Path file = write(text);
    sealing.seal(file, null);
    return read(file);
  }

  private String sealed(String text) throws IOException {
    return sealed(text, sealing(SERVER, SEALED, CHECKED_IN.toString()));
  }

  private List<SignatureResult> later(String text) throws IOException {
    TrustCheck trust =
        new TrustCheck(
            TrustAnchors.of(ROOT.chain()),
            START.plus(Duration.ofDays(30)),
            new TrustOptions(
                List.of(),
                null,
                false,
                List.of(SERVER.certificate(), STRANGER.certificate())::contains,
                Map.of()));
    return Verification.run(ModelFile.read(write(text), "file", Document.Depth.RECORDS), trust)
        .verdict()
        .signatures();
  }

  /** When each signature is proved to have existed, or null. */
  private List<Instant> proofs(String text) throws IOException {
    return later(text).stream()
        .map(each -> each.proof() == null ? null : each.proof().time())
        .toList();
  }

  @Test
  void aCountersignatureDoesNotInheritTheTimeOfTheCheckIn() throws IOException {
    String file =
        sealed(sign(sign(OFFICE, BRIEF), signer(BRIEF).metadata(Manifest.COUNTERSIGNS, "1")));
    assertThat(proofs(file)).containsExactly(CHECKED_IN, SEALED, null);
    assertThat(later(file))
        .extracting(SignatureResult::isTrusted)
        .containsExactly(true, false, true);
  }

  @Test
  void signersInOneBlockDoNotCoverEachOther() throws Exception {
    String seal = parts(sealed(OFFICE)).get(1);
    // DER sorts signers by length, so the engineer stands once before the seal and once after it.
    String shorter = parts(sign(OFFICE, signer(BRIEF).fileOnly())).get(1);
    String longer = parts(sign(OFFICE, BRIEF)).get(1);
    assertThat(later(OFFICE + shared(shorter, seal, longer)))
        .extracting(SignatureResult::signerName, SignatureResult::isTrusted)
        .containsExactly(tuple("Engineer", false), tuple("Server", true), tuple("Engineer", false));
    assertThat(proofs(OFFICE + shared(shorter, seal))).containsExactly(null, null);
  }

  @Test
  void aSignerWhoSharesABlockDoesNotCoverWhatAnotherCarries() throws Exception {
    String seal = parts(sealed(OFFICE)).get(1);
    String carrier =
        parts(sign(OFFICE, signer(ARCHITECT).carry(write(sign(OFFICE, BRIEF))))).get(1);
    assertThat(later(OFFICE + shared(seal, carrier)))
        .extracting(SignatureResult::signerName, SignatureResult::isTrusted)
        .containsExactly(tuple("Engineer", false), tuple("Server", true), tuple("Architect", true));
  }

  @Test
  void aSealCoversAllThatStandsOrIsCarriedBeforeItAndNothingAfterIt() throws IOException {
    String carrier = sign(OFFICE, signer(ARCHITECT).carry(write(sign(OFFICE, BRIEF))));
    String file = sign(sealed(sign(carrier, ENGINEER)), BRIEF);
    assertThat(proofs(file)).containsExactly(CHECKED_IN, CHECKED_IN, CHECKED_IN, null, null);
    assertThat(proofs(edit(file, "DATA;", "DATA; "))).isEqualTo(proofs(file));
  }

  @Test
  void aSealCoversWhatItCarries() throws IOException {
    Path file = write(sign(OFFICE, BRIEF));
    Excerpt excerpt =
        Excerpt.of(file, sealing(SERVER, SEALED, CHECKED_IN.toString())).orElseThrow();
    BitSet all = new BitSet();
    all.set(0, excerpt.model().records().size());
    excerpt.write(all, file);
    assertThat(proofs(read(file))).containsExactly(CHECKED_IN, null);
  }

  @Test
  void aSealOutOfItsPlaceCoversNothing() throws IOException {
    String seal = parts(sealed(sign(OFFICE, ARCHITECT))).get(2);
    assertThat(proofs(sign(OFFICE, BRIEF) + seal)).containsExactly(null, null);
  }

  @Test
  void onceTheBytesDifferABlockWithoutAManifestEndsTheChain() throws IOException {
    String signed = sign(OFFICE, BRIEF);
    String file = sealed(signed + block(crafted(ARCHITECT, signed, START, null)));
    assertThat(proofs(file)).containsExactly(CHECKED_IN, CHECKED_IN, null);
    assertThat(proofs(edit(file, "DATA;", "DATA; "))).containsExactly(null, CHECKED_IN, null);
  }

  @Test
  void anApprovalIsCoveredOnlyByTheBytes() throws IOException {
    String file = sealed(parts(sign(OFFICE, signer(BRIEF).approval())).get(0));
    assertThat(proofs(file)).containsExactly(CHECKED_IN, null);
    assertThat(proofs(edit(file, "DATA;", "DATA; "))).containsExactly(null, null);
  }

  @Test
  void onlyASealByATrustedServerProvesATime() throws IOException {
    String signed = sign(OFFICE, BRIEF);
    String time = CHECKED_IN.toString();
    for (String file :
        List.of(
            sealed(signed, sealing(ARCHITECT, SEALED, time)),
            sealed(signed, sealing(STRANGER, SEALED, time)),
            sealed(signed, sealing(SERVER, SEALED, "yesterday")),
            sign(signed, signer(SERVER).metadata(Seal.CHECKED_IN, time)))) {
      assertThat(proofs(file)).containsExactly(null, null);
    }
    assertThat(proofs(sealed(signed, sealing(SERVER, SEALED, null)))).containsExactly(SEALED, null);
  }

  @Test
  void aTimeAfterTheCheckOrBeforeTheCertificateProvesNothing() throws IOException {
    String signed = sign(OFFICE, BRIEF);
    Instant future = START.plus(Duration.ofDays(40));
    assertThat(proofs(sealed(signed, sealing(SERVER, future, null)))).containsOnlyNulls();
    assertThat(proofs(sealed(signed, sealing(SERVER, SEALED, START.minusSeconds(600).toString()))))
        .containsOnlyNulls();
  }
}
