package io.tacfit.io.internal.delimited;

import io.tacfit.core.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks every member of a gzip stream. The JDK takes a damaged header for the end. */
public final class GzipMembers extends InputStream {
  private final InputStream packed;
  private @Nullable InputStream member;

  /** Reads from a stream, which is left open. */
  public GzipMembers(InputStream in) {
    packed =
        new BufferedInputStream(in, 1 << 16) {
          @Override
          public void close() {}
        };
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) {
    try {
      while (member != null || skipPadding()) {
        InputStream current = member != null ? member : new GzipCompressorInputStream(packed);
        member = current;
        int count = current.read(buffer, offset, length);
        if (count >= 0) {
          return count;
        }
        close();
      }
      return -1;
    } catch (IOException e) {
      throw new InputException("its gzip compression is damaged or cut short", e);
    }
  }

  /** Passes the zeros or line ends that may follow a member, and tells whether more follows. */
  private boolean skipPadding() throws IOException {
    int next;
    do {
      packed.mark(1);
      next = packed.read();
    } while (next == 0 || next == '\n' || next == '\r');
    packed.reset();
    return next >= 0;
  }

  @Override
  public void close() throws IOException {
    if (member != null) {
      member.close();
      member = null;
    }
  }
}
