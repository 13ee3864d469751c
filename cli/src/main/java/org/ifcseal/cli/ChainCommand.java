package org.ifcseal.cli;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.ifcseal.change.ledger.Ledger;
import org.ifcseal.client.ethereum.Blockchain;
import org.ifcseal.client.ethereum.EthereumAccount;
import org.ifcseal.client.ethereum.Publication;
import org.ifcseal.internal.text.Wording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that holds an export of a ledger against a blockchain. */
abstract class ChainCommand extends LedgerCommand.OnExport {
  @Option(
      names = "--rpc",
      required = true,
      paramLabel = "URL",
      defaultValue = "${env:IFCSEAL_RPC}",
      description = "The Ethereum node (default: $$IFCSEAL_RPC, for an address that holds a key).")
  String node;

  @Option(
      names = "--from-block",
      paramLabel = "N",
      description = "A block from before the first publication, for a node that limits searches.")
  long fromBlock;

  @Command(
      name = "publish",
      description = "Writes the hashes that an Ethereum blockchain lacks of a ledger.")
  static final class Publish extends ChainCommand {
    @Option(
        names = "--account-key",
        required = true,
        paramLabel = "FILE",
        description = "The paying account: its key in hexadecimal, or a JSON keystore.")
    Path key;

    @Mixin PasswordOptions password;

    @Option(
        names = "--contracts",
        description = "Also publish the change contracts. Everyone can read them then, for good.")
    boolean contracts;

    @Option(
        names = "--wait",
        paramLabel = "SECONDS",
        description = "How long to wait for each transaction (default: 300).")
    int seconds = 300;

    @Override
    int with(Ledger ledger, TerminalProgress progress) throws IOException {
      EthereumAccount account =
          EthereumAccount.read(key, () -> password.read("Password of " + key));
      try (Blockchain chain = new Blockchain(node, Duration.ofSeconds(seconds))) {
        BigInteger nonce = chain.settle(account.address());
        Publication publication = new Publication(ledger, chain, account.address(), fromBlock);
        Optional<String> departure = publication.departure();
        if (departure.isPresent()) {
          say(departure.get() + " Nothing is published.");
          return 1;
        }
        int sent = publication.complete(account, nonce, contracts, progress);
        progress.show("");
        say(
            "The ledger is published up to entry "
                + ledger.entries().size()
                + " by "
                + account.address()
                + ", with "
                + Wording.count(sent, "new transaction")
                + ".");
        return 0;
      }
    }
  }

  @Command(
      name = "audit",
      description =
          "Compares a server's history with what was published, which exposes a rewritten or"
              + " shortened one.")
  static final class Audit extends ChainCommand {
    @Option(
        names = "--account",
        required = true,
        paramLabel = "ADDRESS",
        description = "The account that published it.")
    String account;

    @Override
    int with(Ledger ledger, TerminalProgress progress) throws IOException {
      if (!account.matches("0x\\p{XDigit}{40}")) {
        throw misuse("--account takes an address: 0x and 40 hexadecimal digits.");
      }
      try (Blockchain chain = new Blockchain(node, Duration.ZERO)) {
        Publication publication = new Publication(ledger, chain, account, fromBlock);
        int published = publication.published();
        Optional<String> fault =
            published == 0
                ? Optional.of(
                    "NOTHING of this ledger was published by "
                        + account
                        + ", so its history is not confirmed.")
                : publication.departure();
        int newer = ledger.entries().size() - published;
        say(
            fault.orElse(
                "The history is as published up to entry "
                    + published
                    + "."
                    + (newer > 0 ? " Not published yet: " + newer + "." : "")));
        return fault.isPresent() ? 1 : 0;
      }
    }
  }
}
