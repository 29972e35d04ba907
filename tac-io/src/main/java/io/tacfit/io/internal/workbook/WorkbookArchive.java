package io.tacfit.io.internal.workbook;

import io.tacfit.core.InputException;
import io.tacfit.io.internal.cell.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * Checks a workbook's zip archive, with the zip reader that will read it. That reader checks
 * neither sizes nor checksums itself, so a changed bit could otherwise change a number.
 */
final class WorkbookArchive {
  private WorkbookArchive() {}

  /** Refuses a damaged or oversized archive, and tells whether it has cell formats. */
  static boolean check(byte[] content) throws IOException {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(content)).get()) {
      String other =
          zip.getEntry("xl/workbook.bin") != null
              ? "an .xlsb workbook"
              : zip.getEntry("content.xml") != null
                  ? "an OpenDocument file (.ods)"
                  : zip.getEntry("word/document.xml") != null
                      ? "a Word document"
                      : zip.getEntry("Index/Document.iwa") != null ? "a Numbers file" : null;
      if (other != null) {
        throw new InputException(
            "it is " + other + ", which tacfit does not read; save the table as .xlsx or CSV");
      }
      if (zip.getEntry("[Content_Types].xml") == null) {
        throw new InputException(
            "it is a zip archive but not an .xlsx workbook; unpack it, or save it as .xlsx or CSV");
      }
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      long left = Limits.UNPACKED_BYTES;
      for (ZipArchiveEntry entry : entries) {
        if (entry.getSize() < 0 || entry.getSize() > left) {
          throw new InputException(
              "the workbook unpacks to more than the limit of "
                  + (Limits.UNPACKED_BYTES >> 20)
                  + " MiB; save the sheet as CSV");
        }
        left -= entry.getSize();
      }
      boolean styles = false;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : entries) {
        verify(zip, entry, buffer);
        styles |= entry.getName().toLowerCase(Locale.ROOT).endsWith("styles.xml");
      }
      return styles;
    }
  }

  private static void verify(ZipFile zip, ZipArchiveEntry entry, byte[] buffer) throws IOException {
    CRC32 checksum = new CRC32();
    long size = 0;
    try (InputStream in = zip.getInputStream(entry)) {
      for (int n = in.read(buffer); n >= 0 && size <= entry.getSize(); n = in.read(buffer)) {
        checksum.update(buffer, 0, n);
        size += n;
      }
    }
    if (size != entry.getSize() || checksum.getValue() != entry.getCrc()) {
      throw new IOException("wrong size or checksum in " + entry.getName());
    }
  }
}
