package org.ifcseal.ext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
    Configuration.createIfAbsent(folder);
  }

  private void setPolicy(String json) throws IOException {
    Files.writeString(folder.resolve("policy.json"), json);
  }

  @Test
  void aNewServerRecordsOnly() throws IOException {
    assertThat(Configuration.read(folder))
        .isEqualTo(new Configuration(Policy.RECORD_ONLY, List.of()));
  }

  @Test
  void aLostPolicyIsNotReplacedByTheDefault() throws IOException {
    Files.delete(folder.resolve("policy.json"));
    Configuration.createIfAbsent(folder);
    assertThatThrownBy(() -> Configuration.read(folder))
        .hasMessageContaining("policy.json: no such file");
  }

  @Test
  void requiringSignaturesNeedsAnAnchor() throws IOException {
    setPolicy("\uFEFF{\r\n\"format\": 1, \"policy\": \"require-valid\"}\r\n");
    assertThatThrownBy(() -> Configuration.read(folder))
        .hasMessageContaining("holds no certificate");
    TestKey root = TestKey.root("Project CA");
    root.writeCertificate(folder.resolve("trust/root.pem"));
    assertThat(Configuration.read(folder))
        .isEqualTo(new Configuration(Policy.REQUIRE_VALID, root.chain()));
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
        "{'format': 1, 'policy': 'required'} | must set 'policy'",
        "{'format': 1, 'policy': 'record-only', 'polcy': 'require-valid'} | unknown setting"
            + " 'polcy'",
        "{'format': 1, 'policy': 'require-valid', 'policy': 'record-only'} | twice"
      })
  void aDamagedPolicyIsAnError(String json, String message) throws IOException {
    setPolicy(json.replace('\'', '"'));
    assertThatThrownBy(() -> Configuration.read(folder))
        .hasMessageContaining(message.replace('\'', '"'));
  }
}
