package io.tacfit.core;

import java.util.List;

/**
 * Something that the data cannot answer, or that the user should check. Immutable and thread-safe.
 *
 * <pre>{@code
 * boolean unique = fit.warnings().stream().noneMatch(w -> w.code().equals("redundant"));
 * }</pre>
 *
 * @param code a name for the kind of warning that never changes, such as {@code at-bound}
 * @param message what is wrong and what to do about it, in the user's terms
 * @param parameters the parameters concerned, if any
 */
public record Warning(String code, String message, List<String> parameters) {
  /** Copies the list. */
  public Warning {
    parameters = List.copyOf(parameters);
  }
}
