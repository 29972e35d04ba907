package io.tacfit.io.internal.file;

import io.tacfit.core.InputException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Says why a file could not be read. The JDK's own message is often just the file's name. */
public final class ReadFailure {
  private ReadFailure() {}

  public static InputException of(String name, Exception cause) {
    String reason = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such file";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    }
    return new InputException(
        "cannot read " + name + ": " + (reason == null ? "input error" : reason), cause);
  }
}
