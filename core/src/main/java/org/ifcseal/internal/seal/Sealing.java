package org.ifcseal.internal.seal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.cms.CmsOptions;
import org.ifcseal.internal.cms.CmsWriter;
import org.ifcseal.internal.cms.TimestampAuthority;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.sign.CarrySelector;
import org.ifcseal.internal.sign.PendingOutput;
import org.ifcseal.internal.sign.Signing;
import org.ifcseal.internal.step.Block;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.verify.SignatureChecker;
import org.ifcseal.internal.verify.SignatureState;
import org.jspecify.annotations.Nullable;

/**
 * Adds a server's seal to a download. Unlike a signer, a server seals whatever it holds.
 *
 * @param statements the seal's metadata
 * @param earlier the signatures of other revisions that still stand, oldest first
 */
public record Sealing(
    SigningKey key,
    Instant now,
    Seal seal,
    Map<String, String> statements,
    @Nullable TimestampAuthority tsa,
    List<SignatureState> earlier) {
  public Sealing(
      SigningKey key,
      Instant now,
      Seal seal,
      Map<String, String> statements,
      @Nullable TimestampAuthority tsa) {
    this(key, now, seal, statements, tsa, List.of());
  }

  /** The seal for an export on which no signature holds, and which so says nothing of objects. */
  public Sealing alone() {
    return new Sealing(key, now, new Seal(seal.content(), seal.revisions()), statements, tsa);
  }

  /**
   * Seals a scratch file in place. An archive that holds nothing but its model becomes that model.
   *
   * @param model the file's digests if they are known; otherwise they are computed
   */
  public void seal(Path file, ModelDigests.@Nullable Summary model) throws IOException {
    seal(file, model, CarrySelector.encode(earlier), List.of());
  }

  void seal(
      Path file, ModelDigests.@Nullable Summary model, List<byte[]> carried, List<String> omitted)
      throws IOException {
    Signing.requireFit(key, now);
    try (PendingOutput draft = PendingOutput.ofScratch(file, "the download")) {
      draft.endLine();
      Document document =
          draft.read(model == null ? Document.Depth.RECORDS : Document.Depth.BLOCKS);
      Model read = Model.of(document);
      List<Block> blocks = document.blocks();
      if (!blocks.isEmpty() && blocks.get(blocks.size() - 1).payload() == null) {
        draft.closeBlock();
        document = draft.read(Document.Depth.BLOCKS);
      }
      Manifest manifest =
          new Manifest(
              UUID.randomUUID(),
              document.blocks().size() + 1,
              SignatureChecker.inThemselves(document, null).previous(),
              statements,
              read == null ? model : ModelDigests.of(read).summary(),
              List.of(),
              new Manifest.Sections(
                  List.of(),
                  carried.stream().map(Digest::hash).toList(),
                  List.of(),
                  omitted,
                  seal));
      draft.append(
          CmsWriter.sign(
              key,
              CmsOptions.stampedBy(tsa),
              CmsWriter.Content.of(document),
              now,
              manifest,
              carried));
      draft.finish(false);
    }
  }
}
