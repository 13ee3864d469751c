package org.ifcseal.internal.net;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.text.Wording;

/**
 * HTTP for CRLs, OCSP and timestamps: with a deadline and a size limit, and following no redirect.
 */
public final class Fetcher {
  public static final Duration USUAL_DEADLINE = Duration.ofSeconds(10);

  private final Duration deadline;

  public Fetcher(Duration deadline) {
    this.deadline = deadline;
  }

  /** Starting a client takes long, and most runs need none. */
  private static final class Lazy {
    static final HttpClient CLIENT =
        HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  }

  /** An http or https address. */
  public static URI address(String text) throws IfcSealException {
    try {
      return HttpRequest.newBuilder(URI.create(text)).build().uri();
    } catch (IllegalArgumentException e) {
      throw new IfcSealException("'" + text + "' is no http or https address.", e);
    }
  }

  public byte[] get(URI address, int most) throws IfcSealException {
    return send(HttpRequest.newBuilder(address).build(), most);
  }

  public byte[] post(URI address, String type, byte[] body, int most) throws IfcSealException {
    return send(
        HttpRequest.newBuilder(address)
            .header("Content-Type", type)
            .POST(HttpRequest.BodyPublishers.ofByteArray(body))
            .build(),
        most);
  }

  /** A request's own time-out ends with the headers. This one also covers a body that trickles. */
  private byte[] send(HttpRequest request, int most) throws IfcSealException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CompletableFuture<Integer> status = new CompletableFuture<>();
    String who =
        request.uri().getScheme()
            + "://"
            + request.uri().getHost()
            + (request.uri().getPort() < 0 ? "" : ":" + request.uri().getPort());
    CompletableFuture<HttpResponse<Void>> exchange =
        Lazy.CLIENT.sendAsync(
            request,
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                part ->
                    part.ifPresent(
                        bytes -> {
                          if (body.size() + bytes.length > most) {
                            status.completeExceptionally(
                                new IOException(
                                    "it sends more than " + Wording.count(most, "byte")));
                          } else {
                            body.writeBytes(bytes);
                          }
                        })));
    var unused =
        exchange.whenComplete(
            (response, fault) -> {
              if (fault == null) {
                status.complete(response.statusCode());
              } else {
                status.completeExceptionally(fault);
              }
            });
    try {
      int code = status.get(deadline.toMillis(), TimeUnit.MILLISECONDS);
      if (code != 200) {
        throw new IfcSealException(who + " answers with HTTP status " + code + ".");
      }
      return body.toByteArray();
    } catch (TimeoutException e) {
      throw new IfcSealException(who + " does not answer in time.", e);
    } catch (ExecutionException e) {
      String why = e.getCause() == null ? null : e.getCause().getMessage();
      throw new IfcSealException(
          who
              + " cannot be used: "
              + Objects.requireNonNullElse(why, "no server answers there")
              + ".",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IfcSealException("Interrupted while waiting for " + who + ".", e);
    } finally {
      exchange.cancel(true);
    }
  }
}
