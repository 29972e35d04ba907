package io.tacfit.formula.internal.model;

import io.tacfit.core.InputException;
import io.tacfit.core.text.Words;
import io.tacfit.formula.internal.syntax.Rewriting;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Statement;
import io.tacfit.formula.internal.syntax.Statement.Kind;
import io.tacfit.formula.internal.syntax.Statements;
import io.tacfit.formula.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What each statement of a model is, now that the columns are known. It refuses statements that do
 * not belong together, each with a caret.
 */
final class Roles {
  private static final int MOST_STATES = 50;

  /** Those written, and those that a state or a definition implies by being named like a column. */
  final List<Statement> responses = new ArrayList<>();

  final Map<String, Statement> definitions = new LinkedHashMap<>();

  /** By state. */
  final Map<String, Statement> rates = new LinkedHashMap<>();

  final Map<String, Statement> initialValues = new HashMap<>();

  /** By definition that is known not to be circular: its depth when written out. */
  private final Map<String, Integer> depths = new HashMap<>();

  private final Source source;
  private final List<String> columns;

  Roles(Statements statements, List<String> columns, List<String> notices) {
    this.columns = columns;
    source = statements.source();
    responses.addAll(statements.ofKind(Kind.RESPONSE));
    if (statements.isPlain()) {
      refuseLoneRate(responses.get(0).left());
      return;
    }
    for (Statement statement : statements.all()) {
      if (statement.kind() != Kind.RESPONSE) {
        register(statement);
      }
    }
    checkStates(statements);
    statements.rights().forEach(this::refuseRateWithin);
    Set<String> used = new HashSet<>();
    statements.rights().forEach(right -> used.addAll(Rewriting.names(right)));
    definitions.values().forEach(definition -> checkNotCircular(definition, new ArrayList<>()));
    addImpliedResponses(used, notices);
    // The order of the table makes models with the same responses comparable.
    responses.sort(
        Comparator.comparingInt(
            response ->
                Rewriting.names(response.left()).stream()
                    .mapToInt(columns::indexOf)
                    .findFirst()
                    .orElse(0)));
  }

  private InputException error(Syntax place, String problem) {
    return source.error(place.start(), problem);
  }

  /** Columns may be named dy and dt, so a statement alone is a rate only if they are not. */
  private void refuseLoneRate(Syntax left) {
    if (left.text().equals("/")
        && left.children().stream()
            .allMatch(part -> part.kind() == Syntax.Kind.NAME && part.text().matches("d.+"))
        && !columns.contains(left.child(0).text())) {
      throw noInitialValue(left, left.child(0).text().substring(1));
    }
  }

  private InputException noInitialValue(Syntax place, String state) {
    String name = Source.quoted(state);
    return error(
        place,
        "the state "
            + state
            + " has no initial value; add one, as in "
            + name
            + "(0) = 1, or "
            + name
            + "(0) = "
            + Source.quoted(state + "0")
            + " to fit it");
  }

  private void register(Statement statement) {
    String name = statement.name();
    if (statement.kind() == Kind.INITIAL_VALUE) {
      if (initialValues.put(name, statement) != null) {
        throw error(statement.left(), name + " has two initial values");
      }
    } else if (definitions.containsKey(name) || rates.containsKey(name) || name.equals("pi")) {
      throw error(statement.left(), name + " is defined twice");
    } else {
      (statement.kind() == Kind.RATE ? rates : definitions).put(name, statement);
    }
  }

