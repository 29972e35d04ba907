package io.tacfit.formula.internal.model;

import io.tacfit.core.Warning;
import io.tacfit.formula.internal.syntax.Rewriting;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Syntax;
import io.tacfit.formula.internal.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Notices what a formula almost surely meant but does not say. */
final class LikelySlips {
  private static final Set<String> ANGLES = Set.of("sin", "cos", "tan", "sqrt");

  private LikelySlips() {}

  /**
   * Refuses a column's name that stands without backticks, and so reads as an expression with new
   * parameters.
   */
  static void requireBackticks(Syntax whole, Source source, Collection<String> columns) {
    for (String column : columns) {
      int from =
          Source.quoted(column).equals(column) ? -1 : source.text().indexOf(column, whole.start());
      if (from >= 0 && isMisread(whole, from, from + column.length(), columns)) {
        throw source.error(
            from, "write the column " + column + " in backticks: " + Source.quoted(column));
      }
    }
  }

  private static boolean isMisread(Syntax whole, int from, int to, Collection<String> columns) {
    List<Syntax> leaves = new ArrayList<>();
    whole.forEach(
        part -> {
          if (part.children().isEmpty() && part.start() < to && part.end() > from) {
            leaves.add(part);
          }
        });
    return leaves.stream().allMatch(leaf -> leaf.start() >= from && leaf.end() <= to)
        && leaves.stream()
            .anyMatch(
                leaf ->
                    leaf.kind() == Kind.NAME
                        && !columns.contains(leaf.text())
                        && !leaf.text().equals("pi"));
  }

  /** Returns what to say of a column that is compared with a bare word. */
  static Optional<String> forLabel(Syntax whole, Collection<String> columns) {
    List<String> hints = new ArrayList<>();
    whole.forEach(
        part -> {
          boolean compares =
              part.kind() == Kind.OPERATOR
                  && (part.text().equals("==") || part.text().equals("!="));
          for (int side = 0; compares && side < 2; side++) {
            Syntax column = part.child(side);
            Syntax word = part.child(1 - side);
            if (column.kind() == Kind.NAME
                && columns.contains(column.text())
                && word.kind() == Kind.NAME
                && !columns.contains(word.text())) {
              hints.add(
                  "there is no column "
                      + word.text()
                      + "; to compare with that text, put it in quotes: "
                      + Source.quoted(column.text())
                      + " "
                      + part.text()
                      + " \""
                      + word.text()
                      + "\"");
            }
          }
        });
    return hints.stream().findFirst();
  }

  /** Warns of each parameter that stands where e or pi would. */
  static List<Warning> constants(
      Syntax right, List<String> parameters, Collection<String> columns) {
    Map<String, String> remedies = new LinkedHashMap<>();
    right.forEach(
        part -> {
          boolean power =
              (part.kind() == Kind.OPERATOR && part.text().equals("^"))
                  || (part.kind() == Kind.CALL && part.text().equals("pow"));
          // In x^b/(x^b + e^b), e is a dose; the number is raised to what varies with the data.
          if (power
              && part.child(0).kind() == Kind.NAME
              && part.child(0).text().equalsIgnoreCase("e")
              && Rewriting.names(part.child(1)).stream().anyMatch(columns::contains)) {
            remedies.put(
                part.child(0).text(),
                "For the number 2.718..., write exp(...) in place of "
                    + part.child(0).text()
                    + "^(...).");
          }
          // Pi is also phosphate, unless it stands in an angle or beside a number.
          boolean telling =
              (part.kind() == Kind.CALL && ANGLES.contains(part.text()))
                  || (part.kind() == Kind.OPERATOR
                      && part.text().equals("*")
                      && part.child(0).kind() == Kind.NUMBER);
          for (String name :
              telling
                  ? Rewriting.names(part)
                  : part.kind() == Kind.NAME ? Set.of(part.text()) : Set.<String>of()) {
            if (name.equals("PI") || name.equals("π") || (telling && name.equals("Pi"))) {
              remedies.put(name, "For the number 3.14159..., write pi.");
            }
          }
        });
    remedies.keySet().retainAll(parameters);
    List<Warning> warnings = new ArrayList<>();
    remedies.forEach(
        (name, remedy) ->
            warnings.add(
                new Warning(
                    "resembles-constant",
                    name
                        + " is fitted as a parameter, but is used as a constant would be. "
                        + remedy,
                    List.of(name))));
    return warnings;
  }

  /** Says which meaning a function has been given, where other programs give it another. */
  static List<String> conventions(Syntax whole, Source source) {
    Set<String> notices = new LinkedHashSet<>();
    whole.forEach(
        part -> {
          String written =
              part.kind() == Kind.CALL && !source.functions().containsKey(part.text())
                  ? source.text().substring(part.start(), part.end())
                  : "";
          if (written.startsWith("LOG")
              && part.text().equals("log")
              && part.children().size() == 1) {
            notices.add("LOG is the natural logarithm here; for Excel's, write LOG10");
          } else if (written.startsWith("ATAN2")) {
            notices.add("ATAN2 takes y and then x here; Excel's takes x first");
          } else if (!written.isEmpty() && part.text().equals("sinc")) {
            notices.add("sinc(x) is sin(x)/x here; np.sinc(x) is sin(pi*x)/(pi*x)");
          }
        });
    return List.copyOf(notices);
  }
}
