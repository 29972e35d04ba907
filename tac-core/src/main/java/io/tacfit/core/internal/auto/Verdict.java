package io.tacfit.core.internal.auto;

/** Why a search may end before its first round. */
enum Verdict {
  ONE_AXIS("every valley along the one axis was followed"),
  SHARP("independent starts agree on a sharp optimum"),
  NOISE("no curve of the model explains more than it would of noise");

  final String reason;

  Verdict(String reason) {
    this.reason = reason;
  }
}
