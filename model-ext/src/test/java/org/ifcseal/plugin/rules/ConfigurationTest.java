package org.ifcseal.plugin.rules;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
  @TempDir Path home;
  private Path folder;

  @BeforeEach
  void create() throws IOException {
    folder = home.resolve("ifcseal");
    new RuleFiles(folder).createIfAbsent();
  }

  private List<Object> read() throws IOException {
    Rules rules = new RuleFiles(folder).of(null).rules();
    return List.of(rules.policy(), new TrustFolder(folder).readFor(rules));
  }

  private void setPolicy(String json) throws IOException {
    Files.writeString(folder.resolve("policy.json"), json);
  }

  @Test
  void aNewServerRecordsOnly() throws IOException {
    assertThat(read()).isEqualTo(List.of(Policy.RECORD_ONLY, List.of()));
  }

  @Test
  void aLostPolicyIsNotReplacedByTheDefault() throws IOException {
    Files.delete(folder.resolve("policy.json"));
    new RuleFiles(folder).createIfAbsent();
    assertThatThrownBy(() -> read()).hasMessageContaining("policy.json: no such file");
  }

  @Test
  void requiringSignaturesNeedsAnAnchor() throws IOException {
    setPolicy("\uFEFF{\r\n\"format\": 1, \"policy\": \"require-valid\"}\r\n");
    assertThatThrownBy(() -> read()).hasMessageContaining("holds no certificate");
    TestKey root = TestKey.root("Project CA");
    root.writeCertificate(folder.resolve("trust/root.pem"));
    assertThat(read()).isEqualTo(List.of(Policy.REQUIRE_VALID, root.chain()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "`` | not a JSON object",
        "[] | not a JSON object",
        "{'format': 1, 'policy': 'record-only' | at line 1",
        "{'format': 1, 'policy': 'record-only'} {} | not a JSON object",
        "{'format': 2, 'policy': 'record-only'} | must have 'format': 1",
        "{'format': 1} | must set 'policy'",
        "{'format': 1, 'policy': 'require-roles'} | has none",
        "{'format': 1, 'policy': 'record-only', 'uploaderMustSign': 'yes'} | true or false",
        "{'format': 1, 'policy': 'record-only', 'roles': [{'name': 'A', 'selector': 'IfcBaem'}]} |"
            + " Did you mean",
        "{'format': 1, 'policy': 'record-only', 'roles': [{'name': 'A', 'selector':"
            + " '@server.key'}]} | means nothing",
        "{'format': 1, 'policy': 'record-only', 'roles': [{'name': 'A', 'name': 'B'}]} | twice",
        "{'format': 1, 'policy': 'record-only', 'roles': [{'name': 'A', 'selector': 'IfcBeam',"
            + " 'user': []}]} | unknown setting",
        "{'format': 1, 'policy': 'record-only', 'roles': [{'name': 'A', 'selector': 'IfcBeam',"
            + " 'vouchedBy': 'A'}]} | another of its roles",
        "{'format': 1, 'policy': 'required'} | must set 'policy'",
        "{'format': 1, 'policy': 'record-only', 'polcy': 'require-valid'} | unknown setting"
            + " 'polcy'",
        "{'format': 1, 'policy': 'require-valid', 'policy': 'record-only'} | twice"
      })
  void aDamagedPolicyIsAnError(String json, String message) throws IOException {
    setPolicy(json.replace('\'', '"'));
    assertThatThrownBy(() -> read()).hasMessageContaining(message.replace('\'', '"'));
  }

  @Test
  void removingAnAnchorKeepsTheOthersInItsFile() throws IOException {
    List<X509Certificate> both =
        List.of(TestKey.root("One").certificate(), TestKey.root("Two").certificate());
    Files.writeString(folder.resolve("trust/bundle.pem"), Certificates.toPem(both));
    new TrustFolder(folder).remove(both.get(0));
    assertThat(new TrustFolder(folder).read()).containsExactly(both.get(1));
  }

  @Test
  void lostEnrolmentsAreAnError() throws IOException {
    Files.delete(folder.resolve("certificates.json"));
    assertThatThrownBy(() -> new EnrolmentFile(folder).read()).hasMessageContaining("no such file");
  }

  @Test
  void rulesWithAStrayByteAreRefused() throws IOException {
    Files.writeString(
        folder.resolve("policy.json"),
        "{\"format\": 1, \"policy\": \"record-only\", \"roles\": [{\"name\":"
            + " \"Tr\u00C3\u00A4ger\",\n"
            + "\"selector\": \"Name=Tr\u00E4ger\"}]}",
        ISO_8859_1);
    assertThatThrownBy(() -> read()).hasMessageContaining("policy.json, line 2");
  }
}
