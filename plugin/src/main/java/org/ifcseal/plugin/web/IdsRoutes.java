package org.ifcseal.plugin.web;

import java.io.IOException;
import java.util.Map;
import org.ifcseal.internal.ids.Ids;
import org.ifcseal.plugin.store.PluginHome;

/** The IDS files that roles can name. */
record IdsRoutes(PluginHome home) {
  private static final int MAX_UPLOAD_BYTES = 16 << 20;

  void add(Call call) throws IOException {
    byte[] bytes = call.bytes(MAX_UPLOAD_BYTES);
    String name = call.parameter("name");
    Ids ids = HttpFault.ifBad(() -> Ids.parse(bytes, name.isEmpty() ? "The IDS" : name));
    home.ids().add(ids, bytes);
    call.reply(
        Map.of(
            "sha256",
            ids.digest().toString(),
            "title",
            ids.title(),
            "specifications",
            ids.names(),
            "warnings",
            ids.warnings()));
  }

  void download(Call call) throws IOException {
    if (!home.ids().has(call.id())) {
      throw new HttpFault(HttpFault.NOT_FOUND, "The server has no such IDS.");
    }
    byte[] bytes = home.ids().bytes(call.id());
    call.attachment(
            "requirements-" + call.id().substring(0, 8) + ".ids", "application/octet-stream")
        .write(bytes);
  }
}
