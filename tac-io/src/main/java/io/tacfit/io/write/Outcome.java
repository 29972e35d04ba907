package io.tacfit.io.write;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What became of one group. */
sealed interface Outcome permits Result, Outcome.Failure {
  Map<String, @Nullable String> labels();

  record Failure(Map<String, @Nullable String> labels, String error) implements Outcome {}
}
