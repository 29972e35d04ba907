package io.tacfit.io.internal.html;

import io.tacfit.core.Check;
import io.tacfit.core.Fit;
import io.tacfit.core.Loss;
import io.tacfit.core.Parameter;
import io.tacfit.core.Proof;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Solution;
import io.tacfit.core.Stage;
import io.tacfit.core.Statistics;
import io.tacfit.core.Stop;
import io.tacfit.core.inference.Landscape;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.Vectors;
import io.tacfit.io.internal.figure.FitFigure;
import io.tacfit.io.internal.figure.LandscapeFigure;
import io.tacfit.io.internal.figure.Look;
import io.tacfit.io.internal.figure.QuantileFigure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The report on one fit. */
public final class FitPage {
  private static final int MOST_IN_MATRIX = 10;
  private static final int MOST_CORRELATED = 200;
  private static final int VALLEY_ERRORS = 5;
  private static final int MOST_REACHING = 101;

  private FitPage() {}

  /** Shows all correlations of a few parameters, or the strongest among more. */
  private static void correlations(Page page, Fit fit) {
    List<Parameter> all = fit.curve().parameters();
    int[] free = Vectors.where(all.size(), p -> !all.get(p).isFixed());
    if (free.length < 2 || all.size() > MOST_CORRELATED) {
      return;
    }
    double[][] matrix = fit.curve().correlation();
    List<int[]> pairs = new ArrayList<>();
    List<String> header = new ArrayList<>(List.of(""));
    List<List<String>> rows = new ArrayList<>();
    for (int p : free) {
      header.add(all.get(p).name());
      rows.add(new ArrayList<>(List.of(all.get(p).name())));
      for (int q : free) {
        rows.get(rows.size() - 1).add(q < p ? correlation(matrix[p][q]) : q == p ? "1" : "");
        if (q < p && !Double.isNaN(matrix[p][q])) {
          pairs.add(new int[] {q, p});
        }
      }
    }
    page.heading("Correlations");
    if (free.length <= MOST_IN_MATRIX) {
      page.table(header, 1, rows);
    } else {
      page.table(
          List.of("The strongest", "", "Correlation"),
          2,
          pairs.stream()
              .sorted(Comparator.comparingDouble(pair -> -Math.abs(matrix[pair[0]][pair[1]])))
              .limit(MOST_IN_MATRIX)
              .map(
                  pair ->
                      List.of(
                          all.get(pair[0]).name(),
                          all.get(pair[1]).name(),
                          correlation(matrix[pair[0]][pair[1]])))
              .toList());
    }
    page.note("Near 1 or −1, a change in one estimate can be made up for by the other.");
  }

  private static String correlation(double value) {
    return Double.isNaN(value) ? "–" : String.format(Locale.ROOT, "%.3f", value);
  }

  public static Page of(Estimates estimates, Look look) {
    Fit fit = estimates.fit();
    Page page = new Page(fit.problem().formula());
    page.note(
        Words.count(
                fit.statistics().observations(),
                CurveDetails.of(fit.curve()).responses().size() > 1 ? "value" : "row")
            + "; columns used: "
            + String.join(", ", fit.problem().columns()));
    List<String> constraints = ProblemDetails.of(fit).constraints();
    if (!constraints.isEmpty()) {
      page.note("Constraints: " + Words.list(constraints));
    }
    fit.problem().notices().forEach(page::note);
    page.warnings(Estimates.warnings(fit));
    page.figure(FitFigure.of(fit, estimates.intervals().level(), look));
    page.heading("Parameters");
    boolean minimax = !estimates.hasErrors();
    int shown = minimax ? 2 : Estimates.header().size();
    page.table(
        Estimates.header().subList(0, shown),
        1,
        estimates.rows().stream().map(row -> row.subList(0, shown)).toList());
    Estimates.timeScales(fit).forEach(page::paragraph);
    page.note(estimates.explanation());
    estimates.derived().notices().forEach(page::paragraph);
    if (minimax) {
      largest(page, fit);
      search(page, fit);
      return page;
    }
    correlations(page, fit);
    solutions(page, fit);
    statistics(page, fit);
    checks(page, fit);
    search(page, fit);
    Proof proof = fit.proof().orElse(null);
    // A second pair of maps would double the page's size, and show little more.
    boolean mapped = proof != null && ProofSection.add(page, fit, proof);
    if (!mapped) {
      landscape(page, fit);
    }
    return page;
  }

