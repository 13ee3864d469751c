package org.ifcseal.server;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ifcseal.IfcSealException;

/** Where the build leaves what the launcher needs. */
record Checkout(Path root) {

  /** The checkout that the running jar was built in. */
  static Checkout find() throws IfcSealException {
    try {
      Path jar =
          Path.of(Checkout.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      Checkout checkout = new Checkout(jar.resolve("../../..").normalize());
      if (!Files.isDirectory(checkout.distribution())
          || !Files.isDirectory(checkout.patchedLibraries())
          || !Files.exists(checkout.plugin())) {
        throw new IfcSealException(
            "The server's files are missing. Run 'mvn package' in the checkout.");
      }
      return checkout;
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  Path distribution() {
    return root.resolve("server/target/bimserver");
  }

  Path bootFolder() {
    return root.resolve("server/target/boot");
  }

  /** Newer releases of some of the distribution's libraries, named without their versions. */
  Path patchedLibraries() {
    return root.resolve("server/target/patched");
  }

  Path stockPlugin(String name) {
    return root.resolve("server/target/stock-plugins/" + name + ".jar");
  }

  Path plugin() {
    return root.resolve("plugin/target/ifcseal-plugin.jar");
  }

  Path command() {
    return root.resolve("bin/ifcseal");
  }
}
