package org.ifcseal.plugin.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.CanonicalStream;
import org.ifcseal.internal.step.Header;
import org.ifcseal.plugin.drawing.Pieces;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.RevisionRecord;
import org.ifcseal.plugin.view.RevisionViews;

/**
 * A revision's model for a viewer. That has another parser, so it must not see anything but the
 * records that were verified.
 */
final class ModelRoutes {
  private static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();

  private final PluginHome home;
  private final RevisionViews views;

  /** New at each start, so no other server, restored backup or release gives the same keys. */
  private final UUID secret = UUID.randomUUID();

  ModelRoutes(PluginHome home, RevisionViews views) {
    this.home = home;
    this.views = views;
  }

  /** All records, as plain STEP. */
  void whole(Call call) throws IOException {
    Model model = views.of(call.session(), call.revision()).model();
    try (InputStream in =
        new CanonicalStream(
            new Header(Map.of()),
            model.schema().label(),
            model.records(),
            model.records()::attributes,
            home.now())) {
      in.transferTo(
          call.attachment(DownloadRoutes.stem(call) + ".ifc", "application/octet-stream"));
    }
  }

  /** A line of counts, and then a line for each piece, sent as soon as it is made. */
  void pieces(Call call) throws IOException {
    pieces(call, views.models(call.session(), call.revision()));
  }

  void pieces(Call call, List<Model> models) throws IOException {
    List<Pieces> all = models.stream().map(Pieces::new).toList();
    try (OutputStream out = lines(call)) {
      send(
          Map.of(
              "objects",
              all.stream().mapToInt(Pieces::objects).sum(),
              "withoutSurface",
              all.stream().mapToInt(Pieces::withoutSurface).sum()),
          out);
      for (Pieces pieces : all) {
        while (pieces.hasNext()) {
          send(pieces.next(), out);
        }
      }
    }
  }

  /** What a browser finds and decrypts its drawing by. So it needs rights to show even that. */
  void drawingKey(Call call) throws IOException {
    drawingKey(call, RevisionRecord.RevisionId.of(call.revision()).toString());
  }

  void drawingKey(Call call, String model) throws IOException {
    String name = secret + " " + model;
    call.reply(Map.of("key", Digest.hash(name.getBytes(UTF_8)).toString()));
  }

  private static OutputStream lines(Call call) throws IOException {
    call.response().setHeader("X-Accel-Buffering", "no"); // or nginx holds the first pieces back
    OutputStream out = call.attachment("pieces.jsonl", "application/x-ndjson");
    if (!Objects.toString(call.request().getHeader("Accept-Encoding")).contains("gzip")) {
      return out;
    }
    call.response().setHeader("Content-Encoding", "gzip");
    return new GZIPOutputStream(out, 1 << 16, true) {
      {
        def.setLevel(Deflater.BEST_SPEED);
      }
    };
  }

  private static void send(Object value, OutputStream out) throws IOException {
    out.write((JSON.toJson(value) + "\n").getBytes(UTF_8));
    out.flush();
  }
}
