package org.ifcseal.client.ethereum;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.math.BigInteger;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.web3j.crypto.RawTransaction;
import org.web3j.crypto.TransactionEncoder;
import org.web3j.protocol.Web3j;
import org.web3j.protocol.core.DefaultBlockParameter;
import org.web3j.protocol.core.DefaultBlockParameterName;
import org.web3j.protocol.core.Request;
import org.web3j.protocol.core.Response;
import org.web3j.protocol.core.methods.request.EthFilter;
import org.web3j.protocol.core.methods.response.EthBlock;
import org.web3j.protocol.core.methods.response.EthLog;
import org.web3j.protocol.core.methods.response.Log;
import org.web3j.protocol.core.methods.response.Transaction;
import org.web3j.protocol.core.methods.response.TransactionReceipt;
import org.web3j.protocol.exceptions.ClientConnectionException;
import org.web3j.protocol.http.HttpService;
import org.web3j.utils.Numeric;

/**
 * Ledgers on an Ethereum network. Each piece is one transaction that runs a few bytes of code: they
 * log the sender and the ledger, so that a node can find the piece, and stop. The piece follows
 * them. No contract is left behind.
 */
public final class Blockchain implements AutoCloseable {
  private static final String TAG = Digest.hash("IfcSeal ledger 1".getBytes(US_ASCII)).toString();
  private static final Duration POLL = Duration.ofMillis(250);
  private static final int RECEIPT_TRIES = 40;

  private final Web3j node;
  private final Duration patience;

  /**
   * What one transaction holds.
   *
   * @param part 0 for an entry's hash; from 1, a part of its gzipped contract
   * @param parts how many of those there are
   */
  public record Piece(int entry, int part, int parts, String hex) {
    /** With the code, a transaction stays below the 49,152 bytes of EIP-3860. */
    public static final int MAX_PART_BYTES = 48_000;

    private static final int HEAD = 24;

    String encode() {
      return String.format(Locale.ROOT, "%08x%08x%08x", entry, part, parts) + hex;
    }

    static Piece decode(String hex) {
      return new Piece(
          HexFormat.fromHexDigits(hex, 0, 8),
          HexFormat.fromHexDigits(hex, 8, 16),
          HexFormat.fromHexDigits(hex, 16, HEAD),
          hex.substring(HEAD));
    }
  }

  /**
   * Talks to the node at an address, and follows no redirect to another.
   *
   * @param patience how long to wait for a transaction to be mined
   */
  public Blockchain(String address, Duration patience) throws IfcSealException {
    if (HttpUrl.parse(address) == null) {
      throw new IfcSealException(
          "Give the node's address in the form http://HOST:PORT or https://HOST.");
    }
    this.patience = patience;
    node =
        Web3j.build(
            new HttpService(
                address,
                new OkHttpClient.Builder()
                    .followRedirects(false)
                    .readTimeout(Duration.ofMinutes(2))
                    .build()));
  }

  /** PUSH32 ledger, CALLER, PUSH32 tag, PUSH1 0, PUSH1 0, LOG3, STOP. */
  private static String code(String ledger) {
    return "0x7f" + ledger + "337f" + TAG + "60006000a300";
  }

  /** What an account has published of a ledger, oldest first. */
  public List<Piece> read(String account, String ledger, long fromBlock) throws IfcSealException {
    EthFilter filter =
        new EthFilter(
            DefaultBlockParameter.valueOf(BigInteger.valueOf(fromBlock)),
            DefaultBlockParameterName.LATEST,
            List.of());
    filter
        .addSingleTopic("0x" + TAG)
        .addSingleTopic(Numeric.toHexStringWithPrefixZeroPadded(Numeric.toBigInt(account), 64))
        .addSingleTopic("0x" + ledger);
    List<Piece> pieces = new ArrayList<>();
    for (EthLog.LogResult<?> log : ask(node.ethGetLogs(filter)).getLogs()) {
      Transaction sent =
          ask(node.ethGetTransactionByHash(((Log) log.get()).getTransactionHash()))
              .getTransaction()
              .orElseThrow(
                  () ->
                      new IfcSealException(
                          "The node has a log of the ledger, but no longer its transaction. Use a"
                              + " node that keeps all history."));
      // Anyone can log any topics. Only the transaction says who sent it.
      if (sent.getFrom().equalsIgnoreCase(account)
          && sent.getTo() == null
          && sent.getInput().startsWith(code(ledger))
          && sent.getInput().length() >= code(ledger).length() + Piece.HEAD) {
        pieces.add(Piece.decode(sent.getInput().substring(code(ledger).length())));
      }
    }
    return pieces;
  }

