package org.ifcseal.plugin.rules;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.text.JsonText;

/** Keeps the enrolments. A lost file is an error, since it may have withdrawn a certificate. */
public final class EnrolmentFile {
  private static final int FORMAT = 1;

  private final Path file;

  public EnrolmentFile(Path folder) {
    file = folder.resolve("certificates.json");
  }

  public Enrolments read() throws IfcSealException {
    StrictJson json = StrictJson.read(file);
    json.format(FORMAT);
    List<Enrolment> all = new ArrayList<>();
    for (StrictJson each : json.objects("certificates")) {
      try {
        all.add(
            new Enrolment(
                each.text("user"),
                Certificates.fromBase64(each.text("certificate")),
                each.choice("state", Enrolment.State.values()),
                each.choice("match", Enrolment.Match.values()),
                Instant.parse(each.text("since"))));
      } catch (DateTimeParseException e) {
        throw each.fault("must set \"since\" to a time such as 2026-01-31T12:00:00Z");
      }
      each.finish();
    }
    json.finish();
    return new Enrolments(List.copyOf(all));
  }

  public void write(Enrolments enrolments) throws IfcSealException {
    JsonArray all = new JsonArray();
    for (Enrolment enrolment : enrolments.all()) {
      JsonObject each = new JsonObject();
      each.addProperty("user", enrolment.user());
      each.addProperty("state", enrolment.state().toString());
      each.addProperty("match", enrolment.match().toString());
      each.addProperty("since", enrolment.since().toString());
      each.addProperty("certificate", Certificates.toBase64(enrolment.certificate()));
      all.add(each);
    }
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.add("certificates", all);
    AtomicFile.write(file, (JsonText.print(json) + "\n").getBytes(US_ASCII));
  }
}
