package org.ifcseal.change;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ifcseal.change.changeset.ChangeSets;
import org.ifcseal.change.describe.Change;
import org.ifcseal.change.ledger.Ledger;
import org.ifcseal.change.patch.ChangeRecord;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users have stored must apply in every later version. None of it is ever made again. */
class GoldenChangesTest {
  private static final Path FORMAT_1 =
      Needs.checkout().resolve("core/src/test/resources/golden/format-1");

  @Test
  void changeRecordsAndALedgerOfFormat1StillApply(@TempDir Path folder) throws IOException {
    Path changes = FORMAT_1.resolve("changes");
    Snapshot base = Snapshot.read(changes.resolve("base.ifc"), "base");
    for (String name : List.of("edits.json", "whole.json")) {
      ChangeRecord record = ChangeRecord.read(changes.resolve(name));
      assertThat(record.reversed().apply(record.apply(base, name), name).digest())
          .isEqualTo(base.digest());
    }
    try (Ledger ledger =
        Ledger.open(
            changes.resolve("ledger.zip"),
            Certificates.read(changes.resolve("server.pem"))::contains)) {
      assertThat(ledger.restore(4, folder.resolve("work"), Progress.SILENT).model().objectCount())
          .isEqualTo(71);
    }
    ChangeSets carried =
        ChangeSets.in(Snapshot.read(changes.resolve("change-model.ifc"), "changes").model());
    assertThat(carried.faults()).isEmpty();
    assertThat(carried.changes())
        .extracting(each -> each.change().kind())
        .contains(Change.Kind.values());
  }
}
