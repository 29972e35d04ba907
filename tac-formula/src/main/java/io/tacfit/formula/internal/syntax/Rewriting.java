package io.tacfit.formula.internal.syntax;

import io.tacfit.core.internal.model.Bounds;
import io.tacfit.formula.internal.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Changes to a formula's text that leave the rest as the user wrote it. */
public final class Rewriting {
  private Rewriting() {}

  /** Returns the names in an expression, in order, without those that carry an index. */
  public static Set<String> names(Syntax syntax) {
    Set<String> names = new LinkedHashSet<>();
    syntax.forEach(
        part -> {
          if (part.kind() == Kind.NAME) {
            names.add(part.text());
          }
        });
    return names;
  }

  /** Returns a text with some of the names in these of its expressions replaced. */
  public static String renamed(
      String text, Map<String, String> replacements, Syntax... expressions) {
    List<Syntax> places = new ArrayList<>();
    for (Syntax expression : expressions) {
      expression.forEach(
          part -> {
            if (part.kind() == Kind.NAME && replacements.containsKey(part.text())) {
              places.add(part);
            }
          });
    }
    StringBuilder result = new StringBuilder(text);
    for (int i = places.size() - 1; i >= 0; i--) {
      Syntax place = places.get(i);
      result.replace(place.start(), place.end(), replacements.getOrDefault(place.text(), ""));
    }
    return result.toString();
  }

  /**
   * Writes out the built-in models. Parameters that several would share are numbered, and one that
   * would clash with a column or another name gets an underscore. Their domains, and what peaks
   * report, are added to maps.
   */
  public static Statements expanded(
      Statements formula,
      Collection<String> columns,
      Map<String, Bounds> domains,
      Map<String, ToDoubleFunction<Map<String, Double>>> quantities) {
    List<Syntax> calls = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    Set<String> taken = new HashSet<>(columns);
    for (Statement statement : formula.all()) {
      taken.add(statement.name());
      statement
          .right()
          .forEach(
              part -> {
                if (part.kind() != Kind.CALL) {
                  taken.add(part.text());
                } else if (Functions.isModel(part, formula.source())) {
                  if (!calls.isEmpty() && part.start() < calls.get(calls.size() - 1).end()) {
                    throw formula.source().error(part.start(), "built-in models do not nest");
                  }
                  calls.add(part);
                  parametersOf(part).forEach(name -> uses.merge(name, 1, Integer::sum));
                }
              });
    }
    if (calls.isEmpty()) {
      return formula;
    }
    String text = formula.source().text();
    StringBuilder result = new StringBuilder();
    Map<String, Integer> numbers = new HashMap<>();
    int copied = 0;
    for (Syntax call : calls) {
      Map<String, String> replacements = new HashMap<>();
      for (String name : parametersOf(call)) {
        String own =
            uses.getOrDefault(name, 1) == 1 ? name : name + numbers.merge(name, 1, Integer::sum);
        while (!taken.add(own)) {
          own += "_";
        }
        replacements.put(name, own);
        domains.put(own, Objects.requireNonNull(Shorthand.named(call.text())).domain(name));
      }
      Peak peak = Peak.of(call.text());
      boolean added = formula.rights().stream().anyMatch(right -> isAdded(call, right));
      if (peak != null
          && formula.ofKind(Statement.Kind.RESPONSE).stream()
              .anyMatch(own -> isAdded(call, own.right()))) {
        Map<String, String> own = Map.copyOf(replacements);
        // They are numbered as the peak's place is.
        String suffix = Objects.requireNonNull(own.get("center")).substring("center".length());
        quantities.put(
            "area" + suffix,
            values -> peak.area(name -> Objects.requireNonNull(values.get(own.get(name)))));
        quantities.put(
            "fwhm" + suffix,
            values -> peak.fullWidth(name -> Objects.requireNonNull(values.get(own.get(name)))));
      }
      Syntax argument = call.child(0);
      String x = text.substring(argument.start(), argument.end());
      replacements.put("x", argument.kind() == Kind.OPERATOR ? "(" + x + ")" : x);
      String body = renamed(body(call), replacements, Parser.expression(new Source(body(call))));
      result.append(text, copied, call.start());
      result.append(added ? body : "(" + body + ")");
      copied = call.end();
    }
    return formula.with(result + text.substring(copied));
  }

  private static String body(Syntax call) {
    return Objects.requireNonNull(Shorthand.named(call.text())).body();
  }

  private static Set<String> parametersOf(Syntax call) {
    Set<String> names = names(Parser.expression(new Source(body(call))));
    names.removeAll(Set.of("x", "pi"));
    return names;
  }

  /** Returns whether a call is simply one of the terms of a sum, and so needs no brackets. */
  private static boolean isAdded(Syntax call, Syntax sum) {
    if (sum.kind() == Kind.OPERATOR && sum.children().size() == 2) {
      return (sum.text().equals("+") && isAdded(call, sum.child(1)))
          || ((sum.text().equals("+") || sum.text().equals("-")) && isAdded(call, sum.child(0)));
    }
    return sum.start() == call.start() && sum.end() == call.end();
  }
}
