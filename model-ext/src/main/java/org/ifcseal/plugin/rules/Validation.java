package org.ifcseal.plugin.rules;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.Verifier;
import org.ifcseal.internal.cms.TimestampAuthority;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.trust.UnknownRevocation;
import org.jspecify.annotations.Nullable;

/**
 * How the server checks revocation, and where its seals get a timestamp. By default it contacts
 * nobody.
 *
 * @param tsa null for no timestamps
 */
public record Validation(
    Path folder, boolean fetch, boolean acceptUnknown, @Nullable TimestampAuthority tsa) {
  private static final int FORMAT = 1;
  private static final String FILE = "validation.json";

  static void create(Path folder) throws IOException {
    Files.createDirectory(folder.resolve("crls"));
    AtomicFile.write(
        folder.resolve(FILE),
        "{\n  \"format\": 1,\n  \"fetchRevocation\": false,\n  \"unknownRevocation\": \"fail\"\n}\n"
            .getBytes(US_ASCII));
  }

  public static Validation read(Path folder) throws IfcSealException {
    StrictJson json = StrictJson.read(folder.resolve(FILE));
    json.format(FORMAT);
    Validation validation =
        new Validation(
            folder,
            json.flag("fetchRevocation"),
            json.has("unknownRevocation")
                && json.choice("unknownRevocation", UnknownRevocation.values())
                    == UnknownRevocation.WARN,
            json.has("tsa") ? TimestampAuthority.at(json.text("tsa")) : null);
    json.finish();
    return validation;
  }

  /**
   * Starts a verifier that checks revocation in this way.
   *
   * @param ownCrl that of the server's authority, which by itself does not turn checking on
   */
  public Verifier.Builder verifier(@Nullable Path ownCrl) throws IfcSealException {
    Verifier.Builder builder = Verifier.builder();
    boolean checks = fetch;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder.resolve("crls"), "[!.]*")) {
      for (Path file : files) {
        builder.crl(file);
        checks = true;
      }
    } catch (IOException e) {
      throw FileErrors.reading(folder.resolve("crls"), e);
    }
    if (checks && ownCrl != null) {
      builder.crl(ownCrl);
    }
    if (fetch) {
      builder.fetchRevocation(folder.resolve("cache"));
    }
    return acceptUnknown ? builder.acceptUnknownRevocation() : builder;
  }
}
