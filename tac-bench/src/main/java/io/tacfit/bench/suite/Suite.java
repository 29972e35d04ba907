package io.tacfit.bench.suite;

import io.tacfit.core.InputException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Scores the standard fitter, with no starts, on generated problems, and prints a Markdown table.
 *
 * <pre>{@code
 * Suite.main(new String[] {"--families", "development", "--problems", "10", "--failures"});
 * }</pre>
 *
 * <p>A problem is solved if the sum of squares is no worse than the refiner reaches from the true
 * parameters, within 1e-6 relative plus 1e-22 times the sum of the squared responses. An exception
 * is a failure. A problem depends only on the seed, its family's name and its index.
 */
public final class Suite {
  private static final int MOST_PROBLEMS = 100_000;
  private static final String USAGE =
      """
      --problems N              problems for each family (default 40)
      --seed S                  default 1
      --families CHOICE         development, held-aside, all (default) or NAME[,NAME]
      --failures                also print one line for each failure
      --dump FAMILY:INDEX DIR   write one problem as CSV, and print its formula and truth
      """;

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
    int problems = 40;
    long seed = 1;
    String families = Families.ALL;
    boolean failures = false;
    List<String> dump = List.of();
    Deque<String> rest = new ArrayDeque<>(args);
    while (!rest.isEmpty()) {
      String option = rest.remove();
      switch (option) {
        case "--problems" -> problems = within(option, value(option, rest), 1, MOST_PROBLEMS);
        case "--seed" -> seed = whole(option, value(option, rest));
        case "--families" -> families = value(option, rest);
        case "--failures" -> failures = true;
        case "--dump" -> dump = List.of(value(option, rest), value(option, rest));
        case "--help" -> {
          out.print(USAGE);
          return;
        }
        default -> throw new InputException("unknown option " + option + "; try --help");
      }
    }
    if (!dump.isEmpty()) {
      dump(dump.get(0), Path.of(dump.get(1)), seed, out);
      return;
    }
    List<Outcome> outcomes = Outcome.ofAll(Families.select(families), seed, problems);
    Report.table(outcomes, out);
    if (failures) {
      out.println();
      Report.failures(outcomes, out);
    }
  }

  private static void dump(String problem, Path folder, long seed, PrintStream out) {
    String[] parts = problem.split(":", -1);
    if (parts.length != 2) {
      throw new InputException("--dump needs FAMILY:INDEX, not " + problem);
    }
    int index = within("the index", parts[1], 0, MOST_PROBLEMS - 1);
    Dump.write(parts[0], seed, index, folder, out);
  }

  private static String value(String option, Deque<String> rest) {
    if (rest.isEmpty()) {
      throw new InputException(option + " lacks a value");
    }
    return rest.remove();
  }

  private static int within(String what, String text, int low, int high) {
    long value = whole(what, text);
    if (value < low || value > high) {
      throw new InputException(what + " must be from " + low + " to " + high + ", not " + text);
    }
    return (int) value;
  }

  private static long whole(String what, String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new InputException(what + " must be a whole number, not " + text);
    }
  }
}
