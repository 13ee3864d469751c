package org.ifcseal.internal.verify;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.bytes.Sha256;
import org.ifcseal.internal.cms.Cms;
import org.ifcseal.internal.step.Block;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.SignedContent;
import org.jspecify.annotations.Nullable;

/** The digest of what each block signs, in whichever algorithm the block asks for. */
final class ContentDigests {
  private final Document document;
  private final Map<String, Map<SignedContent, byte[]>> byAlgorithm = new HashMap<>();

  private List<byte[]> nistContents = List.of();

  ContentDigests(Document document) {
    this.document = document;
  }

  /** What a signature in a block should state as its digest; null if its algorithm is unknown. */
  byte @Nullable [] of(Block block, Cms cms) throws IOException {
    if (block.form() != Block.Form.NIST) {
      return of(block.content(), cms.digestAlgorithm());
    }
    if (nistContents.isEmpty()) {
      nistContents = NistDigest.contents(document, block.content());
    }
    try {
      MessageDigest hash = MessageDigest.getInstance(jdkName(cms.digestAlgorithm()));
      List<byte[]> digests = nistContents.stream().map(hash::digest).toList();
      return digests.stream()
          .filter(each -> Arrays.equals(each, cms.messageDigest()))
          .findFirst()
          .orElse(digests.get(0));
    } catch (NoSuchAlgorithmException e) {
      return null;
    }
  }

  /** A second reading must see the bytes of the first. */
  static void requireUnchanged(Document document, SignedContent content, Sha256 control)
      throws IfcSealException {
    if (!content.digest().equals(Digest.of(control.soFar()))) {
      throw new IfcSealException(document.name() + " changed while it was read.");
    }
  }

  private byte @Nullable [] of(SignedContent content, String algorithm) throws IOException {
    if (algorithm.equals(NISTObjectIdentifiers.id_sha256.getId())) {
      return content.digest().bytes();
    }
    try {
      if (!byAlgorithm.containsKey(algorithm)) {
        byAlgorithm.put(algorithm, readAgain(MessageDigest.getInstance(jdkName(algorithm))));
      }
      return requireNonNull(byAlgorithm.get(algorithm)).get(content);
    } catch (NoSuchAlgorithmException e) {
      return null;
    }
  }

  private static String jdkName(String algorithm) {
    return algorithm.equals(PKCSObjectIdentifiers.md5.getId()) ? "MD5" : algorithm;
  }

  /** Blocks stand at the file's end, so their algorithm is known only after the first reading. */
  private Map<SignedContent, byte[]> readAgain(MessageDigest hash) throws IOException {
    Map<SignedContent, byte[]> digests = new HashMap<>();
    Sha256 control = new Sha256();
    byte[] buffer = new byte[1 << 16];
    long position = 0;
    try (InputStream in = document.signedBytes().open()) {
      for (Block block : document.blocks()) {
        if (block.form() == Block.Form.NIST) {
          continue;
        }
        SignedContent content = block.content();
        for (int read = 1; position < content.length() && read > 0; position += read) {
          read =
              in.readNBytes(buffer, 0, (int) Math.min(buffer.length, content.length() - position));
          hash.update(buffer, 0, read);
          control.update(buffer, 0, read);
        }
        requireUnchanged(document, content, control);
        digests.put(content, Sha256.soFar(hash));
      }
    }
    return digests;
  }
}
