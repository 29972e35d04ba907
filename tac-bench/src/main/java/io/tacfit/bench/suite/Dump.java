package io.tacfit.bench.suite;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.testkit.GeneratedProblem;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Writes one generated problem out, so that the command line can fit it. */
final class Dump {
  private Dump() {}

  static void write(String family, long seed, int index, Path folder, PrintStream out) {
    GeneratedProblem generated = GeneratedProblem.of(family, seed, index);
    Problem problem = generated.problem();
    Path file = folder.resolve(family + "-" + index + ".csv");
    try {
      Files.createDirectories(folder);
      Files.writeString(file, csv(problem));
    } catch (IOException e) {
      throw new InputException("cannot write " + file + ": " + e);
    }
    out.println("file: " + file);
    out.println("formula: " + problem.formula());
    out.print("truth:");
    generated.truth().forEach((name, value) -> out.print(" " + name + "=" + value));
    out.println();
    out.println("reference SSR: " + generated.referenceSsr());
  }

  /** The data, with numbers that read back exactly. */
  private static String csv(Problem problem) {
    Table table = problem.data();
    List<String> names =
        table.names().stream().filter(name -> !name.equals(CurveDetails.RESPONSE)).toList();
    List<List<String>> columns = names.stream().map(name -> cells(problem, name)).toList();
    StringBuilder text = new StringBuilder(String.join(",", names)).append('\n');
    // The rows are repeated for each response.
    for (int row = 0; row < table.size() / ProblemDetails.of(problem).responses().size(); row++) {
      text.append(line(columns, row)).append('\n');
    }
    return text.toString();
  }

  private static List<String> cells(Problem problem, String column) {
    boolean isIndex = problem.formula().contains("[" + column + "]");
    return isIndex
        ? problem.data().text(column).stream().map(Objects::requireNonNull).toList()
        : Arrays.stream(problem.data().numbers(column)).mapToObj(Double::toString).toList();
  }

  private static String line(List<List<String>> columns, int row) {
    return columns.stream().map(column -> column.get(row)).collect(Collectors.joining(","));
  }
}
