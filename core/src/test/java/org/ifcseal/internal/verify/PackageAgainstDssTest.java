package org.ifcseal.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import eu.europa.esig.dss.asic.cades.ASiCWithCAdESSignatureParameters;
import eu.europa.esig.dss.asic.cades.signature.ASiCWithCAdESService;
import eu.europa.esig.dss.enumerations.ASiCContainerType;
import eu.europa.esig.dss.enumerations.DigestAlgorithm;
import eu.europa.esig.dss.enumerations.Indication;
import eu.europa.esig.dss.enumerations.SignatureLevel;
import eu.europa.esig.dss.model.DSSDocument;
import eu.europa.esig.dss.model.FileDocument;
import eu.europa.esig.dss.model.InMemoryDocument;
import eu.europa.esig.dss.model.SignatureValue;
import eu.europa.esig.dss.model.x509.CertificateToken;
import eu.europa.esig.dss.spi.validation.CommonCertificateVerifier;
import eu.europa.esig.dss.spi.x509.CommonTrustedCertificateSource;
import eu.europa.esig.dss.validation.SignedDocumentValidator;
import eu.europa.esig.dss.validation.reports.Reports;
import java.io.IOException;
import java.nio.file.Path;
import java.security.Signature;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ifcseal.SigningKey;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.Verifier;
import org.ifcseal.internal.access.VerifierAccess;
import org.ifcseal.internal.cms.CmsOptions;
import org.ifcseal.internal.sign.Packing;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Packages against DSS, the European Commission's library for ASiC and CAdES. */
@Tag("slow")
class PackageAgainstDssTest {
  private static final TestKey ROOT = TestKey.root("Project CA");
  private static final TestKey SENDER = TestKey.named("Coordinator").issuedBy(ROOT);
  private static final String DRAWING = "Pläne A+1.pdf";

  @TempDir Path folder;

  private static CommonCertificateVerifier trusting() {
    CommonTrustedCertificateSource anchors = new CommonTrustedCertificateSource();
    anchors.addCertificate(new CertificateToken(ROOT.chain().get(0)));
    CommonCertificateVerifier verifier = new CommonCertificateVerifier();
    verifier.setTrustedCertSources(anchors);
    verifier.setAIASource(null);
    return verifier;
  }

  @Test
  void dssFindsOursIntactAndOfTheBaselineProfile() throws IOException {
    Path file = folder.resolve("ours.asice");
    Packing packing =
        new Packing(
            SigningKey.of(SENDER.pair().getPrivate(), SENDER.chain()),
            CmsOptions.PLAIN,
            Instant.now());
    packing.pack(Map.of(DRAWING, out -> out.write(7), "notes.txt", out -> out.write(8)), file);
    packing.addSignature(file, file);
    SignedDocumentValidator validator =
        SignedDocumentValidator.fromDocument(new FileDocument(file.toFile()));
    validator.setCertificateVerifier(trusting());
    Reports reports = validator.validateDocument();
    assertThat(reports.getDiagnosticData().getContainerType()).isEqualTo(ASiCContainerType.ASiC_E);
    assertThat(reports.getDiagnosticData().getSignatures())
        .hasSize(2)
        .allSatisfy(
            signature -> {
              assertThat(signature.getSignatureFormat()).isEqualTo(SignatureLevel.CAdES_BASELINE_B);
              assertThat(signature.isSignatureValid()).isTrue();
              assertThat(signature.isTrustedChain()).isTrue();
              assertThat(signature.getDigestMatchers())
                  .hasSize(3)
                  .allMatch(each -> each.isDataIntact());
              // Its usual policy also wants a CRL, which this authority does not have.
              var checks = reports.getDetailedReport().getBasicBuildingBlockById(signature.getId());
              assertThat(
                      Stream.of(checks.getFC(), checks.getCV(), checks.getSAV(), checks.getISC()))
                  .allSatisfy(
                      each ->
                          assertThat(each.getConclusion().getIndication())
                              .isEqualTo(Indication.PASSED));
            });
  }

  @ParameterizedTest
  @EnumSource(
      value = DigestAlgorithm.class,
      names = {"SHA256", "SHA512"})
  void oneFromDssVerifies(DigestAlgorithm digest) throws Exception {
    ASiCWithCAdESSignatureParameters parameters = new ASiCWithCAdESSignatureParameters();
    parameters.setSignatureLevel(SignatureLevel.CAdES_BASELINE_B);
    parameters.aSiC().setContainerType(ASiCContainerType.ASiC_E);
    parameters.setDigestAlgorithm(digest);
    parameters.setSigningCertificate(new CertificateToken(SENDER.chain().get(0)));
    parameters.setCertificateChain(SENDER.chain().stream().map(CertificateToken::new).toList());
    List<DSSDocument> documents =
        List.of(
            new InMemoryDocument(new byte[] {7}, DRAWING),
            new InMemoryDocument(new byte[] {8}, "notes.txt"));
    ASiCWithCAdESService service = new ASiCWithCAdESService(trusting());
    Signature signature = Signature.getInstance(parameters.getSignatureAlgorithm().getJCEId());
    signature.initSign(SENDER.pair().getPrivate());
    signature.update(service.getDataToSign(documents, parameters).getBytes());
    Path file = folder.resolve("theirs.asice");
    service
        .signDocument(
            documents,
            parameters,
            new SignatureValue(parameters.getSignatureAlgorithm(), signature.sign()))
        .save(file.toString());
    Verdict verdict =
        VerifierAccess.verdict(
            Verifier.builder().trust(TrustAnchors.of(ROOT.chain())).build().verify(file));
    assertThat(verdict.errors()).isEmpty();
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.entries())
        .extracting(Verdict.Entry::name)
        .containsExactlyInAnyOrder(DRAWING, "notes.txt");
  }
}
