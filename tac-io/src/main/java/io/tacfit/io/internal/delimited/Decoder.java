package io.tacfit.io.internal.delimited;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tacfit.core.InputException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into UTF-8, or refuses what is not text. */
public final class Decoder {
  private static final int PROBE_BYTES = 1024;
  private static final String REMEDY = "save the table as .xlsx or CSV";

  private static final String ASSUMED =
      "the text is not UTF-8: assumed Windows-1252 (--encoding names another)";

  private Decoder() {}

  /** Returns the encoding of a text that starts so, or null if {@link #repair} can read it. */
  static @Nullable Charset charset(byte[] bytes, @Nullable Charset stated) {
    if (startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new InputException(
          "it is an old .xls workbook or has a password; " + REMEDY + ", with no password");
    }
    OtherFormats.refuse(bytes);
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return null;
    }
    Charset marked = marked(bytes);
    return marked != null ? marked : stated != null ? stated : unmarkedUtf16(bytes);
  }

  public static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Charset marked(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    boolean utf16 = startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF);
    return utf16 ? Charset.forName("UTF-16") : null;
  }

  /** Digits and delimiters in UTF-16 leave a zero in every other byte. */
  private static @Nullable Charset unmarkedUtf16(byte[] bytes) {
    int length = Math.min(bytes.length, PROBE_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) <= length / 4 || Math.min(zeros[0], zeros[1]) > length / 16) {
      return null;
    }
    return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
  }

  static byte[] transcode(byte[] bytes, Charset charset) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString().getBytes(UTF_8);
    } catch (CharacterCodingException e) {
      throw new InputException(
          "it is not valid " + charset.name() + " text; check --encoding, or save it as UTF-8", e);
    }
  }

  /**
   * Keeps what is UTF-8 and reads every other byte as Windows-1252, since edited files mix the two.
   * Returns the same array if nothing changed.
   */
  static byte[] repair(byte[] bytes, int length, List<String> notices) {
    if (isAscii(bytes, length)) {
      return bytes;
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, 0, length);
    CharBuffer discarded = CharBuffer.allocate(8192);
    ByteArrayOutputStream repaired = new ByteArrayOutputStream();
    int copied = 0;
    while (in.hasRemaining()) {
      if (decoder.decode(in, discarded.clear(), true).isError()) {
        int at = in.position();
        repaired.write(bytes, copied, at - copied);
        repaired.writeBytes(windows1252(in.get()).getBytes(UTF_8));
        copied = at + 1;
      }
    }
    if (copied == 0) {
      return bytes;
    }
    if (!notices.contains(ASSUMED)) {
      notices.add(ASSUMED);
    }
    repaired.write(bytes, copied, length - copied);
    return repaired.toByteArray();
  }

  private static String windows1252(byte code) {
    byte[] bytes = {code};
    String letter = new String(bytes, Charset.forName("windows-1252"));
    // The five unassigned codes must stay distinct, or two labels could merge.
    return letter.charAt(0) == 0xFFFD ? new String(bytes, ISO_8859_1) : letter;
  }

  private static boolean isAscii(byte[] bytes, int length) {
    // Many short calls reach compiled code sooner than one long loop.
    for (int from = 0; from < length; from += 512) {
      if (union(bytes, from, Math.min(length, from + 512)) < 0) {
        return false;
      }
    }
    return true;
  }

  private static int union(byte[] bytes, int from, int to) {
    int bits = 0;
    for (int i = from; i < to; i++) {
      bits |= bytes[i];
    }
    return bits;
  }

  static void requireTableText(byte[] text, int size) {
    int length = Math.min(size, PROBE_BYTES);
    int controls = 0;
    int zeros = 0;
    for (int i = 0; i < length; i++) {
      int c = text[i];
      zeros += c == 0 ? 1 : 0;
      controls += (c > 0 && c < '\t') || (c > '\r' && c < 0x1A) ? 1 : 0;
    }
    if (controls > 1 + length / 100 || zeros > 1 + length / 4) {
      throw new InputException("it is a binary file, not a table; " + REMEDY);
    }
    String start = new String(text, 0, Math.min(length, 32), ISO_8859_1).replaceAll("\\s", "");
    for (String markup : List.of("<?xml", "<!doctype", "<html", "<table", "{\"", "[{")) {
      if (start.regionMatches(true, 0, markup, 0, markup.length())) {
        String name = markup.startsWith("<?") ? "XML" : markup.startsWith("<") ? "HTML" : "JSON";
        throw new InputException("it is " + name + ", which tacfit does not read; " + REMEDY);
      }
    }
  }
}
