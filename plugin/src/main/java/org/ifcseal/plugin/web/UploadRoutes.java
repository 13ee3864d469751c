package org.ifcseal.plugin.web;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bimserver.BimServer;
import org.bimserver.models.store.Project;
import org.ifcseal.change.CheckInTerms;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.report.Bcf;
import org.ifcseal.internal.report.JsonReport;
import org.ifcseal.internal.step.Document;
import org.ifcseal.plugin.checkin.CheckInDecision;
import org.ifcseal.plugin.checkin.Violation;
import org.ifcseal.plugin.checkin.ViolationGroup;
import org.ifcseal.plugin.copy.CopyReport;
import org.ifcseal.plugin.copy.HostCopy;
import org.ifcseal.plugin.rules.Configuration;
import org.ifcseal.plugin.state.Counts;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.ScratchFile;
import org.jspecify.annotations.Nullable;

/** The dry run of a check-in. */
final class UploadRoutes {
  private static final int LISTED = 1000;

  private final PluginHome home;
  private final BimServer server;

  /**
   * What a check-in would do.
   *
   * @param violations the first of {@code violationCount}
   */
  private record DryRun(
      boolean accepted,
      String policy,
      int violationCount,
      List<Violation> violations,
      int warningCount,
      List<Violation> warnings,
      Counts coverage,
      JsonObject report,
      @Nullable CopyReport hostCopy,
      List<ViolationGroup> groups,
      @Nullable String bcf) {}

  UploadRoutes(PluginHome home, BimServer server) {
    this.server = server;
    this.home = home;
  }

  void dryRun(Call call) throws IOException {
    try (ScratchFile upload = home.scratch()) {
      call.saveBody(upload.path(), ModelFile.MAX_BYTES);
      Project project = call.project();
      Configuration configuration = home.configuration(project);
      String name = call.parameter("name").isEmpty() ? "the upload" : call.parameter("name");
      Document document =
          HttpFault.ifBad(
              () -> {
                Document read = ModelFile.read(upload.path(), name, Document.Depth.RECORDS);
                return read.blocks().isEmpty() && !read.hasStraySignature()
                    ? read.readable()
                    : read;
              });

      CheckInDecision decision =
          CheckInDecision.of(
              home,
              server,
              configuration,
              document,
              new CheckInDecision.Attempt(
                  project, call.user(), terms(call), 0, project.getRevisions().size() + 1));
      Optional<HostCopy> copy =
          CheckInDecision.copyOf(document, server, project.getSchema(), configuration.rules());
      List<Violation> warnings = decision.warningsWith(copy);
      List<Violation> all = decision.violations();
      call.reply(
          new DryRun(
              all.isEmpty(),
              configuration.rules().policy().toString(),
              all.size(),
              all.stream().limit(LISTED).toList(),
              warnings.size(),
              warnings.stream().limit(LISTED).toList(),
              decision.state().summary().coverage(),
              JsonReport.of(decision.verification().verdict()),
              copy.map(HostCopy::report).orElse(null),
              ViolationGroup.of(all),
              call.parameter("bcf").equals("true") ? bcf(project, all, warnings) : null));
    }
  }

  /** In base64. */
  private String bcf(Project project, List<Violation> refusals, List<Violation> warnings) {
    List<Bcf.Remark> remarks =
        Stream.concat(refusals.stream(), warnings.stream())
            .filter(each -> each.code() != Violation.Code.HOST_COPY_REDUCED)
            .map(
                each ->
                    new Bcf.Remark(
                        project.getName(),
                        each.role(),
                        each.code().toString().replace('-', ' '),
                        each.globalId(),
                        each.message()))
            .toList();
    return Base64.getEncoder().encodeToString(Bcf.write(remarks, home.now()));
  }

  private static CheckInTerms terms(Call call) throws HttpFault {
    String undo = call.parameter("undo");
    if (!List.of("", "true", "false").contains(undo)) {
      throw new HttpFault(HttpFault.BAD_REQUEST, "The parameter undo must be true or false.");
    }
    int base = call.number("base", -1, Integer.MAX_VALUE);
    return new CheckInTerms("", undo.equals("true"), base < 0 ? null : base);
  }
}
