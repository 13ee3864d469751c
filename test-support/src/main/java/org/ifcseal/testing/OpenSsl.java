package org.ifcseal.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Signs and checks blocks with OpenSSL alone, in the way that buildingSMART's service does. */
public final class OpenSsl {
  private static final Pattern BLOCK = Pattern.compile("/\\* *SIGNATURE;(.+?)ENDSEC; *\\*/");

  private OpenSsl() {}

  /** Runs OpenSSL in a folder, with arguments that are separated by spaces. It must succeed. */
  public static Run run(Path folder, String arguments) throws IOException {
    return attempt(folder, arguments).ok();
  }

  /** The same, but it may fail. */
  public static Run attempt(Path folder, String arguments) throws IOException {
    return Run.in(folder, (Object[]) (Needs.program("openssl") + " " + arguments).split(" ", -1));
  }

  /** Appends a block to a file. The key's file holds its certificates too. */
  public static void sign(Path file, Path key, String options) throws IOException {
    Path folder = Files.createTempDirectory(file.getParent(), "openssl");
    Files.writeString(folder.resolve("content"), stripped(file), ISO_8859_1);
    Files.copy(key, folder.resolve("key"));
    run(
        folder,
        ("cms -sign -binary -in content -signer key -outform DER -out cms " + options).strip());
    String base64 =
        Base64.getMimeEncoder(64, new byte[] {'\n'})
            .encodeToString(Files.readAllBytes(folder.resolve("cms")));
    Files.writeString(file, "/*SIGNATURE;\n" + base64 + "\nENDSEC;*/\n", StandardOpenOption.APPEND);
  }

  /** Whether each block passes. If anything stands between or after blocks, none does. */
  public static List<Boolean> verify(Path file, Path roots) throws IOException {
    String text = stripped(file);
    List<MatchResult> blocks = BLOCK.matcher(text).results().toList();
    boolean packed = true;
    for (int i = 0; i < blocks.size(); i++) {
      packed &=
          blocks.get(i).end()
              == (i + 1 < blocks.size() ? blocks.get(i + 1).start() : text.length());
    }
    Path folder = Files.createTempDirectory(file.getParent(), "openssl");
    Files.copy(roots, folder.resolve("roots"));
    List<Boolean> results = new ArrayList<>();
    for (MatchResult block : blocks) {
      Files.writeString(folder.resolve("content"), text.substring(0, block.start()), ISO_8859_1);
      Files.write(folder.resolve("cms"), Base64.getMimeDecoder().decode(block.group(1)));
      Run run =
          attempt(
              folder, "cms -verify -inform DER -in cms -content content -CAfile roots -out echo");
      results.add(packed && run.exit() == 0);
    }
    return results;
  }

  /** The common names of the certificates in a CMS, in the order that OpenSSL writes them out. */
  public static List<String> certificateNames(Path parent, byte[] cms) throws IOException {
    Path folder = Files.createTempDirectory(parent, "openssl");
    Files.write(folder.resolve("cms"), cms);
    Files.writeString(folder.resolve("content"), "");
    run(
        folder,
        "cms -verify -noverify -no_content_verify -inform DER -in cms -content content -out echo"
            + " -certsout certificates");
    return Pattern.compile("Subject: CN ?= ?(.*)")
        .matcher(run(folder, "storeutl -noout -text -certs certificates").out())
        .results()
        .map(subject -> subject.group(1))
        .toList();
  }

  private static String stripped(Path file) throws IOException {
    return Files.readString(file, ISO_8859_1).replaceAll("[\\x00-\\x1F\\x7F]", "");
  }
}
