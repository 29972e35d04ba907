package io.tacfit.examples;

import io.tacfit.core.Fit;
import io.tacfit.core.Refiner;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.StartSearch;
import io.tacfit.refine.GaussNewton;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Prints TAC alone, Gauss-Newton from a naive start, and the two chained. */
final class SideBySide {
  private SideBySide() {}

  static String of(PaperExample example) {
    List<Fit> fits =
        List.of(
            new Fitter(example.search(), Refiner.none()).fit(example.withRanges()),
            new Fitter(new StartSearch(), new GaussNewton()).fit(example.withNaiveStart()),
            new Fitter(example.search(), new GaussNewton()).fit(example.withRanges()));
    StringBuilder text = new StringBuilder(example.formula() + "\non " + example.title() + "\n\n");
    text.append(
        line(
            "",
            List.of("TAC alone", "Gauss-Newton, naive start", "TAC, then Gauss-Newton"),
            title -> title));
    for (String name : fits.get(0).problem().parameters()) {
      text.append(
          line(
              name,
              fits,
              fit ->
                  String.format(
                      Locale.ROOT,
                      "%.7g (%.6g)",
                      fit.parameter(name).estimate(),
                      fit.parameter(name).stdError())));
    }
    text.append(
        line("SSR", fits, fit -> String.format(Locale.ROOT, "%.7g", fit.statistics().ssr())));
    text.append(
        line(
            "sigma",
            fits,
            fit ->
                String.format(
                    Locale.ROOT,
                    "%.7g on %d df",
                    fit.statistics().sigma(),
                    fit.statistics().degreesOfFreedom())));
    text.append(
        line("converged", fits, fit -> fit.converged() ? "yes" : "no: " + fit.refinement().stop()));
    return text.toString();
  }

  private static <T> String line(String label, List<T> columns, Function<T, String> cell) {
    StringBuilder line = new StringBuilder(String.format("%-9s", label));
    columns.forEach(column -> line.append(String.format("%30s", cell.apply(column))));
    return line + "\n";
  }
}
