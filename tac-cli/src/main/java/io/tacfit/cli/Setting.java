package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.formula.Expression;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** An option's value of the form {@code name=text}. */
record Setting(String option, String name, String text) {
  static Setting parse(String option, String form, String value) {
    // A level's label may itself hold an equals sign.
    int equals =
        value.indexOf('=', form.endsWith("EXPRESSION") ? 0 : Math.max(0, value.lastIndexOf(']')));
    if (equals <= 0) {
      throw new InputException(option + " takes " + form + ", not " + value);
    }
    return new Setting(
        option,
        value.substring(0, equals).strip().replace("`", ""),
        value.substring(equals + 1).strip());
  }

  /** Returns the expressions of a repeated option by their names. */
  static Map<String, Expression> expressions(String option, String form, List<String> values) {
    Map<String, Expression> expressions = new LinkedHashMap<>();
    for (String value : values) {
      Setting setting = parse(option, form, value);
      if (expressions.put(setting.name(), Expression.parse(setting.text())) != null) {
        throw new InputException(option + " defines " + setting.name() + " twice");
      }
    }
    return expressions;
  }

  /** Takes {@code a=1,k=2} for two settings. A comma within a level's label divides nothing. */
  static List<String> separated(List<String> values) {
    List<String> single = new ArrayList<>();
    for (String value : values) {
      single.addAll(
          value.indexOf('=') == value.lastIndexOf('=')
              ? List.of(value)
              : List.of(value.split(",(?![^\\[]*\\])(?=[^,]*(\\[[^\\]]*\\])?\\s*=)", -1)));
    }
    return single;
  }

  double number() {
    return number(text);
  }

  /** Returns the two sides of {@code LO:HI}; an empty side is infinite. */
  double[] ends() {
    String[] sides = text.split(":", -1);
    if (sides.length != 2) {
      throw new InputException(option + " takes NAME=LO:HI, not " + name + "=" + text);
    }
    return new double[] {
      sides[0].isBlank() ? Double.NEGATIVE_INFINITY : number(sides[0]),
      sides[1].isBlank() ? Double.POSITIVE_INFINITY : number(sides[1])
    };
  }

  private double number(String digits) {
    String plain = digits.strip().replace('−', '-');
    if (plain.toLowerCase(Locale.ROOT).matches("[+-]?inf(inity)?")) {
      return plain.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    try {
      return new BigDecimal(plain).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException(
          option + " " + name + "=" + text + ": \"" + digits + "\" is not a number", e);
    }
  }
}
