package org.ifcseal.plugin.web;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.Selector;
import org.ifcseal.Signer;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.keys.ExternalKey;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.sign.Countersignature;
import org.ifcseal.plugin.rules.Role;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.ScratchFile;

/**
 * A signature that lacks only its value, for a key that stays in the user's browser.
 *
 * @param block the CMS, in base64
 */
record BlankBlock(String block, int objects, List<String> findings) {
  /** The most that a finished one may have. */
  static final int MAX_BYTES = 64 << 20;

  /** Says what is to be signed. */
  @FunctionalInterface
  interface Statement {
    void addTo(Signer.Builder signer) throws IOException;
  }

  /**
   * Prepares the block that would follow a file, for a chain of certificates in base64 that starts
   * with the signer's.
   */
  static BlankBlock after(Path file, List<String> chain, PluginHome home, Statement statement)
      throws IOException {
    try (ScratchFile signed = home.scratch()) {
      return HttpFault.ifBad(
          () -> {
            List<X509Certificate> certificates = new ArrayList<>();
            for (String each : chain) {
              certificates.add(Certificates.fromBase64(each));
            }
            if (certificates.isEmpty()) {
              throw new IfcSealException("The request names no certificate.");
            }
            Signer.Builder signer =
                Signer.builder(SigningKey.of(new ExternalKey(certificates.get(0)), certificates));
            statement.addTo(signer);
            Signer.Result result;
            try {
              result = signer.build().sign(file, signed.path());
            } catch (IfcSealException e) {
              throw new IfcSealException(
                  String.valueOf(e.getMessage()).replace(file.toString(), "The file"), e);
            }
            return new BlankBlock(
                Base64.getEncoder().encodeToString(Countersignature.takeFrom(signed.path())),
                result.objects(),
                result.findings().stream().map(Finding::message).toList());
          });
    }
  }

  /** A role's collection. Its text has passed the strict parser, so it names no file. */
  static Selector selectorOf(Role role) throws IfcSealException {
    Selector selector = Selector.parse(role.selector().text());
    return role.selector().bringsContents() ? selector : selector.withoutContents();
  }

  /** Just some objects, with the parts of those that are assemblies. */
  static Selector selectorOf(List<ObjectState> objects) throws IfcSealException {
    for (ObjectState each : objects) {
      if (!GlobalIds.isWellFormed(each.globalId())) {
        throw new IfcSealException(
            each.describe() + " cannot be signed by itself, since its GlobalId is malformed.");
      }
    }
    return Selector.parse(objects.stream().map(ObjectState::globalId).collect(joining(", ")))
        .withoutContents();
  }
}
