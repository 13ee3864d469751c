package org.ifcseal.client.ethereum;

import java.io.IOException;
import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.TextFiles;
import org.web3j.crypto.Credentials;
import org.web3j.crypto.WalletUtils;
import org.web3j.crypto.exception.CipherException;

/** An Ethereum account, with its key. */
public final class EthereumAccount {
  private final Credentials credentials;

  /** Asks for a keystore's password. */
  @FunctionalInterface
  public interface Password {
    char[] read() throws IfcSealException;
  }

  private EthereumAccount(Credentials credentials) {
    this.credentials = credentials;
  }

  /** Reads a key in hexadecimal, or a JSON keystore. */
  public static EthereumAccount read(Path file, Password password) throws IfcSealException {
    String text = TextFiles.read(file).strip();
    if (text.matches("(0x)?(?!0{64})\\p{XDigit}{64}")) {
      return new EthereumAccount(Credentials.create(text));
    }
    if (!text.startsWith("{")) {
      throw new IfcSealException(
          file + " is neither a key of 64 hexadecimal digits nor a JSON keystore.");
    }
    String secret = new String(password.read());
    try {
      return new EthereumAccount(WalletUtils.loadJsonCredentials(secret, text));
    } catch (IOException | CipherException | RuntimeException e) {
      throw new IfcSealException(
          "Cannot open " + file + ": the password is wrong, or it is no Ethereum keystore.", e);
    }
  }

  public String address() {
    return credentials.getAddress();
  }

  Credentials credentials() {
    return credentials;
  }
}
