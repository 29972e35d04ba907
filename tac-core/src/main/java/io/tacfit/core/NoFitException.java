package io.tacfit.core;

/**
 * The input was well formed, but the model could not be evaluated at any point that was tried, so
 * there is no fit to show. A fit that merely did not converge is returned, not thrown.
 */
public final class NoFitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Reports that nothing was found, and why. */
  public NoFitException(String message) {
    super(message);
  }
}
