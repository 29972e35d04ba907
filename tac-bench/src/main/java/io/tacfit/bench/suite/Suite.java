package io.tacfit.bench.suite;

import io.tacfit.core.InputException;
import io.tacfit.core.text.Words;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;

/**
 * Scores chains of a search and a refiner on generated problems, and prints Markdown tables. By
 * default it scores the standard fitter, with no ranges or starts.
 *
 * <pre>{@code
 * Suite.main(new String[] {"--families", "development", "--problems", "10", "--failures"});
 * }</pre>
 *
 * <p>{@link io.tacfit.testkit.GeneratedProblem} says when a problem counts as solved.
 */
public final class Suite {
  private Suite() {}

  /** Runs the command; {@code --help} lists the options. A wrong call exits with status 2. */
  public static void main(String[] args) {
    try {
      run(List.of(args), System.out);
    } catch (InputException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  static void run(List<String> args, PrintStream out) {
    Options options = new Options(args);
    if (options.help) {
      out.print(Options.USAGE);
    } else if (options.dump != null) {
      Dump.write(
          options.dump.family(), options.seed, options.dump.index(), options.dump.folder(), out);
    } else {
      score(options, out);
    }
  }

  private static void score(Options options, PrintStream out) {
    Scoring scoring = options.scoring();
    Map<String, List<Outcome>> chains = scoring.run(options.chains());
    String caption =
        Words.count(scoring.families().size() * (long) scoring.problems(), "problem")
            + " of seed "
            + scoring.seed()
            + ". "
            + scoring.hints().describe();
    out.println(caption);
    chains.forEach(
        (chain, outcomes) -> {
          out.printf("%n## %s%n%n", chain);
          Report.byFamily(outcomes, out);
          if (options.failures) {
            out.println();
            Report.failures(outcomes, out);
          }
        });
    if (chains.size() > 1) {
      out.printf("%n## All chains%n%n");
      Report.byChain(chains, out);
    }
    chains.forEach((chain, outcomes) -> Report.adviseIfNothingRan(chain, outcomes, out));
    if (options.profile != null) {
      ProfileChart.draw(PerformanceProfile.ratios(chains), caption, options.profile);
    }
  }
}
