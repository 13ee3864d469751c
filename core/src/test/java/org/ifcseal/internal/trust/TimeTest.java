package org.ifcseal.internal.trust;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers.id_aa_signatureTimeStampToken;
import static org.ifcseal.Finding.Code.CERTIFICATE_EXPIRED;
import static org.ifcseal.Finding.Code.CERTIFICATE_REVOKED;
import static org.ifcseal.Finding.Code.TIMESTAMP_INVALID;
import static org.ifcseal.Finding.Code.TIMESTAMP_UNTRUSTED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509CRL;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.SignerInformation;
import org.bouncycastle.cms.SignerInformationStore;
import org.ifcseal.Finding;
import org.ifcseal.Signer;
import org.ifcseal.SigningKey;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.Verifier;
import org.ifcseal.internal.access.VerifierAccess;
import org.ifcseal.internal.cms.Evidence;
import org.ifcseal.internal.cms.TimestampAuthority;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.report.JsonReport;
import org.ifcseal.internal.seal.Sealing;
import org.ifcseal.internal.sign.Renewal;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.text.JsonText;
import org.ifcseal.internal.verify.Verification;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.OpenSsl;
import org.ifcseal.testing.OpenSslPki;
import org.junit.jupiter.api.Test;

class TimeTest extends PkiFixture {
  private static final int YEAR = 365;

  private static SignerInformation signerOf(Path file) throws Exception {
    return new CMSSignedData(cms(parts(read(file)).get(1))).getSignerInfos().iterator().next();
  }

  @Test
  void aTimestampKeepsASignatureValidAfterItsCertificateExpires() throws Exception {
    Path file = stamped(0);
    assertThat(
            JsonText.print(
                JsonReport.of(check(verifier().clock(onDay(2 * YEAR)), file, Status.VALID))))
        .contains("\"provenBy\": \"timestamp\"");
    check(verifier().clock(onDay(2 * YEAR)), signed(), Status.UNTRUSTED, CERTIFICATE_EXPIRED);
    assertThat(OpenSsl.verify(file, pki.file("ca.pem"))).containsExactly(true);
    Files.write(pki.file("value"), signerOf(file).getSignature());
    Files.write(
        pki.file("token"),
        signerOf(file)
            .getUnsignedAttributes()
            .get(id_aa_signatureTimeStampToken)
            .getAttrValues()
            .getObjectAt(0)
            .toASN1Primitive()
            .getEncoded());
    assertThat(pki.openssl("ts -verify -data value -in token -token_in -CAfile ca.pem").out())
        .contains("Verification: OK");
  }

  @Test
  void onlyATimestampFromBeforeARevocationSavesASignature() throws IOException {
    Path early = stamped(-20);
    pki.setDay(-10);
    pki.revoke("Engineer", "-crl_reason keyCompromise");
    Path backdated = write(sign(OFFICE, Signer.builder(engineer).clock(onDay(-20))));
    Path late = stamped(0);
    for (Verifier.Builder verifier :
        List.of(verifier().crl(pki.crl()), verifier().fetchRevocation(folder))) {
      check(verifier, early, Status.VALID);
      check(verifier, late, Status.INVALID, CERTIFICATE_REVOKED);
      check(verifier, backdated, Status.INVALID, CERTIFICATE_REVOKED);
    }
    check(verifier().crl(pki.crl()).clock(onDay(-15)), backdated, Status.VALID);
  }

  @Test
  void aKeyThatWasStolenBeforeTheTimestampDoesNotCount() throws IOException {
    Path file = stamped(-20);
    pki.setDay(0);
    pki.revoke(
        "Engineer",
        "-crl_compromise "
            + DateTimeFormatter.ofPattern("yyyyMMddHHmmss'Z'")
                .withZone(ZoneOffset.UTC)
                .format(onDay(-30).instant()));
    check(verifier().crl(pki.crl()), file, Status.INVALID, CERTIFICATE_REVOKED);
    check(verifier().fetchRevocation(folder), file, Status.INVALID, CERTIFICATE_REVOKED);
  }

  @Test
  void aListFromAfterExpiryClearsNobody() throws IOException {
    Path file = stamped(0);
    pki.setDay(2 * YEAR);
    check(
        verifier().crl(pki.crl()).clock(onDay(2 * YEAR + 1)),
        file,
        Status.UNTRUSTED,
        Finding.Code.REVOCATION_UNKNOWN);
  }

