package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a proof is asked for and shown. That it is right is tested in tac-prove. */
class ProofCommandTest {
  private static final String DECAY = "y ~ a*exp(-k*x) + c";
  private static final String BOUND = "--bound=k=0.01:10";
  private static final String NO_TIME = "--time-limit=1e-9";

  @TempDir Path folder;
  private Path data;

  /** The group C has too few rows to be fitted alone. */
  @BeforeEach
  void writeData() throws IOException {
    StringBuilder text = new StringBuilder("g,x,y,z,s,n\nC,1,4.2,2,0.1,4\n");
    for (int i = 0; i < 24; i++) {
      double x = 0.25 * i;
      double y = 1 + 5 * Math.exp(-0.5 * x) + 0.05 * Math.sin(i * i);
      double z = 5 * (1 - Math.exp(-0.5 * x)) + 0.05 * Math.cos(i * i);
      text.append(i % 2 == 0 ? "A," : "B,")
          .append(x + "," + y + "," + z + "," + (0.05 + 0.002 * i) + "," + Math.round(y) + "\n");
    }
    data = Files.writeString(folder.resolve("data.csv"), text);
  }

  private Run run(String command, String formula, Object... options) {
    return Run.of(Stream.concat(Stream.of(command, data, formula), Stream.of(options)).toArray());
  }

  private Run fit(Object... options) {
    return run("fit", DECAY, options);
  }

  private String report(String formula, Object... options) throws IOException {
    Path page = folder.resolve("report.html");
    Run run =
        run(
            "fit",
            formula,
            Stream.concat(Stream.of("--report", page), Stream.of(options)).toArray());
    assertThat(page).as(run.err()).exists();
    return Files.readString(page);
  }

  private static void assertProved(JsonNode fit, double gap) {
    double ssr = fit.get("ssr").asDouble();
    assertThat(fit.at("/proof/proved").asBoolean()).as("%s", fit.get("proof")).isTrue();
    assertThat(fit.at("/proof/gap").asDouble()).isEqualTo(gap);
    assertThat(fit.at("/proof/lowerBound").asDouble()).isBetween((1 - 1.001 * gap) * ssr, ssr);
  }

  @Test
  void nothingIsSaidOfAProofThatWasNotAskedFor() throws IOException {
    assertThat(fit("--format=json").json().has("proof")).isFalse();
    assertThat(fit("--format=csv").out()).contains(",aicc,converged,");
    assertThat(fit("--by=g").out()).doesNotContain("proved", "lowerBound");
    assertThat(report(DECAY)).doesNotContain("Proof");
  }

  @Test
  void jsonHoldsTheProofThatTheTextStates() throws IOException {
    JsonNode fit = fit(BOUND, "--prove", "--format=json").json();
    JsonNode proof = fit.get("proof");
    assertProved(fit, 0.001);
    assertThat(proof.fieldNames())
        .toIterable()
        .containsExactly(
            "proved", "lowerBound", "gap", "termCap", "improved", "boxes", "region", "statement");
    assertThat(proof.get("region")).hasToString("{\"k\":[0.01,10.0]}");
    assertThat(proof.get("boxes").asLong()).isPositive();
    assertThat(proof.get("improved").asBoolean()).isFalse();
    assertThat(fit(BOUND, "--prove").out()).contains(proof.get("statement").asText());
  }

  @Test
  void anOpenProofWarnsAndSaysWhatIsInDoubt() throws IOException {
    Run run = fit(BOUND, "--prove", NO_TIME, "--format=json");
    JsonNode proof = run.json().get("proof");
    assertThat(proof.get("proved").asBoolean()).isFalse();
    assertThat(proof.at("/doubt/k")).hasSize(2);
    assertThat(proof.get("lowerBound").isNumber()).isTrue();
    assertThat(run.err()).contains("[not-proved]");
  }

