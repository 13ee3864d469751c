package org.ifcseal.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.keys.Holder;
import org.ifcseal.internal.keys.Issuer;
import org.ifcseal.internal.keys.KeyFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "keygen",
    description = "Makes keys and certificates, for a team that has no PKI.",
    subcommands = {
      KeygenCommand.Authority.class,
      KeygenCommand.NewSigner.class,
      KeygenCommand.Request.class,
      KeygenCommand.Answer.class
    })
final class KeygenCommand {
  KeygenCommand() {}

  /** A subcommand that writes files with a common prefix, and never replaces one. */
  abstract static class Writing extends Subcommand {
    final Issuer issuer = new Issuer(Clock.systemUTC(), new SecureRandom());

    @Option(
        names = {"-o", "--output"},
        required = true,
        paramLabel = "PREFIX",
        description = "The files' path, without .key, .pem or .csr.")
    String prefix;

    Path fresh(String extension) throws IfcSealException {
      Path file = Path.of(prefix + extension);
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new IfcSealException(file + " exists already, and keygen never replaces a file.");
      }
      return file;
    }

    Duration life(int days) {
      if (days < 1 || days > 36_500) {
        throw misuse("--days must be between 1 and 36500.");
      }
      return Duration.ofDays(days);
    }

    void write(Path file, String text, String what) throws IfcSealException {
      AtomicFile.write(file, text.getBytes(US_ASCII));
      say("Wrote " + file + ": " + what + ".");
    }
  }

  /** A subcommand that makes a new key. */
  abstract static class Making extends Writing {
    @Option(
        names = "--name",
        required = true,
        paramLabel = "NAME",
        description = "The holder's name, as reports will show it.")
    String name;

    @Option(names = "--org", paramLabel = "NAME", description = "The holder's organisation.")
    @Nullable String organisation;

    @Option(
        names = "--title",
        paramLabel = "TEXT",
        description = "The holder's title, such as Chartered engineer.")
    @Nullable String title;

    @Option(
        names = "--country",
        paramLabel = "XX",
        description = "The holder's country, as two letters.")
    @Nullable String country;

    @Option(
        names = "--registration",
        paramLabel = "NUMBER",
        description = "The holder's number in a professional register.")
    @Nullable String registration;

    @Option(
        names = "--algorithm",
        paramLabel = "rsa|ec|ed25519|mldsa",
        description = "RSA with 3072 bits (the default), ECDSA on P-256, Ed25519, or ML-DSA-65.")
    Issuer.Algorithm algorithm = Issuer.Algorithm.RSA;

    @Mixin PasswordOptions password;

    X500Name subject() throws IfcSealException {
      for (String part : organisation == null ? List.of(name) : List.of(name, organisation)) {
        if (part.isBlank() || part.length() > 64) {
          throw misuse("--name and --org take 1 to 64 characters.");
        }
      }
      return new Holder(name, organisation, title, country, registration).toName();
    }

    /** The key's file holds the certificates too, so that signing needs only --key. */
    void writeKey(Path file, PrivateKey key, List<X509Certificate> chain) throws IfcSealException {
      char[] secret = password.choose(file);
      String pem = Issuer.toPem(key, secret) + Certificates.toPem(chain);
      AtomicFile.writeSecret(file, pem.getBytes(US_ASCII));
      String state = secret.length == 0 ? "with no password" : "encrypted";
      say("Wrote " + file + ": the private key, " + state + ". Keep it to yourself.");
    }
  }

  /** The authority that issues a certificate. */
  static final class AuthorityOptions {
    @Option(
        names = "--ca",
        required = true,
        paramLabel = "KEY",
        description = "The authority's key.")
    Path key;

    @Option(
        names = "--ca-cert",
        paramLabel = "CERT",
        description = "The authority's certificate, unless its key's file holds it.")
    @Nullable Path certificate;

    @Option(
        names = "--ca-password-env",
        paramLabel = "VAR",
        description = "Read the authority's password from this environment variable.")
    @Nullable String variable;

    @Option(
        names = "--ca-password-file",
        paramLabel = "FILE",
        description = "Read the authority's password from this file.")
    @Nullable Path file;

    @Option(
        names = "--days",
        paramLabel = "N",
        description = "How long the certificate is valid (default: ${DEFAULT-VALUE}).")
    int days = 1825;

    SigningKey read() throws IfcSealException {
      return KeyFiles.read(
          key,
          certificate,
          () -> {
            char[] secret = PasswordOptions.read(variable, file, "Password for " + key);
            if (secret.length == 0) {
              throw new IfcSealException(
                  key + " needs a password. Give it with --ca-password-env or --ca-password-file.");
            }
            return secret;
          });
    }
  }

  @Command(name = "ca", description = "Makes a certificate authority: PREFIX.key and PREFIX.pem.")
  static final class Authority extends Making {
    @Option(
        names = "--days",
        paramLabel = "N",
        description = "How long it is valid (default: ${DEFAULT-VALUE}).")
    int days = 7300;

    @Override
    public Integer call() throws IfcSealException {
      Path keyFile = fresh(".key");
      Path certificateFile = fresh(".pem");
      if (algorithm == Issuer.Algorithm.MLDSA) {
        throw misuse(
            "An authority cannot have an ML-DSA key, since Java 17 validates no path with one.");
      }
      SigningKey made = issuer.authority(issuer.newKey(algorithm), subject(), life(days));
      writeKey(keyFile, made.privateKey(), made.chain());
      write(
          certificateFile,
          Certificates.toPem(made.chain()),
          "the trust anchor, for all who verify");
      return 0;
    }
  }

  @Command(
      name = "signer",
      description = "Makes a signer's key and certificate: PREFIX.key and PREFIX.pem.")
  static final class NewSigner extends Making {
    @Mixin AuthorityOptions authority;

    @Override
    public Integer call() throws IfcSealException {
      Path keyFile = fresh(".key");
      Path certificateFile = fresh(".pem");
      SigningKey made =
          issuer.signer(
              authority.read(), issuer.newKey(algorithm), subject(), life(authority.days));
      writeKey(keyFile, made.privateKey(), made.chain());
      write(certificateFile, Certificates.toPem(List.of(made.certificate())), "its certificate");
      return 0;
    }
  }

  @Command(
      name = "csr",
      description = "Makes a key and a certificate request: PREFIX.key and PREFIX.csr.")
  static final class Request extends Making {
    @Override
    public Integer call() throws IfcSealException {
      Path keyFile = fresh(".key");
      Path requestFile = fresh(".csr");
      KeyPair key = issuer.newKey(algorithm);
      String request = Issuer.request(key, subject());
      writeKey(keyFile, key.getPrivate(), List.of());
      write(requestFile, request, "the request, to send to your certificate authority");
      return 0;
    }
  }

  @Command(name = "issue", description = "Answers a certificate request: PREFIX.pem.")
  static final class Answer extends Writing {
    @Parameters(paramLabel = "CSR", description = "The request.")
    Path request;

    @Mixin AuthorityOptions authority;

    @Override
    public Integer call() throws IfcSealException {
      Path certificateFile = fresh(".pem");
      List<X509Certificate> chain = issuer.answer(authority.read(), request, life(authority.days));
      String holder = Certificates.fullName(chain.get(0).getSubjectX500Principal());
      write(certificateFile, Certificates.toPem(chain), "the certificate of " + holder);
      return 0;
    }
  }
}
