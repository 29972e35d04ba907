package io.tacfit.core;

/**
 * The data, the formula or a setting cannot be used. The message names the cause and, where there
 * is one, the remedy; it is written to be shown to the user as it is.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Refuses input for the reason given. */
  public InputException(String message) {
    super(message);
  }

  /** Refuses input for the reason given, keeping the failure that revealed it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