  private void checkStates(Statements statements) {
    for (Statement initial : statements.ofKind(Kind.INITIAL_VALUE)) {
      if (!rates.containsKey(initial.name())) {
        throw error(
            initial.left(),
            initial.name()
                + " has an initial value but no rate; write one as d"
                + initial.name()
                + "/dtime = ..., with = and not ~");
      }
    }
    for (Statement rate : rates.values()) {
      String against = rate.time().text();
      if (!columns.contains(against)
          || rates.containsKey(against)
          || definitions.containsKey(against)) {
        throw error(
            rate.time(),
            columns.contains(against)
                ? "a rate must be against a column as it stands, but "
                    + against
                    + " is defined here"
                : "a rate must be against a column, and there is no column "
                    + against
                    + "; the columns are "
                    + Words.list(columns));
      }
      if (!against.equals(time())) {
        throw error(rate.time(), "all rates must be against the same column, " + time());
      }
      if (!initialValues.containsKey(rate.name())) {
        throw noInitialValue(rate.left(), rate.name());
      }
    }
    if (rates.size() > MOST_STATES) {
      throw new InputException(
          "the model has " + rates.size() + " states; the limit is " + MOST_STATES);
    }
  }

  /** Otherwise {@code dS/dt} on a right side would be a ratio of two parameters. */
  private void refuseRateWithin(Syntax right) {
    Set<String> names = new HashSet<>(Rewriting.names(right));
    names.removeAll(columns);
    names.removeAll(definitions.keySet());
    right.forEach(
        part -> {
          String name = part.text();
          if (names.contains(name)
              && name.startsWith("d")
              && rates.containsKey(name.substring(1))
              && names.contains("d" + time())) {
            throw error(
                part,
                "a rate cannot stand on a right side; give it a name, as in flow = ...; "
                    + name
                    + "/d"
                    + time()
                    + " = flow, and use that");
          }
        });
  }

  /** Returns the column that the rates are against. */
  String time() {
    return rates.values().iterator().next().time().text();
  }

  int deepestDefinition() {
    int deepest = 0;
    for (int depth : depths.values()) {
      deepest = Math.max(deepest, depth);
    }
    return deepest;
  }

  private void checkNotCircular(Statement definition, List<String> path) {
    if (depths.containsKey(definition.name())) {
      return;
    }
    path.add(definition.name());
    List<Syntax> parts = new ArrayList<>();
    definition.right().forEach(parts::add);
    for (Syntax part : parts) {
      Statement used = part.kind() == Syntax.Kind.NAME ? definitions.get(part.text()) : null;
      if (used != null && path.contains(part.text())) {
        throw error(
            part,
            "the definition is circular: "
                + String.join(" needs ", path.subList(path.indexOf(part.text()), path.size()))
                + " needs "
                + part.text());
      }
      if (used != null) {
        checkNotCircular(used, path);
      }
    }
    path.remove(path.size() - 1);
    depths.put(definition.name(), depthOf(definition.right()));
  }

  private int depthOf(Syntax syntax) {
    int below = syntax.kind() == Syntax.Kind.NAME ? depths.getOrDefault(syntax.text(), 0) : 0;
    for (Syntax child : syntax.children()) {
      below = Math.max(below, depthOf(child));
    }
    return below + 1;
  }

  private void addImpliedResponses(Set<String> used, List<String> notices) {
    Set<String> compared = new HashSet<>();
    responses.forEach(response -> compared.addAll(Rewriting.names(response.left())));
    boolean anyWritten = !responses.isEmpty() || !rates.isEmpty();
    for (Statement own :
        Stream.concat(rates.values().stream(), definitions.values().stream()).toList()) {
      boolean isColumn = columns.contains(own.name()) && !compared.contains(own.name());
      boolean helps = own.kind() == Kind.DEFINITION && used.contains(own.name());
      if (isColumn && helps && anyWritten) {
        notices.add(
            own.name()
                + " is taken as it is defined, and its column is not used; to fit that, add "
                + own.name()
                + " ~ "
                + own.name());
      } else if (isColumn) {
        responses.add(new Statement(Kind.RESPONSE, own.left(), own.left(), own.left()));
      } else if (own.kind() == Kind.DEFINITION && !helps) {
        throw error(
            own.left(),
            own.name()
                + " is defined but never used, and is no column; the columns are "
                + Words.list(columns));
      }
    }
    if (responses.isEmpty()) {
      throw error(
          rates.values().iterator().next().left(),
          "nothing is compared with the data: no state is named like a column. Add a response, as in column ~ "
              + rates.keySet().iterator().next());
    }
  }
}
