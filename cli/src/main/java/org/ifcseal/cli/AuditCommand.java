package org.ifcseal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.audit.AuditChain;
import org.ifcseal.internal.cms.Cms;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.io.TextFiles;
import org.ifcseal.internal.keys.Certificates;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "audit",
    description = "Checks an export of a server's audit trail.",
    sortOptions = false,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:whole, and signed by the server",
      "1:altered, cut short or signed by another",
      "2:trouble"
    })
final class AuditCommand extends Subcommand {
  @Parameters(paramLabel = "EXPORT", description = "The exported trail.")
  Path file;

  @Option(
      names = "--server-cert",
      required = true,
      paramLabel = "PEM",
      description = "The server's certificate.")
  Path certificate;

  @Option(
      names = "--since",
      paramLabel = "EARLIER",
      description = "An earlier export, which this one must continue.")
  @Nullable Path earlier;

  @Override
  public Integer call() throws IfcSealException {
    X509Certificate server = Certificates.read(certificate).get(0);
    List<String> lines = lines(file);
    List<String> before = earlier == null ? List.of() : lines(earlier);
    try {
      AuditChain chain = AuditChain.EMPTY;
      for (String line : lines.subList(0, Math.max(0, lines.size() - 1))) {
        chain = chain.follow(line);
      }
      Cms signature = chain.close(lines.isEmpty() ? "{}" : lines.get(lines.size() - 1));
      // A trust anchor would not do: it also stands for every engineer.
      if (!server.equals(signature.certificate(List.of()))) {
        throw new IfcSealException("It is not signed with the certificate in " + certificate + ".");
      }
      int kept = Math.max(0, before.size() - 1);
      if (kept > chain.entries() || !lines.subList(0, kept).equals(before.subList(0, kept))) {
        throw new IfcSealException(
            "It does not continue "
                + earlier
                + (kept > chain.entries()
                    ? ", which is longer. Are the two the wrong way round?"
                    : ": history was rewritten."));
      }
      say(
          "The trail is whole up to entry "
              + chain.entries()
              + ", signed by "
              + Certificates.shortName(server)
              + " at "
              + signature.claimedTime()
              + ".");
      return 0;
    } catch (IfcSealException e) {
      say("The trail is BROKEN. " + e.getMessage());
      return 1;
    }
  }

  private static List<String> lines(Path export) throws IfcSealException {
    try {
      return TextFiles.decode(Files.readAllBytes(export))
          .lines()
          .filter(line -> !line.isBlank())
          .toList();
    } catch (IOException e) {
      throw FileErrors.reading(export, e);
    }
  }
}
