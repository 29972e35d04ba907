package io.tacfit.core.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MemoTest {
  @Test
  void keepsAValueOnceItsKeyHasComeTwice() {
    Memo memo = new Memo();
    AtomicInteger made = new AtomicInteger();

    assertThat(
            Stream.of("a", "a", "b", "a", "a")
                .map(key -> memo.get(key, Integer.class, made::incrementAndGet)))
        .containsExactly(1, 2, 3, 2, 2);
  }

  @Test
  void forgetsWhenKeysNeverStopComing() {
    Memo memo = new Memo();
    for (int key = 0; key < 1000; key++) {
      memo.get(key, String.class, () -> "old");
      memo.get(key, String.class, () -> "old");
    }

    assertThat(memo.get(0, String.class, () -> "new")).isEqualTo("new");
  }
}
