package org.ifcseal.plugin.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.cms.CMSException;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.cms.Cms;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.TextFiles;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.ManifestException;
import org.ifcseal.internal.manifest.ManifestReader;
import org.ifcseal.internal.text.JsonText;
import org.ifcseal.plugin.state.Counts;
import org.ifcseal.plugin.state.Endorsement;
import org.ifcseal.plugin.state.RevisionState;

/**
 * The blocks that signers added to stored revisions. Each follows the original and those before it.
 */
public final class Countersignatures {
  private static final int FORMAT = 1;

  private final Path folder;

  /**
   * One countersignature.
   *
   * @param time when the server accepted it
   * @param sha256 of its CMS, which also names the file that holds it
   * @param coverage that of the revision from then on
   */
  public record Entry(
      Endorsement endorsement, String time, String sha256, int objects, Counts coverage) {}

  private record Index(int format, List<Entry> entries) {}

  Countersignatures(Path pluginFolder) throws IOException {
    folder = Files.createDirectories(pluginFolder.resolve("countersignatures"));
  }

  public List<Entry> of(RevisionRecord record) throws IfcSealException {
    Path file = index(record);
    if (!Files.exists(file)) {
      return List.of();
    }
    try {
      Index index = new Gson().fromJson(TextFiles.read(file), Index.class);
      if (index == null || index.format() != FORMAT) {
        throw new JsonParseException("not format " + FORMAT);
      }
      return index.entries();
    } catch (JsonParseException e) {
      throw new IfcSealException(file + " is damaged, or from a later IfcSeal.", e);
    }
  }

  public List<byte[]> blocks(RevisionRecord record) throws IOException {
    List<byte[]> blocks = new ArrayList<>();
    for (Entry entry : of(record)) {
      blocks.add(block(entry));
    }
    return blocks;
  }

  private byte[] block(Entry entry) throws IOException {
    Path file = folder.resolve(entry.sha256() + ".cms");
    byte[] cms = Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0];
    if (!Digest.hash(cms).toString().equals(entry.sha256())) {
      throw new IfcSealException(file + " is missing or was altered. Restore it from a backup.");
    }
    return cms;
  }

  /** A revision's state as its countersignatures leave it. */
  RevisionState applyTo(RevisionState state, RevisionRecord record) throws IOException {
    RevisionState result = state;
    for (Entry entry : of(record)) {
      try {
        Manifest manifest =
            ManifestReader.read(requireNonNull(Cms.parse(block(entry)).get(0).manifest()));
        result = result.countersigned(entry.endorsement(), manifest.members().keySet());
      } catch (CMSException | ManifestException e) {
        throw new IfcSealException("A countersignature cannot be read. Update the plugin.", e);
      }
    }
    return result;
  }

  /** Stores a block that was verified. It counts once the index names it. */
  public void add(RevisionRecord record, Entry entry, byte[] cms) throws IfcSealException {
    AtomicFile.write(folder.resolve(entry.sha256() + ".cms"), cms);
    Index next = new Index(FORMAT, Stream.concat(of(record).stream(), Stream.of(entry)).toList());
    AtomicFile.write(index(record), JsonText.print(new Gson().toJsonTree(next)).getBytes(US_ASCII));
  }

  private Path index(RevisionRecord record) {
    return folder.resolve(record.fileName() + ".json");
  }
}
