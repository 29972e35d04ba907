package io.tacfit.io.internal.delimited;

import io.tacfit.io.internal.cell.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A text as UTF-8, in pieces that end at line ends and share one buffer. Holding a long file whole
 * would cost as much time, in page faults and garbage collection, as parsing it.
 */
public final class TextPieces {
  /** Larger than the longest line allowed, so a piece without a line end is refused. */
  public static final int PIECE_BYTES = Limits.LINE_BYTES + 4096;

  private final InputStream in;
  private final List<String> notices;
  private byte[] raw;
  private int filled;
  private int cut;
  private long consumed;
  private boolean last;

  /** The current piece is the start of this array. */
  byte[] bytes = new byte[0];

  int length;

  /** Continues a stream from which {@code head}, up to {@link #PIECE_BYTES}, was read. */
  public TextPieces(byte[] head, InputStream in, @Nullable Charset stated, List<String> notices)
      throws IOException {
    this.in = in;
    this.notices = notices;
    Charset charset = Decoder.charset(head, stated);
    raw = charset == null ? head : Decoder.transcode(withRest(head, in), charset);
    last = charset != null || head.length < PIECE_BYTES;
    filled = raw.length;
    consumed = filled;
    if (Decoder.startsWith(raw, 0xEF, 0xBB, 0xBF)) {
      filled -= 3;
      System.arraycopy(raw, 3, raw, 0, filled);
    }
    publish();
    Decoder.requireTableText(bytes, length);
  }

  /** Returns the head followed by all that is left of the stream. */
  public static byte[] withRest(byte[] head, InputStream in) throws IOException {
    if (head.length < PIECE_BYTES) {
      return head;
    }
    byte[] rest = in.readNBytes(Limits.FILE_BYTES - head.length);
    if (in.read() >= 0) {
      throw Limits.fileTooLarge();
    }
    byte[] all = Arrays.copyOf(head, head.length + rest.length);
    System.arraycopy(rest, 0, all, head.length, rest.length);
    return all;
  }

  boolean isLast() {
    return last;
  }

  /** Doubles the current piece, for a table that starts far down. */
  void extend() throws IOException {
    raw = Arrays.copyOf(raw, (int) Math.min(Limits.FILE_BYTES + 1L, 2L * raw.length));
    fill();
  }

  /** Replaces the current piece by the next, or returns false if there is none. */
  boolean advance() throws IOException {
    if (last) {
      return false;
    }
    filled -= cut;
    System.arraycopy(raw, cut, raw, 0, filled);
    fill();
    return length > 0;
  }

  private void fill() throws IOException {
    int count = in.readNBytes(raw, filled, raw.length - filled);
    filled += count;
    consumed += count;
    if (consumed > Limits.FILE_BYTES) {
      throw Limits.fileTooLarge();
    }
    last = filled < raw.length;
    publish();
  }

  private void publish() {
    cut = filled;
    if (!last) {
      // The last byte waits, since it may be the first half of a Windows line end.
      int end = filled - 1;
      while (end > 0 && raw[end - 1] != '\n' && (raw[end - 1] != '\r' || raw[end] == '\n')) {
        end--;
      }
      cut = end > 0 ? end : filled;
    }
    bytes = Decoder.repair(raw, cut, notices);
    length = bytes == raw ? cut : bytes.length;
  }
}
