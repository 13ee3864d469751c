package org.ifcseal.cli;

import java.io.Console;
import java.nio.file.Path;
import java.util.Arrays;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.TextDecoder;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a password comes from. It is never an argument, which other users could see. */
final class PasswordOptions {
  private static final String ENCODING = "IFCSEAL_PASSWORD_ENCODING";

  @Option(
      names = "--password-env",
      paramLabel = "VAR",
      description = "Read the password from this environment variable, not from a prompt.")
  @Nullable String variable;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "Read the password from the first line of this file.")
  @Nullable Path file;

  /** The password; empty if no option gives one and there is no terminal to ask on. */
  char[] read(String prompt) throws IfcSealException {
    return read(variable, file, prompt);
  }

  static char[] read(@Nullable String variable, @Nullable Path file, String prompt)
      throws IfcSealException {
    if (variable != null && file != null) {
      throw new IfcSealException("Give the password by a variable or by a file, not both.");
    } else if (variable != null) {
      String value = System.getenv(variable);
      if (value == null) {
        // Someone may have typed the password itself in place of a name.
        String name = variable.matches("[A-Z_]+") ? variable : "for the password";
        throw new IfcSealException("The environment variable " + name + " is not set.");
      }
      return value.toCharArray();
    } else if (file != null) {
      return decoder().read(file).lines().findFirst().orElse("").toCharArray();
    }
    return ask(prompt);
  }

  /** One variable serves all options that name a password's file. */
  private static TextDecoder decoder() throws IfcSealException {
    String name = System.getenv(ENCODING);
    return new TextDecoder(
        name == null ? null : EncodingOption.charset(ENCODING, name),
        "Save it as UTF-8, or name its encoding in the variable " + ENCODING + ".",
        warning -> System.err.println(Wording.line(warning)));
  }

  /** A password for a new key, which a prompt asks for twice. */
  char[] choose(Path key) throws IfcSealException {
    char[] password = read("Password for the new key " + key + " (empty for none)");
    if (variable != null || file != null) {
      if (password.length == 0) {
        throw new IfcSealException("The password is empty. Leave the option out for a plain key.");
      }
    } else if (password.length > 0 && !Arrays.equals(password, ask("The same again"))) {
      throw new IfcSealException("The two passwords differ.");
    }
    return password;
  }

  @SuppressWarnings("SystemConsoleNull") // it is null without a terminal on Java 17
  private static char[] ask(String prompt) {
    Console console = System.console();
    char[] typed = console == null ? null : console.readPassword("%s: ", Wording.line(prompt));
    return typed == null ? new char[0] : typed;
  }
}