  @Test
  void aTimestampOfAForeignExpiredOrRevokedAuthorityIsIgnored() throws IOException {
    try (OpenSslPki foreign = new OpenSslPki(folder, "Foreign", -1, 10 * YEAR)) {
      Path file = write(sign(OFFICE, Signer.builder(engineer).timestamp(foreign.url("tsa"))));
      check(verifier(), file, Status.VALID, TIMESTAMP_UNTRUSTED);
      check(
          verifier().clock(onDay(2 * YEAR)),
          file,
          Status.UNTRUSTED,
          TIMESTAMP_UNTRUSTED,
          CERTIFICATE_EXPIRED);
    }
    pki.issue("brief", "stamping", YEAR);
    pki.stampAs("brief");
    Path file = stamped(0);
    check(
        verifier().clock(onDay(2 * YEAR)),
        file,
        Status.UNTRUSTED,
        TIMESTAMP_UNTRUSTED,
        CERTIFICATE_EXPIRED);
    pki.revoke("brief", "");
    pki.revoke("Engineer", "");
    check(
        verifier().crl(pki.crl()).clock(onDay(1)),
        file,
        Status.INVALID,
        TIMESTAMP_UNTRUSTED,
        CERTIFICATE_REVOKED);
  }

  @Test
  void aTimestampCannotBeMovedToAnotherSignatureOrRedated() throws Exception {
    Path other = signed();
    Path file = stamped(0);
    SignerInformation moved =
        SignerInformation.replaceUnsignedAttributes(
            signerOf(other), signerOf(file).getUnsignedAttributes());
    byte[] grafted =
        CMSSignedData.replaceSigners(
                new CMSSignedData(cms(parts(read(other)).get(1))),
                new SignerInformationStore(moved))
            .getEncoded("DER");
    byte[] redated =
        new String(cms(parts(read(file)).get(1)), ISO_8859_1)
            .replaceFirst("(\\x18\\x0F20\\d{10})\\d\\dZ", "$1" + "60Z")
            .getBytes(ISO_8859_1);
    for (byte[] forged : List.of(grafted, redated)) {
      check(
          verifier().clock(onDay(2 * YEAR)),
          write(OFFICE + block(forged)),
          Status.UNTRUSTED,
          TIMESTAMP_INVALID,
          CERTIFICATE_EXPIRED);
    }
  }

  @Test
  void signingFailsWholeWhenTheAuthorityDoes() throws IOException {
    Path file = write(OFFICE);
    Signer signer = Signer.builder(engineer).timestamp(pki.url("tsa")).build();
    AtomicReference<byte[]> first = new AtomicReference<>();
    pki.fail("tsa", right -> first.updateAndGet(kept -> kept == null ? right : kept));
    signer.sign(file, folder.resolve("first.ifc"));
    assertThatThrownBy(() -> signer.sign(file, file)).hasMessageContaining("not for this request");
    pki.fail("tsa", right -> new byte[9]);
    assertThatThrownBy(() -> signer.sign(file, file)).hasMessageContaining("is no timestamp");
    pki.fail("tsa", right -> null);
    assertThatThrownBy(() -> signer.sign(file, file)).hasMessageContaining("HTTP status 503");
    assertThat(read(file)).isEqualTo(OFFICE);
  }

  @Test
  void aTimestampCoversTheSignaturesThatItFollowsOrCarriesButNotLaterOnes() throws IOException {
    Signer.Builder checker = Signer.builder(issue(pki, "Checker", YEAR)).timestamp(pki.url("tsa"));
    Verifier.Builder later = verifier().clock(onDay(2 * YEAR));
    String followed = sign(read(signed()), checker);
    check(later, write(followed), Status.VALID);
    check(
        later, write(edit(followed, "DATA;", "DATA; ")), Status.INTACT, Finding.Code.BYTES_DIFFER);
    check(
        later,
        write(sign(sign(OFFICE, checker), Signer.builder(engineer))),
        Status.UNTRUSTED,
        CERTIFICATE_EXPIRED);
    check(later, write(sign(OFFICE, checker.carry(signed()))), Status.VALID);
  }

  @Test
  void anUntrustedSignersTimestampProvesNothingForOthers() throws IOException {
    Path file = write(sign(read(signed()), signer(STRANGER).timestamp(pki.url("tsa"))));
    assertThat(codes(VerifierAccess.verdict(verifier().clock(onDay(300)).build().verify(file))))
        .contains(CERTIFICATE_EXPIRED);
  }

