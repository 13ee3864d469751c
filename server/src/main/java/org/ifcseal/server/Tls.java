package org.ifcseal.server;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.keys.KeyFiles;

/** The key with which the launcher serves HTTPS. */
final class Tls {
  private Tls() {}

  static SSLContext read(Path certificates, Path keyFile) throws IfcSealException {
    SigningKey key =
        KeyFiles.read(
            keyFile,
            certificates,
            () -> {
              throw new IfcSealException(
                  "--tls-key takes a PEM key with no password, but " + keyFile + " has one.");
            });
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      char[] none = new char[0];
      store.setKeyEntry("tls", key.privateKey(), none, key.chain().toArray(X509Certificate[]::new));
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, none);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new IfcSealException(keyFile + " cannot serve TLS: " + e.getMessage(), e);
    }
  }
}
