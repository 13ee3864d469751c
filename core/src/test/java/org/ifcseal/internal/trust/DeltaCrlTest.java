package org.ifcseal.internal.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bouncycastle.asn1.x509.CRLReason.certificateHold;
import static org.bouncycastle.asn1.x509.CRLReason.keyCompromise;
import static org.bouncycastle.asn1.x509.CRLReason.removeFromCRL;
import static org.ifcseal.internal.trust.Publisher.day;
import static org.ifcseal.internal.trust.Revocation.State.GOOD;
import static org.ifcseal.internal.trust.Revocation.State.REVOKED;
import static org.ifcseal.internal.trust.Revocation.State.UNKNOWN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.x509.AuthorityKeyIdentifier;
import org.bouncycastle.asn1.x509.CRLDistPoint;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.IssuingDistributionPoint;
import org.ifcseal.Finding;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.Verifier;
import org.ifcseal.internal.cms.TimestampAuthority;
import org.ifcseal.internal.keys.Pem;
import org.ifcseal.internal.sign.Renewal;
import org.ifcseal.internal.trust.Publisher.Draft;
import org.ifcseal.testing.OpenSsl;
import org.ifcseal.testing.OpenSslPki;
import org.ifcseal.testing.Run;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeltaCrlTest extends PublisherFixture {
  private static final TestKey NAMESAKE = lasting("CA").authority().selfSigned();

  private boolean namedInList = true;

  private void nameDeltaIn(String place) {
    namedInList = place.equals("list");
    if (!namedInList) {
      holder = withLists().extension(Extension.freshestCRL, web.points("delta")).issuedBy(CA);
    }
  }

  private Draft base(int number, int issued, int next) throws IOException {
    Draft list = list(number, issued, next);
    return namedInList ? list.with(Extension.freshestCRL, false, web.points("delta")) : list;
  }

  private Draft base() throws IOException {
    return base(10, -5, 20);
  }

  private static Draft delta() throws IOException {
    return list(12, -1, 1).deltaOf(10);
  }

  /** The same lists give the same result, be they given, fetched, or one of each. */
  private void assertState(Revocation.State state, Draft base, Draft delta) throws IOException {
    assertThat(given(base, delta)).as("given").isEqualTo(state);
    assertThat(given(delta, base)).as("given in the other order").isEqualTo(state);
    web.withdraw("base");
    web.publish("delta", delta.bytes());
    assertThat(fetched(base)).as("the delta fetched").isEqualTo(state);
    web.publish("base", base.bytes());
    assertThat(fetched()).as("both fetched").isEqualTo(state);
    web.withdraw("delta");
    assertThat(fetched(delta)).as("the complete list fetched").isEqualTo(state);
  }

  @ParameterizedTest
  @ValueSource(strings = {"certificate", "list"})
  void aRevocationInADeltaIsFound(String place) throws IOException {
    nameDeltaIn(place);
    Path file = write(sign(OFFICE, holder));
    web.publish("base", base().bytes());
    web.publish("delta", delta().listing(holder, keyCompromise, -2).bytes());
    PkiFixture.check(
        Verifier.builder().trust(TrustAnchors.of(CA.chain())).fetchRevocation(folder),
        file,
        Status.INVALID,
        Finding.Code.CERTIFICATE_REVOKED);
    assertState(REVOKED, base(), delta().listing(holder, keyCompromise, -2));
    assertState(GOOD, base(), delta());
  }

  @ParameterizedTest
  @ValueSource(strings = {"certificate", "list"})
  void aNamedDeltaThatCannotBeHadLeavesTheQuestionOpen(String place) throws IOException {
    nameDeltaIn(place);
    assertThat(given(base())).isEqualTo(UNKNOWN);
    web.publish("base", base().bytes());
    assertThat(judge(0, online()).detail()).contains("publishes delta CRLs", "404");
    for (byte[] answer : List.of(new byte[9], base().bytes())) {
      web.publish("delta", answer);
      assertThat(fetched()).isEqualTo(UNKNOWN);
    }
  }

  @Test
  void aDeltaThatIsStaleForgedWeakOrOfAnotherSeriesClearsNobody() throws IOException {
    for (Draft delta :
        List.of(
            list(12, -3, -2).deltaOf(10),
            list(12, -1, 1).deltaOf(11),
            delta().signedBy(NAMESAKE, "SHA256"),
            delta().signedBy(CA, "SHA1"),
            delta().with(new ASN1ObjectIdentifier("2.999.1"), true, DERNull.INSTANCE),
            delta()
                .with(
                    Extension.authorityKeyIdentifier,
                    false,
                    new AuthorityKeyIdentifier(new byte[8])),
            delta()
                .with(
                    Extension.issuingDistributionPoint,
                    true,
                    new IssuingDistributionPoint(null, true, false, null, false, false)))) {
      assertState(UNKNOWN, base(), delta);
    }
    assertState(UNKNOWN, base().signedBy(CA, "SHA1"), delta());
  }

  @Test
  void anAddressThatCannotBeUsedLeavesTheQuestionOpenAndHidesNoRevocation() throws IOException {
    for (String text : List.of("ldap:///CN=CA?deltaRevocationList", "http:///delta")) {
      CRLDistPoint point =
          Publisher.points(new GeneralName(GeneralName.uniformResourceIdentifier, text));
      Draft base = list(10, -5, 20).with(Extension.freshestCRL, false, point);
      web.publish("base", base.bytes());
      assertThat(fetched()).isEqualTo(UNKNOWN);
      assertThat(fetched(delta())).isEqualTo(GOOD);
      assertThat(fetched(base.listing(holder, keyCompromise, -6))).isEqualTo(REVOKED);
    }
  }

  @Test
  void aSecondAddressIsTriedOnlyWhenTheFirstFails() throws IOException {
    web.publish(
        "base",
        list(10, -5, 20)
            .with(Extension.freshestCRL, false, web.points("gone", "mirror", "spare"))
            .bytes());
    web.publish("mirror", delta().bytes());
    assertThat(fetched()).isEqualTo(GOOD);
    assertThat(web.requests()).containsExactly("base", "gone", "mirror");
  }

  @Test
  void aForgedListNamesNoAddress() throws IOException {
    Draft forged = base().signedBy(NAMESAKE, "SHA256");
    web.publish("base", forged.bytes());
    assertThat(fetched(forged)).isEqualTo(UNKNOWN);
    assertThat(web.requests()).containsExactly("base");
  }

  @Test
  void aDeltaCountsForARevocationEvenWithoutItsCompleteList() throws IOException {
    nameDeltaIn("certificate");
    Draft delta = delta();
    web.publish("delta", delta.bytes());
    assertThat(List.of(given(delta), fetched())).containsOnly(UNKNOWN);
    web.publish("delta", delta.listing(holder, keyCompromise, -2).bytes());
    assertThat(List.of(given(delta), fetched())).containsOnly(REVOKED);
    assertState(REVOKED, base(), list(12, -3, -2).deltaOf(11).listing(holder, keyCompromise, -4));
  }

  @Test
  void aCurrentDeltaCarriesAnOldListOn() throws IOException {
    assertState(GOOD, base(10, -50, -20), delta());
    assertState(REVOKED, base(10, -50, -20).listing(holder, certificateHold, -60), delta());
    assertThat(given(base(), list(11, -3, -2).deltaOf(10), delta())).isEqualTo(GOOD);
  }

  @Test
  void aDeltaThatIsNoNewerThanTheListConfirmsIt() throws IOException {
    assertState(GOOD, base(12, -1, 20), delta());
    assertState(UNKNOWN, base(12, -5, -2), delta());
    assertState(UNKNOWN, base(12, -5, 20), list(12, -5, -4).deltaOf(10));
  }

  @Test
  void aStaleDeltaThatNobodyNamesMattersOnlyIfItIsNewer() throws IOException {
    assertThat(given(list(10, -5, 20), list(9, -7, -6).deltaOf(8))).isEqualTo(GOOD);
    assertThat(given(list(10, -5, 20), list(9, -7, -6).deltaOf(8), list(11, -3, -2).deltaOf(10)))
        .isEqualTo(UNKNOWN);
  }

  @Test
  void aDeltaLiftsAHoldAndNothingElse() throws IOException {
    Draft held = base().listing(holder, certificateHold, -6);
    Draft lifting = delta().listing(holder, removeFromCRL, -2);
    assertState(GOOD, held, lifting);
    assertState(REVOKED, held, delta());
    assertThat(given(held)).isEqualTo(REVOKED);
    assertState(REVOKED, base(), delta().listing(holder, certificateHold, -2));
    assertState(REVOKED, base().listing(holder, keyCompromise, -6), lifting);
    assertState(REVOKED, base(13, -1, 20).listing(holder, certificateHold, -1), lifting);
    assertState(UNKNOWN, held, list(12, -3, -2).deltaOf(10).listing(holder, removeFromCRL, -3));
    assertThat(given(held, lifting.signedBy(CA, "SHA1"))).isEqualTo(REVOKED);
    assertThat(given(list(10, -50, -20).listing(holder, certificateHold, -60))).isEqualTo(UNKNOWN);
  }

  @Test
  void aHoldIsNotLiftedByALaterRevocationOrByExpiry() throws IOException {
    Draft held = base().listing(holder, certificateHold, -6);
    assertThat(given(held, list(12, 5, 6).deltaOf(10).listing(holder, keyCompromise, 4)))
        .isEqualTo(REVOKED);
    assertThat(given(held, list(12, 101, 102).deltaOf(10).listing(holder, removeFromCRL, 101)))
        .isEqualTo(REVOKED);
  }

  @Test
  void aSignatureFromThePastIsJudgedByWhatTheDeltaSaysOfThatTime() throws IOException {
    assertThat(judge(-3, null, base(), delta().listing(holder, keyCompromise, -2)).state())
        .isEqualTo(GOOD);
    assertThat(judge(-10, null, base()).state()).isEqualTo(GOOD);
    web.publish("base", base().bytes());
    assertThat(judge(-10, online()).state()).isEqualTo(UNKNOWN);
    web.publish("delta", delta().stolen(holder, -2, -12).bytes());
    assertThat(judge(-10, online()).state()).isEqualTo(REVOKED);
    assertThat(judge(-10, online(), base()).state()).isEqualTo(REVOKED);
  }

  @Test
  void aCachedListNeverStandsInForItsDelta() throws IOException {
    web.publish("base", base().bytes());
    web.publish("delta", delta().bytes());
    assertThat(judge(0, online(folder, Duration.ZERO)).state()).isEqualTo(GOOD);
    web.publish("delta", list(13, 0, 3).deltaOf(10).listing(holder, keyCompromise, 0).bytes());
    assertThat(judge(0, online(folder, Duration.ZERO)).state()).isEqualTo(GOOD);
    assertThat(web.requests()).containsExactly("base", "delta");
    // By then the cached delta is out of date, and the cached list is not.
    assertThat(judge(2, online(folder, Duration.ZERO)).state()).isEqualTo(REVOKED);
    assertThat(web.requests()).containsExactly("base", "delta", "delta");
  }

  @Test
  void aCachedListIsReplacedWhenTheDeltaHasMovedOn() throws IOException {
    web.publish("base", base().bytes());
    web.publish("delta", delta().bytes());
    assertThat(judge(0, online(folder, Duration.ZERO)).state()).isEqualTo(GOOD);
    web.publish("base", base(13, 1, 20).bytes());
    web.publish("delta", list(14, 1, 3).deltaOf(13).bytes());
    assertThat(judge(2, online(folder, Duration.ZERO)).state()).isEqualTo(GOOD);
  }

  @Test
  void aRenewalKeepsTheDeltaSoThatItIsNotNeededAgain() throws IOException {
    web.publish("base", base().listing(holder, certificateHold, -6).bytes());
    web.publish("delta", delta().listing(holder, removeFromCRL, -2).bytes());
    Path file = write(sign(OFFICE, holder));
    try (OpenSslPki stamper = new OpenSslPki(folder, "Stamper", 0, 1000)) {
      TrustAnchors anchors =
          TrustAnchors.read(CA.writeCertificate(folder.resolve("ca.pem")), stamper.file("ca.pem"));
      Renewal.renew(
          file,
          file,
          key(holder),
          TimestampAuthority.at(stamper.url("tsa")),
          new TrustCheck(anchors, Instant.now(), trust(day(0), online()).options()));
      Verifier.Builder later = Verifier.builder().trust(anchors).clock(PkiFixture.onDay(500));
      assertThat(PkiFixture.check(later, file, Status.VALID).signatures())
          .extracting(each -> each.revocation().state())
          .containsExactly(GOOD, GOOD);
      web.publish("delta", list(99, 499, 501).deltaOf(10).bytes());
      assertThat(later.fetchRevocation(folder).build().verify(file).status())
          .isEqualTo(Status.VALID);
    }
  }

  @Test
  void openSslReadsTheSameListsTheSameWay() throws IOException {
    CA.writeCertificate(folder.resolve("ca.pem"));
    holder.writeCertificate(folder.resolve("holder.pem"));
    Draft held = base().listing(holder, certificateHold, -6);
    Map<List<Draft>, Revocation.State> cases =
        Map.of(
            List.of(base(), delta()), GOOD,
            List.of(base(), delta().listing(holder, keyCompromise, -2)), REVOKED,
            List.of(held, delta()), REVOKED,
            List.of(held, delta().listing(holder, removeFromCRL, -2)), GOOD);
    for (var each : cases.entrySet()) {
      Draft base = each.getKey().get(0);
      Draft delta = each.getKey().get(1);
      Files.writeString(
          folder.resolve("lists.pem"),
          Pem.write("X509 CRL", base.bytes()) + Pem.write("X509 CRL", delta.bytes()));
      Run run =
          OpenSsl.attempt(
              folder,
              "verify -CAfile ca.pem -crl_check -extended_crl -use_deltas -CRLfile lists.pem"
                  + " holder.pem");
      assertThat(run.out() + run.err())
          .contains(each.getValue() == GOOD ? "holder.pem: OK" : "certificate revoked");
      assertThat(given(base, delta)).isEqualTo(each.getValue());
    }
  }
}
