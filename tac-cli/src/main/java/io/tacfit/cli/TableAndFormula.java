package io.tacfit.cli;

import io.tacfit.core.InputException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments of a command that takes a table and one formula, typed or read from a file. */
final class TableAndFormula {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "CSV, other text or .xlsx; - for standard input.")
  Path file = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FORMULA",
      description = "As in 'y ~ a*exp(-k*x) + c'.")
  @Nullable String typed;

  @Mixin FormulaOptions formulaFile = new FormulaOptions();

  List<Path> formulaFiles() {
    return formulaFile.files;
  }

  /** Returns the one formula that was given, either way. */
  String formula() {
    List<String> all = formulaFile.with(typed == null ? List.of() : List.of(typed));
    if (all.size() != 1) {
      throw new InputException(
          all.isEmpty()
              ? "the FORMULA is missing; give it after the FILE, or in --formula-file"
              : "give one formula, either as FORMULA or in --formula-file");
    }
    return all.get(0);
  }
}
