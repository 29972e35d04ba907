package io.tacfit.examples;

import io.tacfit.core.Fit;
import io.tacfit.core.Refiner;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.StartSearch;
import io.tacfit.core.text.AlignedText;
import io.tacfit.refine.GaussNewton;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Prints TAC alone, Gauss-Newton from a naive start, and the two chained, between the published
 * values for the first and the last.
 */
final class SideBySide {
  private final AlignedText table = new AlignedText();
  private final List<Fit> fits;

  private SideBySide(PaperExample example) {
    fits =
        List.of(
            new Fitter(example.search(), Refiner.none()).fit(example.withRanges()),
            new Fitter(new StartSearch(), new GaussNewton()).fit(example.withNaiveStart()),
            new Fitter(example.search(), new GaussNewton()).fit(example.withRanges()));
  }

  static String of(PaperExample example, Map<String, Published> published) {
    return example.formula()
        + "\non "
        + example.title()
        + "\n\n"
        + new SideBySide(example).beside(published)
        + "\npublished: the results of nlstac 0.2.0 on the paper's data, as in its tables; quoted, not computed here.\n";
  }

  private String beside(Map<String, Published> published) {
    table.add("", "published", "tacfit", "tacfit", "tacfit", "published");
    table.add(
        "",
        "TAC alone",
        "TAC alone",
        "Gauss-Newton, naive start",
        "TAC, then Gauss-Newton",
        "TAC, then nls");
    for (String name : fits.get(0).problem().parameters()) {
      Published theirs = Objects.requireNonNull(published.get(name));
      add(
          name,
          number(theirs.alone()),
          fit -> estimate(fit.parameter(name).estimate(), fit.parameter(name).stdError()),
          estimate(theirs.refined(), theirs.stdError()));
    }
    Published ssr = Objects.requireNonNull(published.get("SSR"));
    add("SSR", number(ssr.alone()), fit -> number(fit.statistics().ssr()), number(ssr.refined()));
    add(
        "sigma",
        "",
        fit ->
            number(fit.statistics().sigma()) + " on " + fit.statistics().degreesOfFreedom() + " df",
        "");
    add("converged", "", fit -> fit.converged() ? "yes" : "no: " + fit.refinement().stop(), "");
    return table.toString();
  }

  private void add(String label, String alone, Function<Fit, String> ours, String refined) {
    table.add(
        label,
        alone,
        ours.apply(fits.get(0)),
        ours.apply(fits.get(1)),
        ours.apply(fits.get(2)),
        refined);
  }

  private static String estimate(double value, double stdError) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.7g (%.6g)", value, stdError);
  }

  private static String number(double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.7g", value);
  }
}
