package io.tacfit.io.internal.figure;

import io.tacfit.core.Fit;
import io.tacfit.core.Warning;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a figure must say for its curve and its estimates to be read rightly. */
final class Caveats {
  private Caveats() {}

  /** Returns each kind of warning once. */
  static List<String> warnings(Fit fit) {
    return fit.warnings().stream().map(Warning::code).distinct().toList();
  }

  /** Returns the same, after "not converged" if that is so. */
  static List<String> doubts(Fit fit) {
    return Stream.concat(
            fit.converged() ? Stream.<String>empty() : Stream.of("not converged"),
            warnings(fit).stream())
        .toList();
  }

  /** Names the family, and the origin and unit of dates. A figure without estimates has neither. */
  static String basis(Observations data, Look look) {
    if (!look.estimates) {
      return "";
    }
    return data.problem
            .family()
            .map(family -> "Family: " + family.name().toLowerCase(Locale.ROOT) + ". ")
            .orElse("")
        + data.time()
            .map(scale -> "The formula takes " + data.predictor + " in " + scale + ". ")
            .orElse("");
  }
}
