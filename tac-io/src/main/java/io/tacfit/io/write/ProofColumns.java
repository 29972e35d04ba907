package io.tacfit.io.write;

import io.tacfit.core.Fit;
import io.tacfit.core.Proof;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that a table of fits gains if any of them has a proof. */
record ProofColumns(boolean shown) {
  static ProofColumns of(Stream<Fit> fits) {
    return new ProofColumns(fits.anyMatch(fit -> fit.proof().isPresent()));
  }

  List<String> header() {
    return shown ? List.of("lowerBound", "proved") : List.of();
  }

  List<@Nullable Object> cells(Fit fit) {
    Proof proof = fit.proof().orElse(null);
    List<@Nullable Object> both =
        Arrays.asList(
            proof == null ? null : proof.lowerBound(), proof == null ? null : proof.proved());
    return both.subList(0, header().size());
  }
}
