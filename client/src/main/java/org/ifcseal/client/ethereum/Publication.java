package org.ifcseal.client.ethereum;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.ifcseal.IfcSealException;
import org.ifcseal.change.ledger.Ledger;
import org.ifcseal.change.ledger.LedgerEntry;
import org.ifcseal.internal.io.Progress;

/** What a blockchain holds of a ledger, held against an export of it. */
public final class Publication {
  private final Ledger ledger;
  private final Blockchain chain;
  private final String id;
  private final List<Blockchain.Piece> pieces;

  public Publication(Ledger ledger, Blockchain chain, String account, long fromBlock)
      throws IfcSealException {
    if (ledger.entries().isEmpty()) {
      throw new IfcSealException(
          "The ledger has no entry, so it cannot be compared with a blockchain.");
    }
    this.ledger = ledger;
    this.chain = chain;
    id = ledger.entries().get(0).entry().ledger();
    pieces = chain.read(account, id, fromBlock);
  }

  /** The last entry whose hash is published; 0 if none is. */
  public int published() {
    return pieces.stream()
        .filter(piece -> piece.part() == 0)
        .mapToInt(Blockchain.Piece::entry)
        .max()
        .orElse(0);
  }

  /** How the export departs from what was published, if it does. */
  public Optional<String> departure() {
    List<LedgerEntry.Signed> entries = ledger.entries();
    return pieces.stream()
        .filter(piece -> piece.part() == 0 && piece.entry() > 0)
        .sorted(Comparator.comparingInt(Blockchain.Piece::entry))
        .filter(
            piece ->
                piece.entry() > entries.size()
                    || !piece.hex().equals(entries.get(piece.entry() - 1).hash()))
        .findFirst()
        .map(
            piece ->
                piece.entry() > entries.size()
                    ? "The history is SHORTENED: the blockchain has "
                        + published()
                        + " entries, and this export "
                        + entries.size()
                        + "."
                    : "The history is REWRITTEN: entry "
                        + piece.entry()
                        + " (revision "
                        + entries.get(piece.entry() - 1).entry().revision()
                        + ") is not the one that was published.");
  }

  /**
   * Sends what the blockchain lacks, and returns how many transactions that took.
   *
   * @param nonce the account's next, from before this was read
   */
  public int complete(
      EthereumAccount account, BigInteger nonce, boolean contracts, Progress progress)
      throws IOException {
    Set<Blockchain.Piece> present = new HashSet<>(pieces);
    int sent = 0;
    for (LedgerEntry.Signed signed : ledger.entries()) {
      int number = signed.entry().number();
      List<Blockchain.Piece> wanted =
          new ArrayList<>(List.of(new Blockchain.Piece(number, 0, 0, signed.hash())));
      if (contracts && number > 1) {
        wanted.addAll(parts(number));
      }
      for (Blockchain.Piece piece : wanted) {
        if (present.add(piece)) {
          progress.show("Publishing entry " + number + " of " + ledger.entries().size());
          chain.send(account, nonce.add(BigInteger.valueOf(sent++)), id, piece);
        }
      }
    }
    return sent;
  }

  private List<Blockchain.Piece> parts(int number) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(ledger.contract(number));
    }
    byte[] bytes = zipped.toByteArray();
    int size = Blockchain.Piece.MAX_PART_BYTES;
    int count = (bytes.length + size - 1) / size;
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Blockchain.Piece(
                    number,
                    i + 1,
                    count,
                    HexFormat.of()
                        .formatHex(bytes, i * size, Math.min(bytes.length, (i + 1) * size))))
        .toList();
  }
}
