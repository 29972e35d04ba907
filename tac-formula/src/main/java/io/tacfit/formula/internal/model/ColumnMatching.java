package io.tacfit.formula.internal.model;

import io.tacfit.core.Warning;
import io.tacfit.formula.internal.syntax.Parser;
import io.tacfit.formula.internal.syntax.Rewriting;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Keeps a misspelt column from quietly becoming a parameter. */
final class ColumnMatching {
  private ColumnMatching() {}

  /**
   * Corrects letter case where no other reading makes sense: in the response, and on the right if
   * no name there is a column as it stands.
   */
  static Parser.Sides corrected(Parser.Sides formula, List<String> columns, List<String> notices) {
    Map<String, String> left = byCase(Rewriting.names(formula.left()), columns, notices);
    Set<String> names = Rewriting.names(formula.right());
    List<String> unused = new ArrayList<>(columns);
    for (String response : Rewriting.names(formula.left())) {
      unused.removeIf(response::equalsIgnoreCase);
    }
    boolean anyExact = false;
    for (String name : names) {
      anyExact |= columns.contains(name);
    }
    Map<String, String> right = anyExact ? Map.of() : byCase(names, unused, notices);
    if (left.isEmpty() && right.isEmpty()) {
      return formula;
    }
    String text = Rewriting.renamed(formula.source().text(), right, formula.right());
    return Parser.formula(formula.source().with(Rewriting.renamed(text, left, formula.left())));
  }

  private static Map<String, String> byCase(
      Set<String> names, List<String> columns, List<String> notices) {
    Map<String, String> replacements = new HashMap<>();
    for (String name : names) {
      List<String> matches = new ArrayList<>(columns);
      matches.removeIf(column -> !column.equalsIgnoreCase(name));
      if (matches.size() == 1 && !columns.contains(name) && !name.equals("pi")) {
        replacements.put(name, Source.quoted(matches.get(0)));
        notices.add(name + " is taken to be the column " + matches.get(0));
      }
    }
    return replacements;
  }

  /** Warns of each parameter that looks like a column which the formula does not use. */
  static List<Warning> resemblances(List<String> parameters, Collection<String> unused) {
    List<Warning> warnings = new ArrayList<>();
    for (String parameter : parameters) {
      for (String column : unused) {
        if (resembles(parameter, column)) {
          warnings.add(
              new Warning(
                  "resembles-column",
                  parameter
                      + " is fitted as a parameter, but the data have an unused column "
                      + column
                      + ". If you meant the column, write "
                      + Source.quoted(column)
                      + ".",
                  List.of(parameter)));
          break;
        }
      }
    }
    return List.copyOf(warnings);
  }

  /** Short names differ by a letter all the time, as k1 and x1 do, so they must match closely. */
  private static boolean resembles(String parameter, String column) {
    int longer = Math.max(parameter.length(), column.length());
    int allowed = longer < 4 ? 0 : longer < 8 ? 1 : 2;
    int length = parameter.length();
    boolean withUnit =
        length >= 3
            && column.length() > length
            && column.regionMatches(true, 0, parameter, 0, length)
            && " ([".indexOf(column.charAt(length)) >= 0;
    return withUnit
        || (Math.abs(column.length() - length) <= allowed
            && Spelling.distance(parameter, column) <= allowed);
  }
}