  private static void largest(Page page, Fit fit) {
    List<List<String>> statistics = new ArrayList<>();
    statistics.add(List.of("Observations", Integer.toString(fit.statistics().observations())));
    String weighted = ProblemDetails.of(fit).isWeighted() ? " weighted" : "";
    add(statistics, "Largest" + weighted + " residual", fit.statistics().maxResidual());
    page.heading("The largest residual");
    page.table(List.of(), 1, statistics);
    double[] residuals = fit.residuals();
    int[] rows = fit.maxResidualRows();
    if (rows.length > 0) {
      page.table(
          List.of("Reached on", "Observed − fitted"),
          1,
          Arrays.stream(rows)
              .limit(MOST_REACHING)
              .mapToObj(i -> List.of(fit.problem().data().place(i), Words.number(residuals[i])))
              .toList());
    }
    if (rows.length > MOST_REACHING) {
      page.note("And on " + Words.count(rows.length - MOST_REACHING, "more row") + ".");
    }
  }

  private static void checks(Page page, Fit fit) {
    List<Check> checks = fit.checks();
    if (checks.isEmpty() || !(fit.statistics().sigma() > 0)) {
      return;
    }
    page.heading("Does the model suit the data?");
    page.table(
        List.of("Check", "Statistic", "p value"),
        1,
        checks.stream()
            .map(
                check ->
                    List.of(
                        check.name(),
                        Words.number(check.statistic(), 4),
                        Words.pValue(check.pValue(), 2)))
            .toList());
    checks.stream()
        .filter(Check::failed)
        .forEach(check -> page.paragraph("Failed check, " + check + "."));
    page.figure(new QuantileFigure(fit));
    page.note(
        "Normal errors lie along the line. Ends that bend away from it mean heavy tails or outliers.");
  }

  private static void solutions(Page page, Fit fit) {
    List<Solution> all = fit.solutions();
    List<Solution> solutions = all.stream().filter(Solution::notable).toList();
    if (solutions.isEmpty()) {
      return;
    }
    List<String> header = new ArrayList<>(List.of("", "This fit"));
    solutions.forEach(other -> header.add((all.indexOf(other) + 1) + ". " + other.kind()));
    List<List<String>> rows = new ArrayList<>();
    rows.add(row(cost(fit), fit.statistics().ssr(), solutions.stream().map(Solution::ssr)));
    for (Parameter parameter : fit.curve().parameters()) {
      rows.add(
          row(
              parameter.name(),
              parameter.estimate(),
              solutions.stream()
                  .map(other -> other.estimates().getOrDefault(parameter.name(), Double.NaN))));
    }
    page.heading("Other solutions");
    page.table(header, 1, rows);
    page.note(
        "A twin gives the same curve, and a rival explains nearly as much. Regular is the best with no pole or runaway, positive the best with no negative rate, width, exponent or amplitude, and start where the given starts lead. --solution N reports one in full.");
  }

  private static List<String> row(String name, double own, Stream<Double> others) {
    return Stream.concat(Stream.of(name, Words.number(own)), others.map(Words::number)).toList();
  }

  private static void statistics(Page page, Fit fit) {
    Statistics statistics = fit.statistics();
    ProblemDetails details = ProblemDetails.of(fit);
    boolean robust = !details.loss().equals(Loss.SQUARES);
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Observations", Integer.toString(statistics.observations())));
    rows.add(List.of("Degrees of freedom", Integer.toString(statistics.degreesOfFreedom())));
    if (details.family().isPresent()) {
      rows.add(List.of("Family", details.family().get().name().toLowerCase(Locale.ROOT)));
      add(rows, "Deviance", statistics.deviance());
      add(rows, "Share of the deviance explained", statistics.rSquared());
      add(rows, "Dispersion", statistics.sigma() * statistics.sigma());
    } else {
      add(
          rows,
          (details.isWeighted() ? "Weighted sum" : "Sum") + " of squared residuals (SSR)",
          statistics.ssr());
      add(rows, (robust ? "Robust residual" : "Residual") + " standard error", statistics.sigma());
      add(rows, "R²", statistics.rSquared());
      add(rows, "Reduced χ²", statistics.reducedChiSquare());
    }
    add(rows, "Log-likelihood", statistics.logLikelihood());
    add(rows, "AIC", statistics.aic());
    add(rows, "AICc", statistics.aicc());
    add(rows, "BIC", statistics.bic());
    page.heading("Statistics");
    page.table(List.of(), 1, rows);
    if (robust) {
      String loss = details.loss().name();
      double[] weights = fit.robustWeights();
      List<String> places = new ArrayList<>();
      for (int row : Vectors.where(weights.length, i -> weights[i] < Loss.NOTABLE_WEIGHT)) {
        places.add(fit.problem().data().place(row));
      }
      page.note(
          loss.substring(0, 1).toUpperCase(Locale.ROOT)
              + loss.substring(1).toLowerCase(Locale.ROOT)
              + (" loss; down-weighted below " + Loss.NOTABLE_WEIGHT + ": ")
              + Words.list(places));
    }
  }

