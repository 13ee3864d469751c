package org.ifcseal.plugin.state;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Gzip for what a check-in waits for. Speed counts for more than the last few megabytes. */
public final class QuickGzip extends GZIPOutputStream {
  public QuickGzip(OutputStream out) throws IOException {
    super(out, 1 << 16);
    def.setLevel(Deflater.BEST_SPEED);
  }
}
