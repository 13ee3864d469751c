package org.ifcseal.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.report.Bcf;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command also writes its findings for an authoring tool. */
final class BcfOption {
  @Option(
      names = "--bcf",
      paramLabel = "OUT",
      description = "Also write the findings as BCF 2.1, for Revit, Archicad or Solibri.")
  @Nullable Path file;

  void write(Supplier<List<Bcf.Remark>> remarks) throws IfcSealException {
    if (file != null) {
      AtomicFile.write(file, Bcf.write(remarks.get(), Instant.now()));
    }
  }
}
