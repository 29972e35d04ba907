package io.tacfit.bench.suite;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.testkit.GeneratedProblem;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
      Files.writeString(file, csv(problem.data()));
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

  /** The table, with numbers that read back exactly. */
  static String csv(Table table) {
    List<double[]> columns = table.names().stream().map(table::numbers).toList();
    StringBuilder text = new StringBuilder(String.join(",", table.names())).append('\n');
    for (int row = 0; row < table.size(); row++) {
      text.append(line(columns, row)).append('\n');
    }
    return text.toString();
  }

  private static String line(List<double[]> columns, int row) {
    return columns.stream()
        .map(column -> Double.toString(column[row]))
        .collect(Collectors.joining(","));
  }
}