  @Test
  void aBetterFitThatTheProofFindsIsTheResult() throws IOException {
    String wave = "y ~ a*sin(w*x) + b*cos(w*x) + c";
    JsonNode fit =
        run(
                "fit",
                wave,
                "--bound=w=0.2:8",
                "--search=none",
                "--start=w=6",
                "--prove",
                "--format=json")
            .json();
    JsonNode searched = run("fit", wave, "--bound=w=0.2:8", "--format=json").json();
    assertProved(fit, 0.001);
    assertThat(fit.at("/proof/improved").asBoolean()).isTrue();
    assertThat(fit.get("ssr").asDouble())
        .isCloseTo(searched.get("ssr").asDouble(), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y ~ a*exp(-k*x) + c                                | --weights=1/y
          y ~ a*exp(-k*x) + c                                | --sigma=s
          y ~ a*exp(-k*x) + c                                | --bound=c=1.2:
          y ~ a*exp(-k*x) + c                                | --bound=k=:0.4
          y ~ a*exp(-k*x) + c                                | --range=k=0.1:2
          y ~ a*exp(-k*x) + c                                | --fix=c=1
          y ~ a*exp(-k*x) + c                                | --fix=k=0.5
          y ~ a*exp(-k*x) + c                                | --start=k=3
          y ~ a*exp(-k*x) + c                                | --search=prove
          log(y) ~ a*exp(-k*x) + c                           | --bound=k=0.01:10
          y ~ a[g]*exp(-k*x) + c                             | --bound=k=0.01:10
          y ~ a*exp(-k*x) + c; z ~ b*(1 - exp(-k*x))         | --bound=k=0.01:10
          """)
  void itProvesTheSameFitWith(String formula, String option) throws IOException {
    JsonNode fit = run("fit", formula, option, "--prove-gap=0.01", "--format=json").json();
    assertProved(fit, 0.01);
    assertThat(fit.get("ssr").asDouble())
        .isCloseTo(
            run("fit", formula, option, "--format=json").json().get("ssr").asDouble(),
            withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y ~ a*exp(-k*x) + c                        | --constrain=a + c == 6 | constraint
          y ~ a*exp(-k*x) + c                        | --loss=huber           | loss
          y ~ a*exp(-k*x) + c                        | --loss=max             | largest residual
          n ~ a*exp(-k*x) + c                        | --family=poisson       | family
          y ~ a*exp(-k*x) + c                        | --weights=1/fitted     | weights
          y ~ a*exp(-k*x) + c                        | --sigma-x=x=0.1        | errors in
          y ~ a*exp(-k*x) + c                        | --solution=1           | --solution
          y ~ a*exp(-k*x) + c                        | --prove-gap=1          | gap
          y ~ a*exp(-k*x) + c; z ~ b*(1 - exp(-k*x)) | --separate-variances   | separate variances
          dA/dx = -k*A; A(0) = a; y ~ A + c          | --by=g                 | differential equations
          """)
  void itIsRefusedByNameWith(String formula, String option, String name) {
    Run run = run("fit", formula, option, "--prove", "--where=g != \"C\"");
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("proof", name).hasLineCount(1);
  }

  @Test
  void eachGroupHasItsProof() throws IOException {
    JsonNode groups = fit(BOUND, "--prove", "--by=g", "--format=json").json().get("groups");
    assertThat(groups.get(0).has("proof")).isFalse();
    assertProved(groups.get(1), 0.001);
    assertProved(groups.get(2), 0.001);
    List<String> lines = fit(BOUND, "--prove", "--by=g", "--format=csv").out().lines().toList();
    assertThat(lines.get(0)).contains(",aicc,lowerBound,proved,converged,");
    int column = List.of(lines.get(0).split(",", -1)).indexOf("lowerBound");
    assertThat(List.of(lines.get(1).split(",", -1)).subList(column, column + 3))
        .containsExactly("", "", "false");
    assertThat(lines.get(2)).contains(groups.at("/1/proof/lowerBound").asDouble() + ",true,true,");
    assertThat(fit(BOUND, "--prove", "--by=g").out()).containsPattern("lowerBound +proved");
    assertThat(fit(BOUND, "--prove", "--format=csv").out()).contains(",lowerBound,proved,");
  }

  @Test
  void theOpenProofsOfGroupsAreMentionedOnce() throws IOException {
    assertThat(fit(BOUND, "--prove", NO_TIME, "--by=g").err())
        .containsOnlyOnce("[not-proved] g = A (and 1 more group)");
    assertThat(report(DECAY, BOUND, "--prove", NO_TIME, "--by=g"))
        .containsOnlyOnce("The proof was left open")
        .contains("Lower bound", "Proved for 0 of 2 fitted groups");
  }

  @Test
  void aSavedFitKeepsItsFormatAndPredictsAsWithoutAProof() throws IOException {
    Path plain = folder.resolve("plain.json");
    Path proved = folder.resolve("proved.json");
    fit(BOUND, "--save", plain);
    fit(BOUND, "--prove", "--save", proved);
    assertThat(proved).content().contains("\"formatVersion\": 1", "\"proved\": true");
    Run predicted = Run.of("predict", proved, data);
    assertThat(predicted.status()).isZero();
    assertThat(predicted.out()).isEqualTo(Run.of("predict", plain, data).out());
  }

  @Test
  void compareProvesEachFormula() throws IOException {
    String line = "y ~ a*x + c";
    JsonNode models =
        run("compare", DECAY, line, BOUND, "--prove", "--format=json").json().get("models");
    assertThat(models).hasSize(2).allSatisfy(model -> assertProved(model, 0.001));
    assertThat(run("compare", DECAY, line, BOUND, "--prove").out())
        .containsPattern("weight +lowerBound +proved +converged");
  }

  @Test
  void aProofRacesAsAChainOrSaysWhyItCannot() throws IOException {
    Run race =
        run(
            "bench",
            DECAY,
            BOUND,
            "--chain=prove",
            "--chain=prove+varpro",
            "--threads=1",
            "--time=0");
    assertThat(race.status()).as(race.err()).isZero();
    assertThat(race.out().lines().filter(line -> line.matches("prove.* yes .*"))).hasSize(2);
    Run robust =
        run("bench", DECAY, "--loss=huber", "--chain=prove", "--chain=auto+varpro", "--time=0");
    assertThat(robust.status()).isEqualTo(1);
    assertThat(robust.out())
        .containsPattern("prove failed: .*proof")
        .containsPattern("auto.* yes ");
  }

  @Test
  void helpAndCompletionListIt() {
    assertThat(Run.of("fit", "--help").out()).contains("--prove ", "--prove-gap");
    assertThat(Run.of("completion").out()).contains("'--prove'", "'--prove-gap'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y ~ a*exp(-k*x) + c            | k=0.01:10                  | over k, with the boxes
          y ~ a*exp(-(k*x)^p) + c        | k=0.01:10,p=0.5:2          | over k and p, with the boxes
          y ~ a*exp(-(k*x)^p) + exp(q)   | k=0.1:2,p=0.5:2,q=-1:1     | The boxes are projected
          y ~ a*x + c                    | c=0:                       | <h2>Proof</h2>
          """)
  void theReportDrawsTheBoxes(String formula, String bounds, String words) throws IOException {
    String page = report(formula, "--bound", bounds, "--prove-gap=0.1");
    assertThat(page.length()).isLessThan(500_000);
    assertThat(page).contains("<h2>Proof</h2>", words).doesNotContain("not ruled out", "NaN");
  }

  @Test
  void theReportMarksWhatIsLeftOpen() throws IOException {
    assertThat(report(DECAY, BOUND, "--prove", NO_TIME))
        .contains("<h2>Proof, left open</h2>", "In doubt from", ">not ruled out<");
  }
}
