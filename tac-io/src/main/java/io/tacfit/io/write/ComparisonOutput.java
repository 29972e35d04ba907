package io.tacfit.io.write;

import static io.tacfit.core.text.Words.number;

import io.tacfit.core.Check;
import io.tacfit.core.Fit;
import io.tacfit.core.Statistics;
import io.tacfit.core.Warning;
import io.tacfit.core.inference.Comparison;
import io.tacfit.core.inference.Comparison.Entry;
import io.tacfit.core.inference.Comparison.FTest;
import io.tacfit.core.spi.ProblemDetails;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A comparison in each format. */
final class ComparisonOutput {

  private static final List<String> HEADER =
      List.of("formula", "parameters", "df", "ssr", "aic", "aicc", "bic", "deltaAicc", "weight");

  private ComparisonOutput() {}

  static void write(Comparison comparison, Format format, Writer out) throws IOException {
    List<Entry> ranking = comparison.ranking();
    ProofColumns proofs = ProofColumns.of(ranking.stream().map(Entry::fit));
    switch (format) {
      case JSON -> {
        Map<String, @Nullable Object> json = Json.object();
        json.put("models", Json.each(ranking, ComparisonOutput::model));
        json.put("tests", Json.each(comparison.tests(), ComparisonOutput::test));
        json.put("assumption", assumption(comparison));
        Json.write(json, out);
      }
      case CSV -> {
        List<String> header = header(proofs);
        header.addAll(
            List.of(
                "testedAgainst",
                comparison.tests().stream().anyMatch(ComparisonOutput::isLikelihoodRatio)
                    ? "chiSquare"
                    : "F",
                "pValue"));
        new Rows(header, ranking.size(), row -> cellsWithTest(comparison, ranking.get(row), proofs))
            .write(format, out);
      }
      case TEXT -> {
        Statistics first = ranking.get(0).fit().statistics();
        out.write(
            Double.isNaN(first.aicc()) && first.ssr() > 0
                ? "There is no AICc to rank by, so these are in order of size, on "
                    + first.observations()
                    + " rows:\n"
                : "Ranked by AICc, on " + first.observations() + " rows:\n");
        boolean counted = !Double.isNaN(ranking.get(0).fit().statistics().deviance());
        List<String> header =
            header(proofs).stream()
                .map(name -> counted && name.equals("ssr") ? "deviance" : name)
                .toList();
        out.write(new Rows(header, ranking.size(), row -> cells(ranking.get(row), proofs)).text());
        for (FTest test : comparison.tests()) {
          out.write(
              "\n"
                  + test.smaller().problem().formula()
                  + "\n  against "
                  + test.larger().problem().formula());
          out.write(
              (isLikelihoodRatio(test)
                      ? "\n  likelihood ratio: chi-square("
                          + extra(test)
                          + ") = "
                          + number(test.f() * extra(test))
                      : "\n  F("
                          + extra(test)
                          + ", "
                          + degrees(test.larger())
                          + ") = "
                          + number(test.f()))
                  + ", p = "
                  + number(test.pValue(), 4)
                  + "\n");
        }
        out.write(comparison.tests().isEmpty() ? "" : "\n" + assumption(comparison) + "\n");
        for (Entry entry : ranking) {
          String failures =
              entry.fit().checks().stream()
                  .filter(Check::failed)
                  .map(check -> "  Failed check, " + check + ".\n")
                  .collect(Collectors.joining());
          out.write(
              failures.isEmpty() ? "" : "\n" + entry.fit().problem().formula() + "\n" + failures);
        }
      }
    }
  }

  private static List<String> header(ProofColumns proofs) {
    List<String> header = new ArrayList<>(HEADER);
    header.addAll(proofs.header());
    Collections.addAll(header, "converged", "warnings");
    return header;
  }

  private static String assumption(Comparison comparison) {
    return (comparison.tests().stream().anyMatch(ComparisonOutput::isLikelihoodRatio)
            ? "A likelihood-ratio"
            : "An F")
        + " test holds only if the smaller model is nested in the larger, which is not checked.";
  }

  private static boolean isLikelihoodRatio(FTest test) {
    ProblemDetails details = ProblemDetails.of(test.larger());
    return details.hasSigmas()
        || details.family().filter(family -> !family.hasDispersion()).isPresent();
  }

  private static int degrees(Fit fit) {
    return fit.statistics().degreesOfFreedom();
  }

  private static int extra(FTest test) {
    return degrees(test.smaller()) - degrees(test.larger());
  }

  private static Object model(Entry entry) {
    Map<String, @Nullable Object> json = FitJson.headline(entry.fit());
    json.put("deltaAicc", entry.deltaAicc());
    json.put("weight", entry.weight());
    json.put("warnings", FitJson.warnings(entry.fit()));
    json.put("checks", FitJson.checks(entry.fit()));
    return json;
  }

  private static Object test(FTest test) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("smaller", test.smaller().problem().formula());
    json.put("larger", test.larger().problem().formula());
    json.put("numeratorDf", extra(test));
    boolean ratio = isLikelihoodRatio(test);
    json.put("denominatorDf", ratio ? null : degrees(test.larger()));
    json.put("F", ratio ? null : test.f());
    json.put("chiSquare", ratio ? test.f() * extra(test) : null);
    json.put("pValue", test.pValue());
    return json;
  }

  private static List<@Nullable Object> cells(Entry entry, ProofColumns proofs) {
    Fit fit = entry.fit();
    Statistics statistics = fit.statistics();
    List<@Nullable Object> cells = new ArrayList<>();
    Collections.addAll(
        cells,
        fit.problem().formula(),
        statistics.observations() - degrees(fit),
        degrees(fit),
        statistics.ssr(),
        statistics.aic(),
        statistics.aicc(),
        statistics.bic(),
        entry.deltaAicc(),
        entry.weight());
    cells.addAll(proofs.cells(fit));
    Collections.addAll(
        cells,
        fit.converged(),
        String.join(" ", fit.warnings().stream().map(Warning::code).toList()));
    return cells;
  }

  private static List<@Nullable Object> cellsWithTest(
      Comparison comparison, Entry entry, ProofColumns proofs) {
    Optional<FTest> own =
        comparison.tests().stream().filter(test -> test.larger().equals(entry.fit())).findFirst();
    List<@Nullable Object> cells = cells(entry, proofs);
    cells.add(own.map(test -> test.smaller().problem().formula()).orElse(null));
    cells.add(own.map(test -> test.f() * (isLikelihoodRatio(test) ? extra(test) : 1)).orElse(null));
    cells.add(own.map(FTest::pValue).orElse(null));
    return cells;
  }
}
