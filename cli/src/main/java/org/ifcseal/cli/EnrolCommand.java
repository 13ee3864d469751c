package org.ifcseal.cli;

import java.time.Instant;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.client.PluginApi;
import org.ifcseal.internal.keys.Certificates;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "enrol",
    aliases = "enroll",
    description =
        "Ties your certificate to your BIMserver user, by proving that you hold its key. The key"
            + " stays here.",
    sortOptions = false)
final class EnrolCommand extends Subcommand {
  @Mixin LoginOptions login;
  @Mixin KeyOptions key;

  @Override
  public Integer call() throws IfcSealException {
    SigningKey signingKey = key.read();
    String state =
        new PluginApi(login.logIn()).enrol(signingKey, Instant.now()).get("state").getAsString();
    say(
        "The certificate of "
            + Certificates.shortName(signingKey.certificate())
            + " is "
            + state
            + (state.equals("pending")
                ? ". Ask an administrator to approve this fingerprint:"
                : ". Its fingerprint is"));
    say(Certificates.fingerprint(signingKey.certificate()).toString());
    return state.equals("pending") || state.equals("approved") ? 0 : 1;
  }
}
