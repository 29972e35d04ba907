package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.io.internal.file.ReadFailure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that takes formulas from files, where long ones are easier to write. */
final class FormulaOptions {
  /**
   * Far more than the longest formula with its comments, and less than a table given by mistake may
   * be.
   */
  private static final int MOST_BYTES = 1 << 20;

  @Option(
      names = "--formula-file",
      paramLabel = "FILE",
      description = "Read the formula from a file, with a statement on each line.")
  List<Path> files = new ArrayList<>();

  /** Returns the formulas that were typed, and then those in the files. */
  List<String> with(List<String> typed) {
    List<String> all = new ArrayList<>(typed);
    files.forEach(file -> all.add(read(file)));
    return all;
  }

  private static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new InputException(file + " is too long to be a formula");
      }
      // Windows editors mark UTF-16, and sometimes UTF-8 too.
      boolean wide = bytes.length > 1 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == -1;
      String text =
          (wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
              .newDecoder()
              .decode(ByteBuffer.wrap(bytes))
              .toString();
      return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    } catch (CharacterCodingException e) {
      throw new InputException(file + " is not UTF-8 text; save it as that", e);
    } catch (IOException e) {
      throw ReadFailure.of(file.toString(), e);
    }
  }
}
