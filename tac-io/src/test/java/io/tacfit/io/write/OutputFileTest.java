package io.tacfit.io.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @Test
  void replacesAFileOnAnotherFileSystem(@TempDir Path folder) throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("fits.zip"), Map.of("create", "true"))) {
      Path file = Files.writeString(zip.getPath("/fit.json"), "old");
      OutputFile.at(file).write(out -> out.write('n'));

      assertThat(Files.readString(file)).isEqualTo("n");
      try (Stream<Path> all = Files.list(zip.getPath("/"))) {
        assertThat(all.count()).isEqualTo(1);
      }
    }
  }
}
