package io.tacfit.io.write;

/** What a {@link FitWriter} writes. */
public enum Format {
  /** Aligned text for people. Its layout may change. */
  TEXT,
  /** One JSON object. Numbers round-trip exactly, and one that does not exist is null. */
  JSON,
  /** A header and one row for each fit. A number that does not exist is an empty cell. */
  CSV
}
