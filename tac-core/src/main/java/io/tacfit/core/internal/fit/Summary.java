package io.tacfit.core.internal.fit;

import static io.tacfit.core.text.Words.count;
import static io.tacfit.core.text.Words.number;

import io.tacfit.core.Check;
import io.tacfit.core.Parameter;
import io.tacfit.core.ResponseFit;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Solution;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.text.AlignedText;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.List;

/** A fit as text, laid out as R prints the summary of an nls object. */
final class Summary {
  private static final int MOST_LISTED = 12;

  private final SolvedFit fit;
  private final StringBuilder text = new StringBuilder();

  /** What the fit minimised. */
  private final String cost;

  private Summary(SolvedFit fit) {
    this.fit = fit;
    cost = fit.statistics().isDeviance() ? "deviance" : "SSR";
  }

  static String of(SolvedFit fit) {
    Summary summary = new Summary(fit);
    summary.line("Formula: " + fit.problem().formula());
    summary.line("Columns: " + String.join(", ", fit.problem().columns()));

    List<String> constraints = fit.problem().objective().describeRelations(relation -> true);
    if (!constraints.isEmpty()) {
      summary.line("Constraints: " + Words.list(constraints));
    }
    if (fit.problem().scatter().sumsSquares()) {
      summary.parameters(fit.curve());
    } else {
      summary.estimates(fit.curve());
    }
    summary.statistics(fit.problem().binding().missing());
    summary.search();
    summary.stage("Refiner", fit.refinement());
    if (!fit.converged()) {
      summary.line("The fit did not converge.");
    }
    fit.proof().ifPresent(proof -> summary.line(proof.statement()));
    for (Check check : fit.checks()) {
      if (check.failed()) {
        summary.line("Failed check, " + check + ".");
      }
    }
    summary.solutions();
    return summary.text.toString();
  }

  private void solutions() {
    List<Solution> solutions = fit.solutions();
    if (solutions.stream().noneMatch(Solution::notable)) {
      return;
    }
    line("\nOther solutions (--solution N reports one in full):");
    for (int i : Indices.where(solutions.size(), k -> solutions.get(k).notable())) {
      Solution other = solutions.get(i);
      List<String> values =
          other.estimates().entrySet().stream()
              .map(entry -> entry.getKey() + " = " + number(entry.getValue()))
              .toList();
      line(
          "  "
              + (i + 1)
              + ". "
              + other.kind()
              + ", "
              + cost
              + " "
              + number(other.ssr(), 7)
              + ": "
              + Words.list(values));
    }
  }

  private void line(String line) {
    text.append(line).append('\n');
  }

  private void parameters(FittedCurve curve) {
    String statistic = Double.isInfinite(curve.noise().degrees()) ? "z" : "t";
    AlignedText table = new AlignedText();
    table.add("", "Estimate", "Std. Error", statistic + " value", "Pr(>|" + statistic + "|)");
    for (int listed :
        Indices.where(curve.parameters().size(), p -> !LevelDigest.covers(curve, p))) {
      Parameter parameter = curve.parameters().get(listed);
      double p = parameter.pValue();
      String estimate = number(parameter.estimate(), digits(parameter));
      if (parameter.isFixed()) {
        table.add(parameter.name(), estimate, "fixed");
      } else {
        table.add(
            parameter.name(),
            estimate,
            number(parameter.stdError(), 6),
            number(parameter.tValue(), 4),
            Words.pValue(p, 3),
            p < 0.001 ? "***" : p < 0.01 ? "** " : p < 0.05 ? "*  " : p < 0.1 ? ".  " : "");
      }
    }
    line("\nParameters:\n" + table + "---");
    line("Signif. codes:  0 '***' 0.001 '**' 0.01 '*' 0.05 '.' 0.1 ' ' 1\n");
    text.append(LevelDigest.of(curve));
  }

  /** The coefficients of an approximation are copied from here, and need many digits. */
  private void estimates(FittedCurve curve) {
    AlignedText table = new AlignedText().add("", "Estimate");
    for (Parameter parameter : curve.parameters()) {
      table.add(
          parameter.name(), number(parameter.estimate(), 12), parameter.isFixed() ? "fixed" : "");
    }
    line("\nParameters:\n" + table);
  }

  /** Seven digits, or more where they would not reach the error, as for a time in epoch seconds. */
  private static int digits(Parameter parameter) {
    double t = Math.abs(parameter.tValue());
    return t > 1e5 && t < 1e12 ? (int) Math.log10(t) + 3 : 7;
  }

  private void statistics(int missing) {
    List<String> lines = new ArrayList<>(fit.problem().scatter().summary(fit));
    List<String> responses = fit.curve().schema().responses().names();
    if (missing > 0 && responses.size() == 1) {
      lines.add(1, "  (" + count(missing, "row") + " dropped for missing values)");
    }
    lines.forEach(this::line);
    if (responses.size() > 1) {
      AlignedText table = new AlignedText().add("Response", "Values", "RMS residual");
      ResponseFit.of(fit)
          .forEach(
              own ->
                  table.add(
                      own.name(), Integer.toString(own.observations()), number(own.rmsResidual())));
      text.append("\n" + table);
    }
    line("");
  }

  private void search() {
    SearchResult search = fit.search();
    stage("Search", search.stage());
    if (search.stage().stop() == Stop.NOT_RUN) {
      return;
    }
    line(
        "  "
            + count(search.points(), "point")
            + " screened"
            + (search.candidates() < 2
                ? ""
                : "; "
                    + search.agreed()
                    + " of "
                    + count(search.candidates(), "candidate")
                    + " agreed"));
    List<String> names = fit.problem().parameters();
    double[] found = search.stage().estimate().values();
    int listed = 0;
    for (int i = 0; i < found.length; i++) {
      String axis = search.axes().get(names.get(i));
      if (axis != null && listed++ < MOST_LISTED) {
        line("  " + names.get(i) + " = " + number(found[i], 7) + "  (" + axis + ")");
      }
    }
    if (listed > MOST_LISTED) {
      line("  and " + (listed - MOST_LISTED) + " more");
    }
  }

  private void stage(String role, Stage stage) {
    String heading = role + " " + stage.name() + ": ";
    if (stage.stop() == Stop.NOT_RUN) {
      line(heading + stage.message());
    } else {
      String ssr = cost + " " + number(stage.estimate().ssr(), 7);
      line(
          heading
              + ssr
              + " after "
              + count(stage.iterations(), "iteration")
              + "; "
              + stage.message());
    }
  }
}
