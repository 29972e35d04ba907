package io.tacfit.formula.internal.model;

import io.tacfit.core.text.Words;
import io.tacfit.formula.internal.syntax.Rewriting;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Statement;
import io.tacfit.formula.internal.syntax.Statement.Kind;
import io.tacfit.formula.internal.syntax.Statements;
import io.tacfit.formula.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the columns that a system means but does not spell: in another letter case, or by a prime.
 */
final class SystemColumns {
  private final Statements system;
  private final List<String> columns;

  /** The states and definitions, which may well differ from a column only in case. */
  private final Set<String> own = new LinkedHashSet<>();

  private final Set<String> responses = new LinkedHashSet<>();
  private final Set<String> clocks = new LinkedHashSet<>();
  private final Set<String> used = new LinkedHashSet<>();
  private final Set<String> labels = new LinkedHashSet<>();

  private SystemColumns(Statements system, List<String> columns) {
    this.system = system;
    this.columns = columns;
    for (Statement statement : system.all()) {
      (statement.kind() == Kind.RESPONSE ? responses : own)
          .addAll(Rewriting.names(statement.left()));
      if (statement.kind() == Kind.RATE) {
        clocks.addAll(Rewriting.names(statement.time()));
      }
      used.addAll(Rewriting.names(statement.right()));
      labels.addAll(ColumnMatching.labelColumns(statement.right()));
    }
  }

  /** Returns a system with its columns as the table spells them. */
  static Statements matched(Statements given, List<String> columns, List<String> notices) {
    List<String> said = new ArrayList<>();
    Statements timed = new SystemColumns(given, columns).withoutPrimes(said);
    Statements matched = new SystemColumns(timed, columns).byCase(said);
    notices.addAll(new LinkedHashSet<>(said));
    return matched;
  }

  private Statements withoutPrimes(List<String> notices) {
    StringBuilder text = new StringBuilder(system.source().text());
    List<Statement> rates = system.ofKind(Kind.RATE);
    Collections.reverse(rates);
    for (Statement rate : rates) {
      if (rate.time().kind() != Syntax.Kind.NAME) {
        String time = timeFor(rate);
        text.replace(
            rate.left().start(),
            rate.time().end(),
            "d" + Source.quoted(rate.name()) + "/d" + Source.quoted(time));
        notices.add("the rates are taken to be against the column " + time);
      }
    }
    return system.with(text.toString());
  }

  /**
   * Returns the time that another rate names, the one column named like a time, or the only one
   * left.
   */
  private String timeFor(Statement rate) {
    List<String> free = new ArrayList<>(columns);
    free.removeAll(own);
    responses.forEach(name -> Words.matching(name, columns).ifPresent(free::remove));
    List<String> named =
        free.stream()
            .filter(name -> name.matches("(t|(?i:time))( ?[(\\[].*)?|(?i:time)[ _.].*"))
            .toList();
    List<String> times = !clocks.isEmpty() ? List.copyOf(clocks) : named.isEmpty() ? free : named;
    // A t that is not that column would be fitted as a parameter.
    boolean strayTime = used.contains("t") && !own.contains("t") && !times.contains("t");
    if (times.size() != 1 || strayTime) {
      throw system
          .source()
          .error(
              rate.time().start(),
              "it is not plain which column is the time; write the rate as d"
                  + Source.quoted(rate.name())
                  + "/dtime = ..., where time is one of "
                  + Words.list(columns));
    }
    return times.get(0);
  }

  /** Follows the rules for a single formula, with the time as one of the names on the right. */
  private Statements byCase(List<String> notices) {
    Map<String, String> left = ColumnMatching.byCase(responses, columns, notices);
    List<String> unused = new ArrayList<>(columns);
    unused.removeAll(own);
    responses.forEach(name -> Words.matching(name, columns).ifPresent(unused::remove));
    Map<String, String> right = new HashMap<>(matchedAmong(clocks, unused, notices));
    right.putAll(matchedAmong(labels, unused, notices));
    Set<String> free = new LinkedHashSet<>(used);
    free.addAll(clocks);
    free.removeAll(own);
    unused.removeAll(free);
    clocks.forEach(name -> Words.matching(name, columns).ifPresent(unused::remove));
    Set<String> seen = meantAsResponses();
    right.putAll(ColumnMatching.byCase(seen, unused, notices));
    if (Collections.disjoint(free, columns)) {
      own.forEach(name -> unused.removeIf(name::equalsIgnoreCase));
      right.putAll(matchedAmong(free, unused, notices));
    }
    String text = system.source().text();
    for (int i = system.all().size() - 1; i >= 0; i--) {
      Statement statement = system.all().get(i);
      text = Rewriting.renamed(text, right, statement.right());
      if (statement.kind() == Kind.RATE) {
        text = Rewriting.renamed(text, right, statement.time());
      }
      text =
          Rewriting.renamed(
              text, statement.kind() == Kind.RESPONSE ? left : right, statement.left());
    }
    return system.with(text);
  }

  private Map<String, String> matchedAmong(
      Set<String> names, List<String> candidates, List<String> notices) {
    Set<String> unknown = new LinkedHashSet<>(names);
    unknown.removeAll(own);
    unknown.removeAll(columns);
    return ColumnMatching.byCase(unknown, candidates, notices);
  }

  /**
   * Returns what may stand for a response where none is written with ~: unused definitions, and
   * states if no name is a column.
   */
  private Set<String> meantAsResponses() {
    boolean noneCompared = responses.isEmpty() && Collections.disjoint(own, columns);
    Set<String> names = new LinkedHashSet<>();
    for (Statement statement : system.all()) {
      if ((statement.kind() == Kind.RATE && noneCompared)
          || (statement.kind() == Kind.DEFINITION
              && responses.isEmpty()
              && !used.contains(statement.name()))) {
        names.add(statement.name());
      }
    }
    names.removeAll(columns);
    return names;
  }
}
