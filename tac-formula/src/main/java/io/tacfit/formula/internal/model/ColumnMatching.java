package io.tacfit.formula.internal.model;

import io.tacfit.core.Warning;
import io.tacfit.core.text.Words;
import io.tacfit.formula.internal.syntax.Functions;
import io.tacfit.formula.internal.syntax.Parser;
import io.tacfit.formula.internal.syntax.Rewriting;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Spelling;
import io.tacfit.formula.internal.syntax.Statements;
import io.tacfit.formula.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Keeps a misspelt column from quietly becoming a parameter. */
final class ColumnMatching {
  private ColumnMatching() {}

  /**
   * Corrects letter case where no other reading makes sense: in the response, where only a column
   * can stand, and on the right if no name there is a column as it stands.
   *
   * @param literal names to leave as they are, since a saved fit has them as parameters
   */
  static Statements corrected(
      Statements given, List<String> columns, Collection<String> literal, List<String> notices) {
    Syntax[] sides =
        given.all().stream()
            .flatMap(own -> Stream.of(own.left(), own.right()))
            .toArray(Syntax[]::new);
    Statements ours =
        given.with(
            Rewriting.renamed(
                given.source().text(), foreign(given.source(), columns, literal, sides), sides));
    return ours.isPlain()
        ? Statements.of(
            byCase(
                new Parser.Sides(
                    ours.source(), ours.all().get(0).left(), ours.all().get(0).right()),
                columns,
                notices))
        : SystemColumns.matched(ours, columns, notices);
  }

  private static Parser.Sides byCase(
      Parser.Sides formula, List<String> columns, List<String> notices) {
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
    Map<String, String> right =
        byCase(anyExact ? labelColumns(formula.right()) : names, unused, notices);
    if (left.isEmpty() && right.isEmpty()) {
      return formula;
    }
    String text = Rewriting.renamed(formula.source().text(), right, formula.right());
    return Parser.formula(formula.source().with(Rewriting.renamed(text, left, formula.left())));
  }

  /**
   * Returns the text of an expression that has no parameters, with its names as the table spells
   * them.
   */
  static String corrected(Syntax syntax, Source source, Collection<String> columns) {
    Map<String, String> replacements = new HashMap<>(foreign(source, columns, List.of(), syntax));
    replacements.putAll(byCase(Rewriting.names(syntax), columns, new ArrayList<>()));
    return Rewriting.renamed(source.text(), replacements, syntax);
  }

  /**
   * Returns our spelling of {@code np.pi}, and of a name that has taken in the dot of MATLAB's
   * {@code .*}.
   */
  private static Map<String, String> foreign(
      Source source, Collection<String> columns, Collection<String> literal, Syntax... sides) {
    Map<String, String> replacements = new HashMap<>();
    for (Syntax side : sides) {
      side.forEach(
          part -> {
            String name = part.text();
            if (part.kind() == Syntax.Kind.NAME
                && name.contains(".")
                && !columns.contains(name)
                && !literal.contains(name)
                && part.end() - part.start() == name.length()) {
              boolean dotted =
                  name.length() > 1
                      && name.endsWith(".")
                      && part.end() < source.text().length()
                      && "*/^".indexOf(source.text().charAt(part.end())) >= 0;
              String plain = dotted ? name.substring(0, name.length() - 1) : name;
              String bare = Functions.bare(plain);
              boolean constant =
                  bare.length() < plain.length() && (bare.equals("pi") || bare.equals("e"));
              if (constant || dotted) {
                replacements.put(name, !constant ? plain : bare.equals("pi") ? "pi" : "exp(1)");
              }
            }
          });
    }
    return replacements;
  }

  /** Returns the names that are indices, or are compared with text or a date. */
  static Set<String> labelColumns(Syntax right) {
    Set<String> names = new LinkedHashSet<>();
    right.forEach(
        part -> {
          boolean labelled =
              part.kind() == Syntax.Kind.INDEXED
                  || part.children().stream()
                      .anyMatch(
                          child ->
                              child.kind() == Syntax.Kind.STRING
                                  || child.kind() == Syntax.Kind.DATE);
          for (Syntax child : labelled ? part.children() : List.<Syntax>of()) {
            if (child.kind() == Syntax.Kind.NAME) {
              names.add(child.text());
            }
          }
        });
    return names;
  }

  static Map<String, String> byCase(
      Set<String> names, Collection<String> columns, List<String> notices) {
    Map<String, String> replacements = new HashMap<>();
    for (String name : names) {
      String column = Words.matching(name, columns).orElse(name);
      if (!column.equals(name) && !name.equals("pi")) {
        replacements.put(name, Source.quoted(column));
        notices.add(name + " is taken to be the column " + column);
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
