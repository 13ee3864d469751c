package org.ifcseal.internal.tolerant;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Document;

/** A model's format-2 digests in the form that the second implementation prints. */
final class Listing {
  private Listing() {}

  static List<String> of(Path file) throws IOException {
    TolerantDigests all =
        new Digests(Model.require(ModelFile.read(file, file.toString(), Document.Depth.RECORDS)))
            .tolerant();
    List<String> lines =
        new ArrayList<>(
            List.of("context " + all.context(), "model " + all.digests().summary().model()));
    all.digests()
        .objects()
        .forEach(
            (id, digest) ->
                lines.add("object " + digest + " " + all.hints(id) + " " + new JsonPrimitive(id)));
    return lines;
  }

  public static void main(String[] files) throws IOException {
    for (String file : files) {
      of(Path.of(file)).forEach(System.out::println);
    }
  }
}
