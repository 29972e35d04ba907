package io.tacfit.formula.internal.syntax;

import io.tacfit.formula.internal.graph.Op;
import io.tacfit.formula.internal.graph.Supplied;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the function that a call means, however another language spells it. */
public final class Functions {
  private static final Map<String, Op> BY_NAME = new LinkedHashMap<>();

  private static final List<String> MODULES =
      List.of("np.", "numpy.", "math.", "scipy.special.", "special.", "sp.special.");

  /** In lower case: each other spelling, then ours. */
  private static final List<String> ALIASES =
      List.of(
          ("ln log min pmin max pmax minimum pmin maximum pmax fmin pmin fmax pmax arctan atan arcsin asin arccos acos"
                  + " arctan2 atan2 arcsinh asinh arccosh acosh arctanh atanh ceil ceiling rint round fabs abs absolute abs sgn sign"
                  + " if ifelse where ifelse if_else ifelse power pow expit plogis gammaln lgamma loggamma lgamma ndtr pnorm ndtri qnorm"
                  + " jv besselj iv besseli kv besselk exp1 expint voigt_profile voigt lambertw0 lambertw lambert_w0 lambertw real re imag im angle arg")
              .split(" ", -1));

  static {
    for (Op op : Op.values()) {
      if (op.isFunction()) {
        BY_NAME.put(op.functionName(), op);
      }
    }
  }

  /** The functions that only complex numbers need. */
  public static final List<String> COMPLEX = List.of("re", "im", "mod", "arg", "conj");

  private Functions() {}

  public static @Nullable Op named(String name) {
    return BY_NAME.get(name);
  }

  /** Returns a name in lower case, without the module that Python or Java would put before it. */
  public static String bare(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    for (String module : MODULES) {
      if (lower.startsWith(module)) {
        return lower.substring(module.length());
      }
    }
    return lower;
  }

  /** Returns whether a call stands for a built-in model, whose parameters it does not list. */
  public static boolean isModel(Syntax call, Source source) {
    return call.children().size() == 1
        && Shorthand.named(call.text()) != null
        && !source.functions().containsKey(call.text());
  }

  /** Refuses the name of no function, before its brackets are read as arguments. */
  static void checkName(String written, int start, int bracket, Source source) {
    if (source.functions().containsKey(written) || !arities(written).isEmpty()) {
      return;
    }
    String text = source.text();
    int close = text.indexOf(')', bracket);
    List<String> known = new ArrayList<>(BY_NAME.keySet());
    known.addAll(source.functions().keySet());
    known.addAll(Definition.names());
    Shorthand.ALL.forEach(shorthand -> known.add(shorthand.name()));
    String hint =
        Spelling.nearest(bare(written), known)
            .map(nearest -> "; did you mean " + nearest + "?")
            .orElse("");
    int inner = text.indexOf('(', bracket + 1);
    if (close > 0
        && text.substring(0, start).isBlank()
        && text.substring(close + 1).matches("(?s)\\s*(~|=[^=]).*")
        && hint.isEmpty()) {
      hint =
          "; the left side names the column to fit, in backticks if it is `"
              + text.substring(start, close + 1)
              + "`";
      // A unit follows its name after a space; a misspelt function's bracket seldom does.
    } else if (close > 0
        && (inner < 0 || inner > close)
        && (hint.isEmpty() || text.charAt(bracket - 1) == ' ')) {
      hint =
          "; if it is a column, write `"
              + text.substring(start, close + 1)
              + "`, and for a product "
              + written
              + "*(...)";
    } else if (hint.isEmpty()) {
      hint = "; for a product, write " + written + "*(...)";
    }
    throw source.error(start, "unknown function " + written + hint);
  }

  /** Returns our name for a call, or refuses its number of arguments. */
  static String resolve(String written, int given, int start, Source source) {
    Supplied supplied = source.functions().get(written);
    Map<Integer, String> arities =
        supplied != null ? Map.of(supplied.arity(), written) : arities(written);
    String name = arities.get(given);
    String binary = supplied == null ? arities.getOrDefault(2, "") : "";
    if (name == null && given > 2 && (binary.equals("pmin") || binary.equals("pmax"))) {
      return binary;
    }
    if (name == null) {
      String counts = String.join(" or ", arities.keySet().stream().map(String::valueOf).toList());
      throw source.error(
          start,
          written
              + " takes "
              + counts
              + (counts.equals("1") ? " argument" : " arguments")
              + ", not "
              + given
              + (given == 1 && binary.startsWith("pm")
                  ? "; it compares values row by row, and does not sum up a column"
                  : ""));
    }
    return name;
  }

  /** Returns what a name means for each number of arguments that it takes. */
  private static Map<Integer, String> arities(String written) {
    String bare = bare(written);
    int alias = ALIASES.indexOf(bare);
    String name = alias >= 0 && alias % 2 == 0 ? ALIASES.get(alias + 1) : bare;
    if (name.equals("sinc") && bare.length() < written.length()) {
      name = "sinc_pi";
    }
    Map<Integer, String> arities = new TreeMap<>();
    for (Definition definition : Definition.named(name)) {
      arities.put(definition.arguments().size(), name);
    }
    if (COMPLEX.contains(name)) {
      arities.put(1, name);
    }
    Op op = named(name);
    if (op != null) {
      arities.put(op.arity(), name);
    }
    if (Shorthand.named(bare) != null && bare.length() == written.length()) {
      arities.put(1, bare);
    }
    return arities;
  }
}
