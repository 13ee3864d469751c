package org.ifcseal.cli;

import java.nio.charset.Charset;
import java.nio.charset.IllegalCharsetNameException;
import java.nio.charset.UnsupportedCharsetException;
import java.util.function.Consumer;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.TextDecoder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The encoding of the files that a command reads. */
final class EncodingOption {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of input that is neither Unicode nor XML, such as windows-1251.")
  @Nullable String name;

  TextDecoder decoder(Consumer<String> warn) throws IfcSealException {
    return new TextDecoder(
        name == null ? null : charset("--encoding", name),
        "Save it as UTF-8, or name its encoding, as in --encoding windows-1251.",
        warn);
  }

  /** The character set that an option or a variable names. */
  static Charset charset(String setting, String name) throws IfcSealException {
    try {
      return Charset.forName(name);
    } catch (IllegalCharsetNameException | UnsupportedCharsetException e) {
      throw new IfcSealException(
          setting + " takes a name such as Shift_JIS or windows-1251, not '" + name + "'.", e);
    }
  }
}
