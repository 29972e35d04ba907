package io.tacfit.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;

/** Reads texts and collects the notices. */
final class Reading {
  final List<String> notices = new ArrayList<>();
  final TableReader reader = TableReader.standard().withNotices(notices::add);

  Table read(String text) {
    return read(reader, text);
  }

  static Table read(TableReader reader, String text) {
    return read(reader, text.getBytes(UTF_8));
  }

  static Table read(TableReader reader, byte[] bytes) {
    return reader.read(new ByteArrayInputStream(bytes), "the input");
  }

  static void assertRefused(Runnable action, String... parts) {
    assertThatThrownBy(action::run)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }
}