  @Test
  void aSealProvesTheCheckInOnlyIfItsServerIsNamed() throws IOException {
    SigningKey server = issue(pki, "Server", 10 * YEAR);
    Path file = signed();
    new Sealing(
            server,
            onDay(2 * YEAR).instant(),
            new Seal(Seal.Content.ORIGINAL, List.of(new Seal.Revision("P", 1, 1, 1, "valid"))),
            Map.of(Seal.CHECKED_IN, Instant.now().toString()),
            null)
        .seal(file, null);
    check(verifier().clock(onDay(3 * YEAR)), file, Status.UNTRUSTED, CERTIFICATE_EXPIRED);
    TrustCheck trust =
        new TrustCheck(
            TrustAnchors.read(pki.file("ca.pem")),
            onDay(3 * YEAR).instant(),
            new TrustOptions(List.of(), null, false, server.certificate()::equals, Map.of()));
    expect(
        Verification.run(ModelFile.read(file, "download", Document.Depth.RECORDS), trust).verdict(),
        Status.VALID);
  }

  private static void renew(
      Path file, OpenSslPki authority, int day, TrustAnchors anchors, Path... more)
      throws IOException {
    authority.setDay(day);
    SigningKey archivist = issue(authority, "Archivist" + day, YEAR);
    List<X509CRL> crls = new ArrayList<>(Evidence.readCrls(authority.crl()));
    for (Path list : more) {
      crls.addAll(Evidence.readCrls(list));
    }
    Renewal.renew(
        file,
        file,
        archivist,
        TimestampAuthority.at(authority.url("tsa")),
        new TrustCheck(
            anchors,
            onDay(day).instant(),
            new TrustOptions(crls, null, false, certificate -> false, Map.of())));
  }

  @Test
  void twoRenewalsKeepAFileValidOfflineForThirtyYears() throws IOException {
    Path file = signed();
    Path once = folder.resolve("once.ifc");
    TrustAnchors anchors;
    Path lastList;
    try (OpenSslPki next = new OpenSslPki(folder, "Next", 9 * YEAR, 30 * YEAR)) {
      anchors = TrustAnchors.read(pki.file("ca.pem"), next.file("ca.pem"));
      renew(file, pki, 0, anchors);
      assertThat(OpenSsl.verify(file, pki.file("ca.pem"))).containsExactly(true, true);
      Files.copy(file, once);
      pki.setDay(10 * YEAR);
      renew(file, next, 10 * YEAR, anchors, pki.crl());
      next.setDay(30 * YEAR);
      lastList = next.crl();
    }
    pki.close();
    Verifier.Builder verifier = Verifier.builder().trust(anchors).clock(onDay(30 * YEAR));
    assertThat(check(verifier, file, Status.VALID).signatures())
        .hasSize(3)
        .allMatch(each -> each.revocation().state() == Revocation.State.GOOD);
    check(verifier, once, Status.UNTRUSTED, TIMESTAMP_UNTRUSTED, CERTIFICATE_EXPIRED);
    assertThat(
            changedNames(
                VerifierAccess.verdict(
                    verifier.build().verify(write(SampleBuilding.withBeamMoved(read(file)))))))
        .containsExactly("Beam B-12");
    check(verifier.crl(lastList), file, Status.VALID);
  }

  @Test
  void aFileThatIsNotValidIsNotRenewed() throws IOException {
    Path file = signed();
    String before = read(file);
    try (OpenSslPki foreign = new OpenSslPki(folder, "Foreign", -1, YEAR)) {
      TrustCheck trust = new TrustCheck(TrustAnchors.read(pki.file("ca.pem")), Instant.now());
      assertThatThrownBy(
              () ->
                  Renewal.renew(
                      file, file, engineer, TimestampAuthority.at(foreign.url("tsa")), trust))
          .hasMessageContaining("would prove nothing");
    }
    pki.revoke("Engineer", "");
    assertThatThrownBy(() -> renew(file, pki, 0, TrustAnchors.read(pki.file("ca.pem"))))
        .hasMessageContaining("is revoked");
    assertThat(read(file)).isEqualTo(before);
  }

  @Test
  void aTimestampFromTheFutureIsReported() throws IOException {
    check(verifier(), stamped(100), Status.VALID, TIMESTAMP_UNTRUSTED);
  }
}
