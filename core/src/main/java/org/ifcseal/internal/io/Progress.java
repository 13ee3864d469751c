package org.ifcseal.internal.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Told what long work is doing. */
@FunctionalInterface
public interface Progress {
  Progress SILENT = step -> {};

  void show(String step);

  /** A stream that shows, as a percentage of a size, how much of it has been read. */
  default InputStream counting(String step, InputStream in, long size) {
    return new FilterInputStream(in) {
      private long done;
      private long shown = -1;

      @Override
      public int read(byte[] bytes, int from, int length) throws IOException {
        int count = super.read(bytes, from, length);
        done += Math.max(0, count);
        long percent = Math.min(100, done * 100 / Math.max(1, size));
        if (percent != shown) {
          shown = percent;
          show(step + ": " + percent + "%");
        }
        return count;
      }
    };
  }
}
