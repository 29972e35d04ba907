package io.tacfit.formula.internal.syntax;

import io.tacfit.core.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A parsed model, before its names are known to be columns or parameters.
 *
 * @param source the text without comments, with "; " between statements
 * @param all in their order
 */
public record Statements(Source source, List<Statement> all) {
  private static final int MOST = 200;
  static final String NAME = "(`[^`]*`|[\\p{L}_.][\\p{L}\\p{M}\\p{N}_.]*)";

  /** {@code dS}, or {@code d(S)}. */
  private static final String DIFFERENTIAL = "d(?:\\s*\\(\\s*" + NAME + "\\s*\\)|" + NAME + ")";

  /** Compiled only for a formula that needs them. */
  private static final class Forms {
    static final Pattern RATE =
        Pattern.compile(DIFFERENTIAL + "\\s*/\\s*" + DIFFERENTIAL + "\\s*=(?!=)");
    static final Pattern INITIAL_VALUE = Pattern.compile(NAME + "\\s*\\(([^=~]*)\\)\\s*=(?!=)");

    static final Pattern CALL = Pattern.compile(NAME + "\\(" + NAME + "\\)(?!\\s*=[^=])");
    static final Pattern PRIMED = Pattern.compile(NAME + "' =");
    static final Pattern HIGHER_DERIVATIVE =
        Pattern.compile(NAME + "''+\\s*([\\[(]\\w+[\\])])?\\s*=");

    private Forms() {}
  }

  /** Parses a text. One statement alone is a response, however it is written. */
  public static Statements parse(Source written) {
    boolean hasPrimes =
        written.text().indexOf('\'') > 0 && written.text().length() <= Parser.LONGEST;
    Source given = hasPrimes ? written.with(Primes.rewritten(written.text())) : written;
    List<String> texts = Splitting.statements(given.text());
    for (String text : hasPrimes ? texts : List.<String>of()) {
      if (Forms.HIGHER_DERIVATIVE.matcher(text).lookingAt()) {
        throw given.error(
            given.text().indexOf("''"),
            "write a second derivative as two states, as in dx/dtime = v; dv/dtime = ...");
      }
    }
    boolean loneRate =
        texts.size() == 1
            && (texts.get(0).startsWith("d(")
                || (hasPrimes && Forms.PRIMED.matcher(texts.get(0)).lookingAt()));
    if (texts.size() <= 1 && !loneRate) {
      boolean asGiven =
          texts.isEmpty() ? given.text().isBlank() : texts.get(0).equals(given.text().strip());
      return of(Parser.formula(asGiven ? given : given.with(String.join("", texts))));
    }
    if (texts.size() > MOST) {
      throw new InputException(
          "the model has " + texts.size() + " statements; the limit is " + MOST);
    }
    Source source = given.with(String.join("; ", texts));
    Set<String> clocks = new HashSet<>();
    Set<String> states = new HashSet<>();
    for (String text : texts) {
      Matcher rate = Forms.RATE.matcher(text);
      Matcher primed = Forms.PRIMED.matcher(text);
      if (rate.lookingAt()) {
        states.add(name(rate, 1).text());
        clocks.add(name(rate, 3).text());
      } else if (primed.lookingAt()) {
        states.add(name(primed, 1).text());
      }
    }
    for (Matcher call = Forms.CALL.matcher(source.text()); call.find(); ) {
      if (states.contains(call.group(1)) && clocks.contains(call.group(2))) {
        throw source.error(
            call.start(), "a state takes no argument; write " + call.group(1) + " alone");
      }
    }
    List<Statement> all = new ArrayList<>();
    int from = 0;
    for (String text : texts) {
      all.add(statement(source, from, from + text.length(), states));
      from += text.length() + 2;
    }
    return new Statements(source, List.copyOf(all));
  }

  public static Statements of(Parser.Sides sides) {
    return new Statements(
        sides.source(),
        List.of(new Statement(Statement.Kind.RESPONSE, sides.left(), sides.left(), sides.right())));
  }

  private static Statement statement(Source source, int from, int to, Set<String> states) {
    Matcher rate = Forms.RATE.matcher(source.text()).region(from, to);
    if (rate.lookingAt()) {
      return new Statement(
          Statement.Kind.RATE,
          name(rate, 1),
          name(rate, 3),
          Parser.expression(source, rate.end(), to));
    }
    Matcher primed = Forms.PRIMED.matcher(source.text()).region(from, to);
    if (primed.lookingAt()) {
      Syntax prime =
          Syntax.of(Syntax.Kind.OPERATOR, "'", List.of(), primed.end(1), primed.end(1) + 1);
      return new Statement(
          Statement.Kind.RATE, name(primed, 1), prime, Parser.expression(source, primed.end(), to));
    }
    Matcher initial = Forms.INITIAL_VALUE.matcher(source.text()).region(from, to);
    if (initial.lookingAt()
        && (states.contains(name(initial, 1).text()) || initial.group(2).matches("[-+0-9.e ]+"))) {
      return new Statement(
          Statement.Kind.INITIAL_VALUE,
          name(initial, 1),
          Parser.expression(source, initial.start(2), initial.end(2)),
          Parser.expression(source, initial.end(), to));
    }
    Parser.Sides sides = Parser.formula(source, from, to);
    boolean defines =
        sides.left().kind() == Syntax.Kind.NAME
            && source.text().substring(sides.left().end()).stripLeading().startsWith("=");
    return new Statement(
        defines ? Statement.Kind.DEFINITION : Statement.Kind.RESPONSE,
        sides.left(),
        sides.left(),
        sides.right());
  }

  /** Returns the name in a group of a match or, if that is empty, in the next. */
  private static Syntax name(Matcher match, int first) {
    int group = match.group(first) != null ? first : first + 1;
    return Syntax.of(
        Syntax.Kind.NAME,
        match.group(group).replace("`", ""),
        List.of(),
        match.start(group),
        match.end(group));
  }

  /** Returns whether this is one response and nothing else. */
  public boolean isPlain() {
    return all.size() == 1 && all.get(0).kind() == Statement.Kind.RESPONSE;
  }

  public List<Statement> ofKind(Statement.Kind kind) {
    List<Statement> some = new ArrayList<>();
    for (Statement statement : all) {
      if (statement.kind() == kind) {
        some.add(statement);
      }
    }
    return some;
  }

  public List<Syntax> rights() {
    List<Syntax> rights = new ArrayList<>();
    all.forEach(statement -> rights.add(statement.right()));
    return rights;
  }

  /** Returns this with another text. */
  public Statements with(String text) {
    return text.equals(source.text()) ? this : parse(source.with(text));
  }
}
