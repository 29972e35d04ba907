package io.tacfit.io.internal.delimited;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tacfit.core.InputException;
import java.util.List;

/** Names the formats that are not read, by how their files begin. */
final class OtherFormats {
  private static final String UNPACK = "unpack it first";
  private static final String EXPORT = "export the table as CSV or .xlsx";

  /** Each char of the mark stands for one byte. */
  private record Format(String mark, String name, String remedy) {}

  private static final List<Format> ALL =
      List.of(
          new Format("BZh91AY", "compressed with bzip2", UNPACK),
          new Format("\3757zXZ", "compressed with xz", UNPACK),
          new Format("(\265/\375", "compressed with zstd", UNPACK),
          new Format("7z\274\257", "a 7-Zip archive", UNPACK),
          new Format("Rar!\32", "a RAR archive", UNPACK),
          new Format("PAR1\25", "a Parquet file", EXPORT),
          new Format("ARROW1\0", "an Arrow or Feather file", EXPORT),
          new Format("\211HDF", "an HDF5 or NetCDF file", EXPORT),
          new Format("CDF\1", "a NetCDF file", EXPORT),
          new Format("CDF\2", "a NetCDF file", EXPORT),
          new Format("MATLAB 5.0 MAT", "a MATLAB file", EXPORT),
          new Format("MATLAB 7.3 MAT", "a MATLAB file", EXPORT),
          new Format("\223NUMPY", "a NumPy array", EXPORT),
          new Format("\200\4\225", "a Python pickle", EXPORT),
          new Format("\200\5\225", "a Python pickle", EXPORT),
          new Format("X\n\0\0\0", "an R object (.rds)", EXPORT),
          new Format("RDX2\n", "an R workspace", EXPORT),
          new Format("RDX3\n", "an R workspace", EXPORT),
          new Format("$FL2", "an SPSS file", EXPORT),
          new Format("<stata_dta>", "a Stata file", EXPORT),
          new Format("\0\0\0\0\0\0\0\0\0\0\0\0\302\352\201", "a SAS data set", EXPORT),
          new Format("SQLite format 3\0", "an SQLite database", EXPORT),
          new Format("SIMPLE  =   ", "a FITS file", EXPORT),
          new Format("TDSm", "a LabVIEW TDMS file", EXPORT),
          new Format("CPYA ", "an Origin project", EXPORT),
          new Format("CPYUA ", "an Origin project", EXPORT),
          new Format("PCFFGRA4", "a Prism file", EXPORT),
          new Format("%PDF", "a PDF document", EXPORT),
          new Format("{\\rtf", "an RTF document", EXPORT),
          new Format("\211PNG", "a PNG image", EXPORT),
          new Format("\377\330\377", "a JPEG image", EXPORT),
          new Format("II*\0", "a TIFF image", EXPORT),
          new Format("MM\0*", "a TIFF image", EXPORT));

  private static final int TAR_MARK_AT = 257;

  private OtherFormats() {}

  static void refuse(byte[] head) {
    String start = new String(head, 0, Math.min(head.length, TAR_MARK_AT + 6), ISO_8859_1);
    if (start.startsWith("ustar", TAR_MARK_AT) && start.indexOf(0) >= 0) {
      throw new InputException("it is a tar archive, which tacfit does not read; " + UNPACK);
    }
    for (Format format : ALL) {
      if (start.startsWith(format.mark())) {
        throw new InputException(
            "it is " + format.name() + ", which tacfit does not read; " + format.remedy());
      }
    }
  }
}
