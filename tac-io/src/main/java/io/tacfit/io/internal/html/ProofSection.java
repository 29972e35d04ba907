package io.tacfit.io.internal.html;

import io.tacfit.core.Fit;
import io.tacfit.core.Proof;
import io.tacfit.core.inference.Landscape;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.figure.ProofAxes;
import io.tacfit.io.internal.figure.ProofFigure;
import java.util.ArrayList;
import java.util.List;

/** What a report says of a proof. */
final class ProofSection {
  private ProofSection() {}

  /** Adds the section, and returns whether it has a map of the sum of squares. */
  static boolean add(Page page, Fit fit, Proof proof) {
    page.heading(proof.proved() ? "Proof" : "Proof, left open");
    page.paragraph(proof.statement());
    if (proof.region().isEmpty()) {
      return false;
    }
    region(page, fit, proof);
    List<Landscape.Axis> whole = ProofAxes.whole(fit, proof);
    if (whole.isEmpty() || !CurveDetails.of(fit.curve()).hasFullCovariance()) {
      return false;
    }
    Landscape landscape = Landscape.over(fit, whole);
    page.figure(new ProofFigure(proof, landscape));
    page.note(caption(fit, proof, landscape));
    List<Landscape.Axis> close = ProofAxes.close(fit, proof, whole);
    if (!close.isEmpty()) {
      page.figure(new ProofFigure(proof, Landscape.over(fit, close)));
      page.note("The same, close to the fit.");
    }
    return true;
  }

  private static void region(Page page, Fit fit, Proof proof) {
    List<String> header = new ArrayList<>(List.of("Parameter", "Fit", "Covered from", "to"));
    if (!proof.doubt().isEmpty()) {
      header.addAll(List.of("In doubt from", "to"));
    }
    List<List<String>> rows = new ArrayList<>();
    proof
        .region()
        .forEach(
            (name, side) -> {
              List<String> row =
                  new ArrayList<>(List.of(name, Words.number(fit.parameter(name).estimate())));
              row.addAll(ends(side));
              if (!proof.doubt().isEmpty()) {
                row.addAll(ends(proof.doubt().getOrDefault(name, side)));
              }
              rows.add(row);
            });
    page.table(header, 1, rows);
  }

  private static List<String> ends(Proof.Side side) {
    return List.of(Words.number(side.low()), Words.number(side.high()));
  }

  private static String caption(Fit fit, Proof proof, Landscape landscape) {
    return "The region was cut into boxes. One is ruled out when nothing in it can be better than the"
        + " fit by more than the gap. Where there are very many, the smallest are drawn merged."
        + " Where no SSR is drawn, the model is not finite."
        + (landscape.axes().size() < proof.region().size()
            ? " The boxes are projected on the parameters that were split most, so they overlap,"
                + " and the SSR is shown with the other nonlinear parameters held as fitted."
            : "")
        + (landscape.rows() < fit.statistics().observations()
            ? " The SSR is drawn from " + landscape.rows() + " of the rows; the proof used all."
            : "");
  }
}
