package io.tacfit.io.internal.cell;

import io.tacfit.core.InputException;

/** Sizes far above real use, past which a file is refused at once. */
public final class Limits {
  public static final int FILE_BYTES = 2000 << 20;
  public static final int LINE_BYTES = 1 << 20;
  static final int COLUMNS = 16_384;
  public static final long UNPACKED_BYTES = 512L << 20;

  private Limits() {}

  public static InputException lineTooLong(int line) {
    return new InputException(
        "line " + line + " is longer than the limit of " + (LINE_BYTES >> 20) + " MiB");
  }

  public static InputException fileTooLarge() {
    return new InputException("it is larger than the limit of " + (FILE_BYTES >> 20) + " MiB");
  }
}
