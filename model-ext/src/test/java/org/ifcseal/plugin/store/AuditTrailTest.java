package org.ifcseal.plugin.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.audit.AuditChain;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditTrailTest {
  private static final TestKey SERVER = TestKey.named("Server").selfSigned();

  @TempDir Path folder;

  private void add(String event) throws IOException {
    new AuditTrail(folder, Clock.systemUTC())
        .add(event, "Träger\nuser", null, Map.of("reason", "a\nb"));
  }

  private List<String> export() throws IOException {
    new AuditTrail(folder, Clock.systemUTC())
        .export(
            folder.resolve("export"), SigningKey.of(SERVER.pair().getPrivate(), SERVER.chain()));
    return new ArrayList<>(Files.readAllLines(folder.resolve("export")));
  }

  private static long check(List<String> lines) throws IOException {
    AuditChain chain = AuditChain.EMPTY;
    for (String line : lines.subList(0, lines.size() - 1)) {
      chain = chain.follow(line);
    }
    assertThat(chain.close(lines.get(lines.size() - 1)).certificate(List.of()))
        .isEqualTo(SERVER.certificate());
    return chain.entries();
  }

  @Test
  void everyRemovedOrAlteredLineIsFound() throws IOException {
    for (String event : List.of("one", "two", "three")) {
      add(event);
    }
    List<String> lines = export();
    assertThat(check(lines)).isEqualTo(3);
    for (int i = 0; i < lines.size(); i++) {
      List<String> shorter = new ArrayList<>(lines);
      shorter.remove(i);
      assertThatThrownBy(() -> check(shorter)).isInstanceOf(IfcSealException.class);
      List<String> altered = new ArrayList<>(lines);
      altered.set(
          i,
          lines
              .get(i)
              .replace("event", "evant")
              .replace("serverSignature\":\"M", "serverSignature\":\"N"));
      assertThatThrownBy(() -> check(altered)).isInstanceOf(IfcSealException.class);
    }
  }

  @Test
  void aLineThatACrashCutShortIsDropped() throws IOException {
    add("one");
    Files.writeString(
        folder.resolve("audit.jsonl"), "{\"format\":1,\"num", StandardOpenOption.APPEND);
    add("two");
    assertThat(check(export())).isEqualTo(2);
  }

  @Test
  void anAlteredTrailIsNotSigned() throws IOException {
    add("one");
    add("two");
    Path file = folder.resolve("audit.jsonl");
    Files.writeString(file, Files.readString(file).replace("one", "none"));
    assertThatThrownBy(this::export).hasMessageContainingAll("broken", "Line 2");
  }
}
