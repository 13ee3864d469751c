package org.ifcseal.cli;

import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.ids.Ids;
import org.ifcseal.internal.ids.IdsReport;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.report.BcfTopics;
import org.ifcseal.internal.report.IdsReports;
import org.ifcseal.internal.text.JsonText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "ids",
    description = "Checks a model against an IDS, and names each failing object with the reason.",
    sortOptions = false,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:it passes", "1:it fails", "2:trouble, such as a file that is not valid IDS"})
final class IdsCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "MODEL", description = "The model.")
  Path file;

  @Parameters(index = "1", paramLabel = "RULES.ids", description = "The requirements, in IDS 1.0.")
  Path rules;

  @Option(names = "--json", description = "Print the report as JSON.")
  boolean json;

  @Option(
      names = "--html",
      paramLabel = "OUT",
      description = "Also write the report as one web page.")
  @Nullable Path html;

  @Mixin BcfOption bcf;
  @Mixin EncodingOption encoding;

  @Override
  public Integer call() throws IfcSealException {
    if (html != null) {
      requireNotAmong(html, file, rules);
    }
    if (bcf.file != null) {
      requireNotAmong(bcf.file, file, rules, html);
    }
    Ids ids = Ids.read(rules);
    ids.warnings().forEach(this::warn);
    IdsReport report;
    try (TerminalProgress progress = progress()) {
      Model model = Model.require(ModelFile.read(file, encoding.decoder(this::warn), progress));
      progress.show("Checking " + file);
      report = ids.check(model);
      bcf.write(() -> BcfTopics.of(report, BcfTopics.scopeOf(model)));
    }
    if (html != null) {
      AtomicFile.write(html, IdsReports.html(report, file.toString()));
    }
    out()
        .print(
            json
                ? JsonText.print(IdsReports.json(report, file.toString())) + System.lineSeparator()
                : IdsReports.text(report, file.toString()));
    out().flush();
    return report.passes() ? 0 : 1;
  }
}