  /**
   * Waits until none of an account's transactions is pending, such as one that an interrupted run
   * sent. Gives its next nonce.
   */
  public BigInteger settle(String account) throws IfcSealException {
    return await(account, count(account, DefaultBlockParameterName.PENDING));
  }

  private BigInteger await(String account, BigInteger nonce) throws IfcSealException {
    for (Instant end = Instant.now().plus(patience);
        count(account, DefaultBlockParameterName.LATEST).compareTo(nonce) < 0;
        LockSupport.parkNanos(POLL.toNanos())) {
      if (Instant.now().isAfter(end)) {
        throw new IfcSealException(
            "A transaction of "
                + account
                + " is not mined yet. Publish again later: nothing is added twice.");
      }
    }
    return nonce;
  }

  private BigInteger count(String account, DefaultBlockParameterName block)
      throws IfcSealException {
    return ask(node.ethGetTransactionCount(account, block)).getTransactionCount();
  }

  /**
   * Sends a piece under a nonce, and waits until it is mined. If another run has used that nonce,
   * the node refuses.
   */
  public void send(EthereumAccount account, BigInteger nonce, String ledger, Piece piece)
      throws IfcSealException {
    String data = code(ledger) + piece.encode();
    BigInteger gas =
        ask(node.ethEstimateGas(
                new org.web3j.protocol.core.methods.request.Transaction(
                    account.address(), null, null, null, null, null, data)))
            .getAmountUsed();
    long chain = ask(node.ethChainId()).getChainId().longValueExact();
    byte[] signed =
        TransactionEncoder.signMessage(
            priced(chain, nonce, gas, data), chain, account.credentials());
    String hash = ask(node.ethSendRawTransaction(Numeric.toHexString(signed))).getTransactionHash();
    await(account.address(), nonce.add(BigInteger.ONE));
    if (receipt(hash).filter(TransactionReceipt::isStatusOK).isEmpty()) {
      throw new IfcSealException(
          "The transaction " + hash + " failed or was replaced. Publish again.");
    }
  }

  /**
   * Leaves room for a rise of the base fee that is paid only if it comes (EIP-1559). Paying more
   * than a node quotes would raise its next quote.
   */
  private RawTransaction priced(long chain, BigInteger nonce, BigInteger gas, String data)
      throws IfcSealException {
    EthBlock.Block latest =
        ask(node.ethGetBlockByNumber(DefaultBlockParameterName.LATEST, false)).getBlock();
    if (latest.getBaseFeePerGasRaw() == null) {
      return RawTransaction.createContractTransaction(
          nonce, ask(node.ethGasPrice()).getGasPrice(), gas, BigInteger.ZERO, data);
    }
    BigInteger tip = ask(node.ethMaxPriorityFeePerGas()).getMaxPriorityFeePerGas();
    return RawTransaction.createTransaction(
        chain,
        nonce,
        gas,
        "",
        BigInteger.ZERO,
        data,
        tip,
        latest.getBaseFeePerGas().shiftLeft(1).add(tip));
  }

  /** A node may count a transaction a moment before it has its receipt. */
  private Optional<TransactionReceipt> receipt(String hash) throws IfcSealException {
    for (int tries = 1; ; tries++, LockSupport.parkNanos(POLL.toNanos())) {
      Optional<TransactionReceipt> receipt =
          ask(node.ethGetTransactionReceipt(hash)).getTransactionReceipt();
      if (receipt.isPresent() || tries == RECEIPT_TRIES) {
        return receipt;
      }
    }
  }

  /** The address may hold an access key, so no message repeats it. */
  private static <T extends Response<?>> T ask(Request<?, T> request) throws IfcSealException {
    T response;
    try {
      response = request.send();
    } catch (IOException | ClientConnectionException e) {
      throw new IfcSealException(
          e instanceof SocketException || e instanceof UnknownHostException
              ? "Cannot reach the Ethereum node."
              : "The node does not answer " + request.getMethod() + " as an Ethereum node does.",
          e);
    }
    if (response == null || response.hasError()) {
      throw new IfcSealException(
          "The node refuses "
              + request.getMethod()
              + (response == null ? "." : ": " + response.getError().getMessage()));
    }
    return response;
  }

  @Override
  public void close() {
    node.shutdown();
  }
}