  private static void add(List<List<String>> rows, String name, double value) {
    if (!Double.isNaN(value)) {
      rows.add(List.of(name, Words.number(value)));
    }
  }

  private static void search(Page page, Fit fit) {
    SearchResult search = fit.search();
    page.heading("What was searched");
    page.paragraph(stage("Search", search.stage(), fit));
    if (!search.axes().isEmpty()) {
      List<List<String>> rows = new ArrayList<>();
      search.axes().forEach((name, axis) -> rows.add(List.of(name, axis)));
      page.table(List.of("Parameter", "Axis"), 2, rows);
      String agreed = search.agreed() + " of " + Words.count(search.candidates(), "candidate");
      page.note(
          Words.count(search.points(), "point")
              + " screened"
              + (search.candidates() < 2 ? "." : "; " + agreed + " agreed."));
    }
    page.paragraph(stage("Refiner", fit.refinement(), fit));
  }

  private static String cost(Fit fit) {
    return Double.isNaN(fit.statistics().deviance()) ? "SSR" : "deviance";
  }

  private static String stage(String role, Stage stage, Fit fit) {
    String outcome =
        cost(fit)
            + " "
            + Words.number(stage.estimate().ssr(), 7)
            + " after "
            + Words.count(stage.iterations(), "iteration")
            + "; ";
    return role
        + " "
        + stage.name()
        + ": "
        + (stage.stop() == Stop.NOT_RUN ? "" : outcome)
        + stage.message()
        + ".";
  }

  private static void landscape(Page page, Fit fit) {
    long axes =
        fit.curve().parameters().stream().filter(p -> !p.isLinear() && !p.isFixed()).count();
    page.heading("SSR landscape");
    if (axes == 0) {
      page.paragraph("There is none: every free parameter is linear, so nothing was searched.");
    } else if (axes > 2) {
      page.paragraph(
          "There is none: "
              + axes
              + " nonlinear parameters are more than the two that a map can show.");
    } else if (fit.search().axes().isEmpty()) {
      page.paragraph("There is none: the search had no axes to map.");
    } else if (!CurveDetails.of(fit.curve()).hasFullCovariance()) {
      page.paragraph(
          "There is none: the few rows that a map is drawn from cannot hold so many levels.");
    } else {
      Landscape landscape = Landscape.of(fit);
      Landscape valley = Landscape.near(fit, VALLEY_ERRORS);
      if (!valley.axes().equals(landscape.axes())) {
        page.figure(new LandscapeFigure(valley));
        page.note(
            "The valley that the fit lies in, to about "
                + VALLEY_ERRORS
                + " standard errors each way. Below is all that was searched.");
      }
      page.figure(new LandscapeFigure(landscape));
      int rows = landscape.rows();
      page.note(
          "The sum of squares along the search's "
              + (axes == 1 ? "axis" : "axes")
              + (axes == fit.problem().parameters().size()
                  ? ""
                  : ", with the linear parameters solved for at each point")
              + ". A single deep valley means a well-defined fit; a long flat one, that many values fit alike."
              + " Where nothing is drawn, the model is not finite."
              + (ProblemDetails.of(fit).loss().equals(Loss.SQUARES)
                      && ProblemDetails.of(fit).family().isEmpty()
                  ? ""
                  : " Rows have their final weights.")
              + (rows < fit.statistics().observations()
                  ? " The data were thinned to "
                      + rows
                      + " rows for this, so its SSR is not that of the whole fit."
                  : ""));
    }
  }
}
