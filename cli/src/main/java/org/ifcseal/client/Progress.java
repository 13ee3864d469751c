package org.ifcseal.client;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;

/** Told what long work is doing. */
@FunctionalInterface
public interface Progress {
  Progress SILENT = step -> {};

  void show(String step);

  /** A request body that reports how much of a file is sent. */
  default HttpRequest.BodyPublisher sending(Path file) throws IOException {
    long size = Files.size(file);
    InputStream counted =
        new FilterInputStream(Files.newInputStream(file)) {
          private long sent;

          @Override
          public int read(byte[] bytes, int from, int length) throws IOException {
            int count = super.read(bytes, from, length);
            sent += Math.max(0, count);
            show("Uploading: " + sent * 100 / Math.max(1, size) + "%");
            return count;
          }
        };
    return size == 0
        ? HttpRequest.BodyPublishers.ofInputStream(() -> counted)
        : HttpRequest.BodyPublishers.fromPublisher(
            HttpRequest.BodyPublishers.ofInputStream(() -> counted), size);
  }
}
