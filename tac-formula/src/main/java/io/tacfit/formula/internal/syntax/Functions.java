package io.tacfit.formula.internal.syntax;

import io.tacfit.core.text.Words;
import io.tacfit.formula.internal.graph.Op;
import io.tacfit.formula.internal.graph.Supplied;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The functions that a formula may call. */
public final class Functions {
  private static final Map<String, Op> BY_NAME = new LinkedHashMap<>();

  /** What other languages call them, where spelling alone would suggest the wrong one. */
  private static final Map<String, String> ELSEWHERE =
      Map.of(
          "ln",
          "log",
          "min",
          "pmin",
          "max",
          "pmax",
          "arctan",
          "atan",
          "arcsin",
          "asin",
          "arccos",
          "acos",
          "pow",
          "the operator ^",
          "if",
          "ifelse");

  static {
    for (Op op : Op.values()) {
      if (op.isFunction()) {
        BY_NAME.put(op.functionName(), op);
      }
    }
  }

  private Functions() {}

  public static @Nullable Op named(String name) {
    return BY_NAME.get(name);
  }

  /** Refuses a call of an unknown function, or with the wrong number of arguments. */
  static void check(Syntax call, Source source) {
    String name = call.text();
    Op op = named(name);
    Supplied supplied = source.functions().get(name);
    if (op == null && supplied == null && Shorthand.named(name) == null) {
      List<String> known = new ArrayList<>(BY_NAME.keySet());
      known.addAll(source.functions().keySet());
      Shorthand.ALL.forEach(shorthand -> known.add(shorthand.name()));
      String nearest = ELSEWHERE.getOrDefault(name, Spelling.nearest(name, known).orElseThrow());
      throw source.error(
          call.start(),
          "unknown function "
              + name
              + "; did you mean "
              + nearest
              + "?"
              + (name.length() < 3 ? " For a product, write " + name + "*(...)" : ""));
    }
    int given = call.children().size();
    int arity = supplied != null ? supplied.arity() : op == null ? 1 : op.arity();
    boolean extra = ((op == Op.PMIN || op == Op.PMAX) && given > 2) || (op == Op.LOG && given == 2);
    if (given != arity && (!extra || supplied != null)) {
      throw source.error(
          call.start(), name + " takes " + Words.count(arity, "argument") + ", not " + given);
    }
  }
}
